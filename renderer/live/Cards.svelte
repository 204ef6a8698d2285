<!-- The bands and the atmosphere at one moment, live or replayed. -->
<script lang="ts">
  import type { Conditions } from '../../app/conditions';
  import type { Setup } from '../../app/setup';
  import AtmosphereCard from './AtmosphereCard.svelte';
  import BandCard from './BandCard.svelte';

  interface Props {
    sky: Conditions;
    setup: Setup;
    floorPct: number | null;
    hasOpacity: boolean;
    editable: boolean;
  }
  let { sky, setup, floorPct, hasOpacity, editable }: Props = $props();
</script>

<div style:--bands={sky.bands.length}>
  {#each sky.bands as band, index (band.name)}
    <BandCard {band} {index} {floorPct} {editable} goalSnr={setup.goalSnr} />
  {/each}
  <AtmosphereCard {sky} {hasOpacity} scaled={setup.airmassScaling} />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(var(--bands), minmax(0, 1fr)) 18rem;
    gap: 0.6rem;
  }
  @media (max-width: 800px) {
    div {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
