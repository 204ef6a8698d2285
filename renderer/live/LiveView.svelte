<script lang="ts">
  import Lazy from '../controls/Lazy.svelte';
  import { painted } from '../shell/painted';
  import { station } from '../station/station.svelte';
  import Cards from './Cards.svelte';

  // The gauges are painted before Chart.js is even loaded.
  const charts = painted().then(() => import('./LiveCharts.svelte'));
</script>

<div>
  <Cards
    sky={station.state}
    setup={station.setup}
    floorPct={station.settings.alarms.signalFloorPct}
    hasOpacity={station.state.instruments.opacity !== undefined}
    isHeld={station.isSeeingHeld}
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
