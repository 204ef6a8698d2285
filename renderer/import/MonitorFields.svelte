<script lang="ts">
  import { monitorIn } from '../../app/import/options';
  import NumberField from '../controls/NumberField.svelte';
  import { station } from '../station/station.svelte';
  import { importer } from './importer.svelte';

  const FIELDS = [
    { key: 'baselineM', label: 'Baseline', unit: 'm' },
    { key: 'frequencyGhz', label: 'Frequency', unit: 'GHz' },
    { key: 'exponent', label: 'Exponent α' },
    { key: 'windowFactor', label: 'Window factor k' },
    { key: 'dishM', label: 'Dish', unit: 'm' },
  ] as const;

  const own = $derived(monitorIn(station.settings));
</script>

<fieldset class="stack" onchange={() => importer.change({})}>
  <legend>
    <h3>The monitor that wrote it <span class="muted">· leave empty for the one in the settings</span></h3>
  </legend>
  <div class="fields">
    {#each FIELDS as { key, ...field } (key)}
      <NumberField {...field} empty={String(own[key])} bind:value={importer.monitor[key]} />
    {/each}
    <NumberField label="Or a known factor" unit="″ per °" empty="none" bind:value={importer.monitor.arcsecPerDegree} />
  </div>
</fieldset>

<style>
  legend {
    padding: 0 0 0.3rem;
  }
  span {
    font-weight: 400;
  }
  .fields {
    grid-template-columns: repeat(auto-fill, minmax(11.5rem, 1fr));
  }
</style>
