<script lang="ts">
  import { untrack } from 'svelte';
  import { fixed, significant } from '../../app/common/format';
  import { NEFD_EXAMPLES } from '../../app/settings/examples';
  import { TELESCOPE_PRESETS } from '../../app/settings/presets';
  import type { Band } from '../../app/settings/settings';
  import NumberField from '../controls/NumberField.svelte';
  import InstrumentSetup from '../instruments/InstrumentSetup.svelte';
  import BandFields from '../settings/BandFields.svelte';
  import ConversionFields from '../settings/ConversionFields.svelte';
  import { draftOf } from '../settings/draft.svelte';
  import SiteFields from '../settings/SiteFields.svelte';
  import { navigation } from '../shell/navigation.svelte';
  import { station } from '../station/station.svelte';
  import ConfirmForm from './ConfirmForm.svelte';
  import Step from './Step.svelte';

  const place = draftOf('site', 'opacity');
  const camera = draftOf('telescope', 'bands');
  const phase = draftOf('monitor');

  const { site, bands, target, instruments } = $derived(station.settings);
  const { examples, conversion } = $derived(station.setup);
  const isExample = $derived({
    site: examples?.site === true,
    camera: (examples?.nefdOfBands.length ?? 0) > 0,
    monitor: examples?.conversion === true,
    target: (examples?.fluxOfBands.length ?? 0) > 0,
  });
  const isDone = $derived({
    site: !isExample.site && !place.changed,
    camera: !isExample.camera && !camera.changed,
    monitor: !isExample.monitor && !phase.changed && Boolean(instruments.phase),
    target: target !== null,
  });
  const isOpen = $state(untrack(() => ({ site: !isDone.site, camera: !isDone.camera, monitor: !isDone.monitor })));
  let note = $state('');

  function applyPreset(name: string) {
    const preset = TELESCOPE_PRESETS.find((known) => known.name === name);
    if (!preset) return;
    place.value.site = { ...preset.site };
    Object.assign(place.value.opacity, preset.pwvRelation);
    camera.value.telescope.dishM = preset.dishM;
    // An NEFD that is null shows as an empty field, which must be filled.
    camera.value.bands = preset.bands.map((band) => ({ taperDb: 10, fluxJy: null, ...band }) as Band);
    note = preset.note;
    isOpen.camera = true;
  }
</script>

<div class="stack guide">
  <p>Four steps make this console your site’s. Until you confirm a value, screens and exports call it an example.</p>

  <Step
    number={1}
    title="Site"
    summary="{site.name}, {fixed(site.latitudeDeg, 3, '° N')}, {fixed(site.longitudeDeg, 3, '° E')}"
    isDone={isDone.site}
    isExample={isExample.site}
    bind:isOpen={isOpen.site}
  >
    <ConfirmForm label="Confirm the site" draft={place} confirms={['site']} onconfirmed={() => (isOpen.site = false)}>
      <label class="row">
        Telescope and camera
        <select onchange={({ currentTarget }) => applyPreset(currentTarget.value)}>
          <option value="" hidden>Choose one, or fill in your own below</option>
          {#each TELESCOPE_PRESETS as { name } (name)}<option>{name}</option>{/each}
        </select>
      </label>
      <SiteFields bind:site={place.value.site} />
    </ConfirmForm>
  </Step>

  <Step
    number={2}
    title="Camera"
    summary={camera.changed ? 'not saved yet' : bands.map(({ name }) => name).join(', ')}
    isDone={isDone.camera}
    isExample={isExample.camera && !camera.changed}
    bind:isOpen={isOpen.camera}
  >
    <ConfirmForm
      label="Confirm the camera"
      draft={camera}
      confirms={NEFD_EXAMPLES}
      onconfirmed={() => (isOpen.camera = false)}
    >
      {#if note}<p role="status">{note}</p>{/if}
      <BandFields bind:bands={camera.value.bands} bind:dishM={camera.value.telescope.dishM} />
      <div class="fields"><NumberField label="Dish diameter" unit="m" bind:value={camera.value.telescope.dishM} /></div>
    </ConfirmForm>
  </Step>

  <Step
    number={3}
    title="Monitor"
    summary="{instruments.phase?.port ?? 'no phase monitor yet'}, {significant(
      conversion.arcsecPerDegree,
      4,
    )}″ per degree"
    isDone={isDone.monitor}
    isExample={isExample.monitor}
    bind:isOpen={isOpen.monitor}
  >
    <InstrumentSetup />
    <ConfirmForm
      label="Confirm the conversion"
      draft={phase}
      confirms={['conversion']}
      onconfirmed={() => (isOpen.monitor = !instruments.phase)}
    >
      <ConversionFields bind:monitor={phase.value.monitor} dishM={station.settings.telescope.dishM} />
    </ConfirmForm>
  </Step>

  <Step
    number={4}
    title="First target"
    summary={target ?? 'none chosen'}
    isDone={isDone.target}
    isExample={isExample.target}
    isOpen
  >
    <div class="row">
      <button class:primary={!isDone.target} onclick={() => (navigation.dialog = 'targets')}>Choose a target</button>
      <button onclick={() => (navigation.dialog = 'source-list')}>Import your source list</button>
      <button class="push" class:primary={isDone.target} onclick={() => (navigation.view = 'Live')}>
        Watch the sky
      </button>
    </div>
  </Step>
</div>

<style>
  .guide {
    max-width: 70rem;
  }
</style>
