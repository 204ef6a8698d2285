<script lang="ts">
  import Lazy from '../controls/Lazy.svelte';
  import { station } from '../station/station.svelte';
  import Cards from './Cards.svelte';

  // The gauges are painted before Chart.js is even loaded.
  const charts = new Promise((painted) => requestAnimationFrame(() => setTimeout(painted))).then(
    () => import('./LiveCharts.svelte'),
  );
</script>

<div>
  <Cards
    sky={station.state}
    setup={station.setup}
    floorPct={station.settings.alarms.signalFloorPct}
    hasOpacity={station.state.instruments.opacity !== undefined}
    editable={!station.readOnly}
  />
  <Lazy load={() => charts} />
</div>

<style>
  div {
    display: grid;
    grid-template: auto minmax(8rem, 1fr) / minmax(0, 1fr);
    gap: 0.6rem;
    min-height: 100%;
  }
</style>
