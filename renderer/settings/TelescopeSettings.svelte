<script lang="ts">
  import NumberField from '../controls/NumberField.svelte';
  import BandFields from './BandFields.svelte';
  import ConversionFields from './ConversionFields.svelte';
  import { draftOf } from './draft.svelte';
  import SettingsForm from './SettingsForm.svelte';
  import SiteFields from './SiteFields.svelte';

  const draft = draftOf('site', 'telescope', 'bands', 'monitor', 'opacity');
  const { site, telescope, opacity } = $derived(draft.value);
</script>

<SettingsForm {draft}>
  <BandFields
    bind:bands={draft.value.bands}
    bind:dishM={telescope.dishM}
    onpreset={(preset) => {
      Object.assign(site, preset.site);
      Object.assign(opacity, preset.pwvRelation);
    }}
  />
  <section class="panel stack">
    <h2>Telescope</h2>
    <div class="fields">
      <NumberField label="Dish diameter" unit="m" bind:value={telescope.dishM} />
      <NumberField label="S/N to reach" bind:value={telescope.goalSnr} />
      <NumberField label="Independent samples, b" unit="per s" bind:value={telescope.samplesPerS} />
    </div>
  </section>
  <section class="panel stack">
    <h2>Opacity</h2>
    <div class="fields">
      <NumberField label="Closed under a transmission of" unit="%" bind:value={opacity.closedBelowPct} />
      <NumberField label="τ225 for each mm of PWV" bind:value={opacity.tauPerMm} />
      <NumberField label="τ225 of a dry sky" bind:value={opacity.dryTau} />
    </div>
  </section>
  <section class="panel stack">
    <h2>From phase to seeing</h2>
    <ConversionFields bind:monitor={draft.value.monitor} dishM={telescope.dishM} />
    <label class="row">
      <input type="checkbox" bind:checked={telescope.airmassScaling} />
      Scale σ by √airmass to the target’s elevation (an addition to the published model)
    </label>
  </section>
  <section class="panel stack">
    <h2>Site</h2>
    <SiteFields bind:site={draft.value.site} />
  </section>
</SettingsForm>
