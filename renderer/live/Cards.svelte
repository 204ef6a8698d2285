<!-- The bands and the atmosphere at one moment, live or replayed. -->
<script lang="ts">
  import type { Conditions } from '../../app/sky/conditions';
  import type { Setup } from '../../app/sky/setup';
  import AtmosphereCard from './AtmosphereCard.svelte';
  import BandCard from './BandCard.svelte';

  interface Props {
    sky: Conditions;
    setup: Setup;
    floorPct: number | null;
    hasOpacity: boolean;
    editable: boolean;
    /** The seeing is not fresh. */
    isHeld: boolean;
  }
  let { sky, setup, floorPct, hasOpacity, editable, isHeld }: Props = $props();
</script>

<div class="tabular" class:crowded={sky.bands.length > 3} style:--bands={sky.bands.length}>
  {#each sky.bands as band, index (band.name)}
    <BandCard
      {band}
      {index}
      {floorPct}
      {editable}
      {isHeld}
      targetHasSet={sky.targetHasSet}
      goalSnr={setup.goalSnr}
      examples={setup.examples}
      nefdModel={setup.bands[index]?.nefdModel}
    />
  {/each}
  <AtmosphereCard {sky} {hasOpacity} {isHeld} scaled={setup.airmassScaling} />
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(var(--bands), minmax(0, 1fr)) 18rem;
    gap: 0.6rem;
  }
  @media (800px < width <= 1100px) {
    .crowded {
      grid-template-columns: repeat(2, minmax(0, 1fr)) 18rem;
    }
    .crowded > :global(:last-child) {
      grid-area: 1 / 3 / 3;
    }
  }
  @media (max-width: 800px) {
    div {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
