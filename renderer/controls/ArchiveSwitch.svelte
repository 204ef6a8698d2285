<!-- While the simulator runs, lets a view of past data show the site's imported logs instead. Sets `station.source`. -->
<script lang="ts">
  import { station } from '../station/station.svelte';
  import Segmented from './Segmented.svelte';

  const options = [
    ['station', 'Simulated'],
    ['site', 'Site archive'],
  ] as const;
</script>

{#if station.simulated}<Segmented label="Data to show" {options} bind:value={station.source} />{/if}
