<script lang="ts">
  import { fixed, utSecond } from '../../app/format';
  import { ROLES } from '../../app/instruments/status';
  import { station } from '../station/station.svelte';
  import InstrumentStatus from './InstrumentStatus.svelte';
  import { navigation } from './navigation.svelte';
  import { snapshotNow } from './shortcuts';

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
  const minuteMs = $derived(timeMs - (timeMs % 60_000));
</script>

<header>
  <h1>{site.name}</h1>
  {#if station.simulated}<span class="simulated">SIMULATED</span>{/if}
  <p class="clock">
    <b>{station.lost ? '--:--:--' : utSecond(timeMs)} UT</b>
    {#if !station.lost}<span class="muted">{siteClock.format(minuteMs)}</span>{/if}
  </p>
  <button
    class="target"
    title="Switch target (T)"
    disabled={station.readOnly}
    onclick={() => (navigation.dialog = 'targets')}
  >
    <span class="muted">Target</span>
    <b>{target ?? 'unnamed'}</b>
  </button>
  {#if elevationDeg !== null}
    <span class="muted">{elevationDeg < 0 ? 'below horizon' : `el ${fixed(elevationDeg, 0, '°')}`}</span>
  {/if}
  <ul class="push" aria-label="Instruments">
    {#each ROLES as role (role)}
      {@const health = instruments[role]}
      {#if health}<InstrumentStatus {role} {health} />{/if}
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
  .target {
    max-width: 15rem;
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .clock span {
    margin-left: 0.4rem;
  }
  .target:disabled {
    opacity: 1;
  }
</style>
