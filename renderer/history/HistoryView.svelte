<script lang="ts">
  import { untrack } from 'svelte';
  import { historyPanels } from '../../app/charts/history-panels';
  import type { Line, Panel } from '../../app/charts/panels';
  import { stepAt } from '../../app/charts/steps';
  import { DAY_MS } from '../../app/common/clock';
  import { duration, fixed, MISSING, utDate, utDateTime, utSecond } from '../../app/common/format';
  import { flaggedSpans } from '../../app/history/flag';
  import { NightCalendar } from '../../app/night/calendar';
  import { daylightIn, isShaded } from '../charts/daylight';
  import TimeChart from '../charts/TimeChart.svelte';
  import { attempt } from '../controls/toast.svelte';
  import { calendarOver } from '../night-log/calendar.svelte';
  import StretchPanel from '../night-log/StretchPanel.svelte';
  import { navigation } from '../shell/navigation.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { HistoryFeed } from './history-feed.svelte';
  import HistoryToolbar from './HistoryToolbar.svelte';
  import MarkLane from './MarkLane.svelte';
  import PlotSurface from './PlotSurface.svelte';
  import { lengthOf, timeAt, zoomed } from './spans';
  import { Viewport } from './viewport.svelte';

  const MOST_MARK_LINES = 60;
  const dayUpTo = (toMs: number) => ({ fromMs: toMs - DAY_MS, toMs });
  const view = new Viewport(navigation.showSpan ? zoomed(navigation.showSpan, 1.02) : dayUpTo(station.nowMs()));
  const feed = new HistoryFeed();
  // Without shading, only the night in the middle is named.
  const nights = calendarOver(
    () => (isShaded(view.span) ? view.span : dayUpTo(timeAt(view.span, 0.5))),
    () => station.source,
  );

  // An archive that holds only old logs opens on its last day, not on an empty today.
  async function findData(source: typeof station.source) {
    const asked = view.span;
    const extent = await call('archiveExtent', { source });
    const isOutside = extent && (extent.toMs < asked.fromMs || extent.fromMs > asked.toMs);
    if (isOutside && view.span === asked) view.span = dayUpTo(extent.toMs);
  }
  $effect(() => {
    const { source } = station;
    untrack(() => {
      if (!navigation.showSpan) void attempt(() => findData(source));
      navigation.showSpan = null;
    });
  });

  // Sunsets are slow to work out, and are remembered. These are ready by the time that Month is pressed.
  $effect(() => {
    const toMs = station.nowMs();
    const timer = setTimeout(daylightIn, 1000, { fromMs: toMs - 32 * DAY_MS, toMs }, NightCalendar.of(station.setup));
    return () => clearTimeout(timer);
  });

  const beat = $derived(view.span.toMs > station.state.timeMs - 30_000 ? Math.floor(station.state.timeMs / 10_000) : 0);
  $effect(() => {
    void [beat, station.archiveRevision];
    void feed.fetch(view.span, station.source);
  });

  const { history } = $derived(feed);
  const panels = $derived(history ? historyPanels(history, station.setup.bands, untrack(station.nowMs)) : []);
  const days = $derived(history && nights.calendar ? daylightIn(history, nights.calendar) : undefined);
  const markLines = $derived(history && history.marks.length <= MOST_MARK_LINES ? history.marks : []);

  function readout({ decimals }: Panel, { steps }: Line): string {
    if (view.cursorMs === null || !history) return '';
    const step = stepAt(steps, view.cursorMs, Math.max(history.binMs, lengthOf(history) / 300));
    if (!step) return MISSING;
    const [mean, min, max] = [step.value, step.min, step.max].map((value) => fixed(value, decimals));
    return min === max ? `${mean}` : `${mean} (${min}–${max})`;
  }
</script>

<div class="history" class:selected={view.selection}>
  <div class="tools"><HistoryToolbar {view} calendar={nights.calendar} /></div>
  <section
    class="panel"
    aria-label="History charts"
    aria-busy={history?.fromMs !== view.span.fromMs || history.toMs !== view.span.toMs}
  >
    {#if history}
      <div class="row small">
        <h2>{utDateTime(history.fromMs)} to {utDateTime(history.toMs)} UT</h2>
        {#if history.simulated}<span class="simulated">SIMULATED</span>{/if}
        {#if view.cursorMs !== null}
          <b class="push tabular">At {utDate(view.cursorMs)} {utSecond(view.cursorMs)} UT</b>
        {:else}
          <span class="push muted">
            ▲ alarm ◆ target ■ note{history.marksCut ? ' (latest only)' : ''}{history.flags.length > 0
              ? ' · flagged hatched'
              : ''} · {days?.length ? 'daylight shaded · ' : ''}mean and range per {duration(history.binMs / 1000)}
          </span>
        {/if}
      </div>
      <MarkLane marks={history.marks} span={history} />
      {#each panels as panel (panel.title)}
        <TimeChart
          {panel}
          span={history}
          {days}
          labelsTime={panel === panels.at(-1)}
          readout={(line) => readout(panel, line)}
        >
          <PlotSurface {view} drawn={history} marks={markLines} flagged={flaggedSpans(history.flags, panel.source)} />
        </TimeChart>
      {/each}
    {/if}
    {#if feed.problem || nights.error}<p class="error" role="alert">{feed.problem || nights.error}</p>{/if}
  </section>
  {#if view.selection}
    {@const selection = view.selection}
    <aside class="panel stack" aria-label="Selected stretch">
      <div class="row small">
        <button onclick={() => (view.span = zoomed(selection, 1.1))}>Zoom to it</button>
        <button class="push" onclick={() => (view.selection = null)}>Clear</button>
      </div>
      <StretchPanel span={selection} />
    </aside>
  {/if}
</div>

<style>
  .history {
    display: grid;
    grid-template: auto minmax(24rem, 1fr) / minmax(0, 1fr);
    gap: 0.6rem;
    height: 100%;
  }
  .selected {
    grid-template-columns: minmax(0, 1fr) 23rem;
  }
  .tools {
    grid-column: 1 / -1;
  }
  section {
    display: flex;
    flex-direction: column;
    padding-block: 0.5rem 0.2rem;
  }
  section > :global(figure) {
    flex: 1;
  }
  h2 {
    font-size: inherit;
  }
  aside {
    overflow: auto;
  }
  @media (max-width: 800px) {
    .history {
      grid-template: auto 44rem auto / minmax(0, 1fr);
      height: auto;
    }
  }
</style>
