<script lang="ts">
  import type { Site } from '../../app/sky/setup';
  import NumberField from '../controls/NumberField.svelte';

  let { site = $bindable() }: { site: Site } = $props();
  const zones = $derived([...new Set([site.zone, 'UTC', ...Intl.supportedValuesOf('timeZone')])]);
</script>

<div class="fields">
  <label class="field"><span>Site name</span><input required maxlength="60" bind:value={site.name} /></label>
  <NumberField label="Latitude" unit="° N" bind:value={site.latitudeDeg} />
  <NumberField label="Longitude (west is negative)" unit="° E" bind:value={site.longitudeDeg} />
  <NumberField label="Height" unit="m" bind:value={site.heightM} />
  <label class="field">
    <span>Time zone</span>
    <select bind:value={site.zone}>
      {#each zones as zone (zone)}<option>{zone}</option>{/each}
    </select>
  </label>
</div>
