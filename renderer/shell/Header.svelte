<script lang="ts">
  import TargetMark from '../telescope/TargetMark.svelte';
  import { fixed, utSecond } from '../../app/common/format';
  import { INSTRUMENT_ROLES } from '../../app/quantities/roles';
  import ExampleMark from '../controls/ExampleMark.svelte';
  import FixedBox from '../controls/FixedBox.svelte';
  import { station } from '../station/station.svelte';
  import { navigation } from './navigation.svelte';
  import { painted } from './painted';
  import { snapshotNow } from './shortcuts';
  import InstrumentStatus from './InstrumentStatus.svelte';

  const { site } = $derived(station.settings);
  const { timeMs, target, elevationDeg, instruments } = $derived(station.state);
  const siteClock = $derived(
    new Intl.DateTimeFormat('en-US', {
      timeZone: site.zone,
      hour: '2-digit',
      minute: '2-digit',
      hourCycle: 'h23',
      timeZoneName: 'short',
    }),
  );
  // Loading the time zones would delay the first gauge.
  let showsSiteTime = $state(false);
  void painted().then(() => (showsSiteTime = true));
  const minuteMs = $derived(timeMs - (timeMs % 60_000));
</script>

<header>
  <h1 title={site.name}>{site.name}</h1>
  {#if station.setup.examples?.site && !station.simulated}<ExampleMark text="example site" />{/if}
  {#if station.simulated}<span class="simulated">SIMULATED</span>{/if}
  <div class="clock tabular">
    <FixedBox height="1.7rem" width="7.7rem"><b>{station.lost ? '--:--:--' : utSecond(timeMs)} UT</b></FixedBox>
    {#if showsSiteTime && !station.lost}<span class="muted">{siteClock.format(minuteMs)}</span>{/if}
  </div>
  <button
    class="target"
    title="Switch target (T)"
    disabled={station.readOnly}
    onclick={() => (navigation.dialog = 'targets')}
  >
    <span class="muted">Target</span>
    <b title={target}>{target ?? 'unnamed'}</b>
    {#if station.settings.typedFluxes.length > 0 && !station.setup.telescope}<span class="muted">
        (typed flux)
      </span>{/if}
  </button>
  <TargetMark />
  {#if elevationDeg !== null}
    <span class="muted">{elevationDeg < 0 ? 'below horizon' : `el ${fixed(elevationDeg, 0, '°')}`}</span>
  {/if}
  <ul class="push" aria-label="Instruments">
    {#each INSTRUMENT_ROLES as role (role)}
      {@const health = instruments[role]}
      <!-- While all is well with the telescope, the target says enough. -->
      {#if health && (role !== 'telescope' || health.status !== 'live')}<InstrumentStatus {role} {health} />{/if}
    {/each}
  </ul>
  {#if station.readOnly}
    <span class="muted">Read-only</span>
  {:else}
    <button title="Save a snapshot and copy its text (S)" onclick={snapshotNow}>Snapshot</button>
  {/if}
</header>

<style>
  header,
  ul {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.2rem 0.9rem;
    padding: 0;
    white-space: nowrap;
  }
  header {
    padding: 0.45rem 0.6rem 0.45rem 0.9rem;
  }
  h1,
  .clock b {
    font-size: 1.25rem;
    font-weight: 600;
  }
  h1,
  .target b {
    display: inline-block;
    max-width: 15rem;
    vertical-align: bottom;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .clock {
    display: flex;
    align-items: center;
    gap: 0.4rem;
  }
  .target:disabled {
    opacity: 1;
  }
</style>
