<script lang="ts">
  import { arcsec } from '../../app/common/format';
  import AlarmStrip from '../alarms/AlarmStrip.svelte';
  import ExampleMark from '../controls/ExampleMark.svelte';
  import { toggleCompact } from '../shell/navigation.svelte';
  import { station } from '../station/station.svelte';
  import Gauge from './Gauge.svelte';
  import Verdict from './Verdict.svelte';

  const { bands, target, sigmaArcsec, airmassScale } = $derived(station.state);
</script>

<main aria-label="Small view">
  <div class="row">
    <h1 class="tabular">{target ?? 'Seeing'} · σ {arcsec(sigmaArcsec)}{airmassScale === null ? '' : ' scaled'}</h1>
    {#if station.simulated}<span class="simulated small">SIMULATED</span>{:else if station.setup.examples}<ExampleMark
        text="example inputs"
      />{/if}
    <button class="push" title="Key C" onclick={toggleCompact}>Full view</button>
  </div>
  <div class="gauges">
    {#each bands as band, index (band.name)}
      <section aria-label={band.name} style:--band="var(--series-{index + 1})">
        <h2>{band.name}</h2>
        <Gauge {band} isHeld={station.isSeeingHeld} floorPct={station.settings.alarms.signalFloorPct} />
        <Verdict {band} />
      </section>
    {/each}
  </div>
  <AlarmStrip />
</main>

<style>
  main {
    display: grid;
    grid-template: auto minmax(7rem, 1fr) auto / minmax(0, 1fr);
    gap: 0.3rem;
    height: 100dvh;
    padding-block: 0.4rem;
  }
  .row,
  .gauges {
    padding-inline: 0.6rem;
  }
  .gauges {
    container-type: size;
    display: flex;
    align-items: center;
    justify-content: space-evenly;
    gap: 0.6rem;
  }
  section {
    container-type: inline-size;
    flex: 0 1 calc((100cqh - 3.4rem) * 1.55);
    min-width: 0;
  }
  h2 {
    color: var(--series-text, var(--band));
    font-size: 1rem;
  }
</style>
