<script lang="ts">
  import { significant } from '../../app/common/format';
  import { MAX_BANDS, TELESCOPE_PRESETS, type TelescopePreset } from '../../app/settings/presets';
  import type { Band } from '../../app/settings/settings';
  import { beamOf } from '../../app/settings/setup';
  import NumberField from '../controls/NumberField.svelte';
  import NefdModelFields from './NefdModelFields.svelte';

  let {
    bands = $bindable(),
    dishM = $bindable(),
    onpreset,
  }: { bands: Band[]; dishM: number; onpreset?: (preset: TelescopePreset) => void } = $props();
  let note = $state('');

  /** What is null here shows as an empty field, which must be filled before the form saves. */
  const newBand = (given: { [Key in keyof Band]?: Band[Key] | null }) =>
    ({
      name: '',
      wavelengthMm: null,
      beamArcsec: null,
      taperDb: 10,
      nefdJy: null,
      nefdModel: null,
      fluxJy: null,
      ...given,
    }) as Band;

  function applyPreset(menu: HTMLSelectElement) {
    const preset = TELESCOPE_PRESETS.find(({ name }) => name === menu.value);
    menu.value = '';
    if (!preset) return;
    const fluxOf = (wavelengthMm: number) => bands.find((band) => band.wavelengthMm === wavelengthMm)?.fluxJy ?? null;
    bands = preset.bands.map((band) => newBand({ ...band, fluxJy: fluxOf(band.wavelengthMm) }));
    dishM = preset.dishM;
    onpreset?.(preset);
    note = `${preset.name}: ${preset.note}${onpreset ? ` The site below is now ${preset.site.name}.` : ''}`;
  }
</script>

<section class="panel stack">
  <div class="row">
    <h2>Bands</h2>
    <select class="push" aria-label="Preset" onchange={(event) => applyPreset(event.currentTarget)}>
      <option value="" hidden>Start from a preset</option>
      {#each TELESCOPE_PRESETS as { name } (name)}<option>{name}</option>{/each}
    </select>
    <button type="button" disabled={bands.length >= MAX_BANDS} onclick={() => bands.push(newBand({}))}>
      Add a band
    </button>
  </div>
  {#if note}<p role="status">{note}</p>{/if}
  {#each bands as band, index (band)}
    {@const perfect = beamOf({ ...band, beamArcsec: null }, dishM)}
    <fieldset aria-label="Band {index + 1}">
      <label class="field"><span>Name</span><input required maxlength="60" bind:value={band.name} /></label>
      <NumberField label="Wavelength" unit="mm" bind:value={band.wavelengthMm} />
      <NumberField
        label="Measured beam (FWHM)"
        unit="″"
        empty="{significant(perfect)} from taper"
        bind:value={band.beamArcsec}
      />
      <NumberField label="or edge taper" unit="dB" disabled={band.beamArcsec !== null} bind:value={band.taperDb} />
      <NumberField label="NEFD" unit="Jy·√s" bind:value={band.nefdJy} />
      <NefdModelFields bind:model={band.nefdModel} />
      <button type="button" disabled={bands.length === 1} onclick={() => bands.splice(index, 1)}>Remove</button>
    </fieldset>
  {/each}
  <p class="muted small">
    A measured beam is better than a perfect dish’s. NEFDs per √Hz and in √s are formally √2 apart: check which you were
    given. With a model, the typed NEFD stands in while there is no live opacity.
  </p>
</section>

<style>
  fieldset {
    display: grid;
    grid-template-columns: repeat(5, minmax(0, 1fr)) minmax(0, 1.4fr) auto;
    align-items: end;
    gap: 1rem;
  }
</style>
