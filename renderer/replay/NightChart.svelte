<!-- The night as it was recorded. A slider lies unseen over the plot, and takes the pointer and the keys. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { historyPanels } from '../../app/charts/history-panels';
  import { measuredSteps } from '../../app/charts/panels';
  import { MINUTE_MS, type Span } from '../../app/common/clock';
  import { utMinute, utSecond } from '../../app/common/format';
  import { flaggedSpans } from '../../app/history/flag';
  import TimeChart from '../charts/TimeChart.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import FlaggedSpans from '../history/FlaggedSpans.svelte';
  import { HistoryFeed } from '../history/history-feed.svelte';
  import MarkLane from '../history/MarkLane.svelte';
  import { percentOf } from '../history/spans';
  import { station } from '../station/station.svelte';
  import type { Playback } from './playback.svelte';

  let { playback }: { playback: Playback } = $props();

  const span: Span = untrack(() => ({ fromMs: playback.recording.fromMs, toMs: playback.recording.toMs }));
  const feed = new HistoryFeed();
  void feed.fetch(span, station.source);

  const { history } = $derived(feed);
  const all = $derived(history ? untrack(() => historyPanels(history, station.setup.bands, station.nowMs())) : []);
  const panels = $derived(all.filter(({ lines }) => measuredSteps(lines).length > 0));
  let wanted = $state('');
  const panel = $derived(
    panels.find(({ title }) => title === wanted) ??
      // The seeing comes after the signal that is worked out from it.
      panels.findLast(({ source }) => source === 'sigmaArcsec') ??
      panels[0] ??
      all[0],
  );
</script>

{#snippet slider()}
  <input
    type="range"
    aria-label="Replay time"
    aria-valuetext="{utSecond(playback.wantedMs)} UT"
    min={span.fromMs}
    max={span.toMs}
    step={MINUTE_MS}
    bind:value={() => playback.wantedMs, (timeMs) => playback.seek(timeMs)}
  />
{/snippet}

<section class="panel" aria-label="Chart of the night">
  {#if history && panel}
    <div class="row small">
      {#if panels.length > 1}
        <Segmented
          label="Quantity to chart"
          options={panels.map(({ title }) => [title, title] as const)}
          bind:value={() => panel.title, (title) => (wanted = title)}
        />
      {/if}
      {#if history.simulated}<span class="simulated">SIMULATED</span>{/if}
      <span class="push muted">
        Click or drag to move · {playback.stretches ? 'alarms of this replay shaded' : 'finding the alarms…'}
        {history.flags.length > 0 ? '· flagged hatched' : ''}
        {history.marks.length > 0 ? '· logged that night: ▲ alarm ◆ target ■ note' : ''}
      </span>
    </div>
    {#if history.marks.length > 0}<MarkLane marks={history.marks} {span} />{/if}
    <TimeChart {panel} {span}>
      <div class="surface">
        <FlaggedSpans spans={flaggedSpans(history.flags, panel.source)} drawn={span} />
        {#each playback.stretches ?? [] as { fromMs, toMs, severity } (fromMs)}
          <div
            class="alarm {severity}"
            role="img"
            aria-label="Replayed {severity}, {utMinute(fromMs)} to {utMinute(toMs)} UT"
            style:--tone="var(--{severity})"
            style:left="{percentOf(span, fromMs)}%"
            style:right="{100 - percentOf(span, toMs)}%"
          ></div>
        {/each}
        {@render slider()}
        <div class="cursor" style:left="{percentOf(span, playback.wantedMs)}%"></div>
      </div>
    </TimeChart>
  {:else if feed.problem}
    <p class="error" role="alert">The chart could not be read: {feed.problem}</p>
    {@render slider()}
  {:else}
    <p class="muted">Drawing the night…</p>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 1 0 11rem;
    flex-direction: column;
    padding-block: 0.4rem 0.1rem;
  }
  section > :global(figure) {
    flex: 1 0 7.5rem;
  }
  .row :global(button) {
    padding-block: 0.1rem;
  }
  .surface,
  .surface input {
    position: absolute;
    inset: 0;
  }
  .surface input {
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: ew-resize;
    touch-action: pan-y;
  }
  /* With a thumb of no width, the slider's scale is the chart's. */
  .surface input::-webkit-slider-thumb {
    width: 0;
  }
  .surface input::-moz-range-thumb {
    width: 0;
    border: 0;
  }
  .alarm,
  .cursor {
    position: absolute;
    inset-block: 0;
    pointer-events: none;
  }
  .alarm {
    min-width: 2px;
    border-top: 0.25rem solid var(--tone);
    background: color-mix(in srgb, var(--tone) 14%, transparent);
  }
  .advisory {
    border-top-style: dotted;
  }
  .critical {
    border-top: 0.5rem double var(--tone);
  }
  .cursor {
    width: 2px;
    background: var(--accent);
    translate: -50%;
  }
  .cursor::after {
    position: absolute;
    bottom: -0.3rem;
    left: calc(1px - 0.4rem);
    width: 0.8rem;
    height: 0.8rem;
    border-radius: 50%;
    background: inherit;
    content: '';
  }
  input:focus-visible + .cursor::after {
    outline: 2px solid var(--accent);
    outline-offset: 2px;
  }
  @media (max-width: 800px) {
    section {
      flex-basis: auto;
    }
    section > :global(figure) {
      flex-basis: 11rem;
    }
  }
</style>
