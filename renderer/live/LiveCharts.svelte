<script lang="ts">
  import { untrack } from 'svelte';
  import { historyPanels } from '../../app/charts/history-panels';
  import { MAIN_PANELS } from '../../app/charts/panels';
  import { DAY_MS, HOUR_MS, type Span } from '../../app/common/clock';
  import { daylightIn } from '../charts/daylight';
  import TimeChart from '../charts/TimeChart.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import { HistoryFeed } from '../history/history-feed.svelte';
  import { calendarOver } from '../night-log/calendar.svelte';
  import { station } from '../station/station.svelte';

  const RANGES = [
    ['1', '1 h'],
    ['6', '6 h'],
    ['12', '12 h'],
    ['night', 'Night'],
  ] as const;
  let range = $state(RANGES.find(([value]) => value === localStorage.getItem('range'))?.[0] ?? '6');

  const feed = new HistoryFeed();
  const nights = calendarOver(
    () => ({ fromMs: station.state.timeMs - DAY_MS, toMs: station.state.timeMs }),
    () => 'station',
  );
  const problem = $derived(feed.problem || nights.error);
  // Redrawn about when the lines have moved by a pixel, and when anything happens.
  const beat = $derived(Math.floor(station.state.timeMs / (10_000 * (Number(range) || 12))));
  const statuses = $derived(
    Object.values(station.state.instruments)
      .map(({ status }) => status)
      .join(),
  );

  const closures = $derived(station.state.bands.map(({ closed }) => closed).join());

  function spanNow(): Span | undefined {
    const nowMs = station.nowMs();
    if (range === 'night') return nights.calendar?.lastBegun(nowMs).bounds;
    // A little room after the present keeps the newest point off the frame.
    const lengthMs = Number(range) * HOUR_MS;
    return { fromMs: nowMs - lengthMs, toMs: nowMs + lengthMs / 60 };
  }

  $effect(() => {
    void [beat, statuses, closures, station.archiveRevision];
    localStorage.setItem('range', range);
    const span = spanNow();
    if (span) void feed.fetch(span, 'station');
  });

  const { history } = $derived(feed);
  // The present limits are read when the set-up or the history changes, and not with every state.
  const panels = $derived.by(() => {
    void station.setup;
    const [bands, nowMs] = untrack(() => [station.state.bands, station.nowMs()] as const);
    return history && historyPanels(history, bands, nowMs).slice(0, MAIN_PANELS);
  });
  const days = $derived(history && nights.calendar ? daylightIn(history, nights.calendar) : undefined);
</script>

<section class="panel" class:lost={station.lost} aria-label="Charts">
  {#if history}
    {#each panels as panel (panel.title)}<TimeChart {panel} span={history} {days} />{/each}
  {/if}
  <div class="row small">
    {#if problem || station.lost}
      <p class="error">The charts are out of date: {problem || 'the station is not answering'}</p>
    {:else}
      <p class="muted">Times are UT; daylight is shaded</p>
    {/if}
    <span class="push"><Segmented label="Time shown" options={RANGES} bind:value={range} /></span>
  </div>
</section>

<style>
  section {
    display: grid;
    grid-template: minmax(0, 1fr) auto / repeat(3, minmax(0, 1fr));
    gap: 0 0.5rem;
    padding-bottom: 0.4rem;
    contain: strict;
  }
  .row {
    grid-area: 2 / 1 / 3 / -1;
  }
  .row :global(button) {
    padding-block: 0.1rem;
  }
  .lost :global(canvas) {
    opacity: 0.35;
  }
  @media (max-width: 800px) {
    section {
      grid-template: repeat(3, 12rem) auto / minmax(0, 1fr);
      contain: none;
    }
    .row {
      grid-area: 4 / 1;
    }
  }
</style>
