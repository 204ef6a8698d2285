<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Line, Panel } from '../../app/charts/panels';
  import type { Span } from '../../app/common/clock';
  import ChartCanvas from './ChartCanvas.svelte';
  import { PLOT_LEFT_REM, PLOT_RIGHT_REM, timeConfig } from './time-config';

  interface Props {
    panel: Panel;
    span: Span;
    /** The stretches of daylight, to shade. */
    days?: Span[];
    /** Of charts that are stacked, only the lowest needs to. */
    labelsTime?: boolean;
    /** The figure to show beside a line's name. */
    readout?: (line: Line) => string;
    /** Laid over the plot area. */
    children?: Snippet;
  }
  let { panel, span, days = [], labelsTime = true, readout, children }: Props = $props();

  let widthPx = $state(0);
  const plot = $derived({ panel, span, days, widthPx, labelsTime });
  const isEmpty = $derived(panel.lines.every((line) => line.steps.length === 0));
</script>

<figure bind:clientWidth={widthPx}>
  <figcaption>
    <strong>{panel.heading}</strong>
    {#each panel.lines.filter((line) => line.label || readout) as line (line.label)}
      <span class="muted">
        <svg aria-hidden="true" style:stroke="var(--{line.colour})">
          <line x1="0" x2="100%" y1="50%" y2="50%" stroke-dasharray={line.dash.join(' ')} />
        </svg>
        {line.label}
        {#if readout}<b class="tabular">{readout(line)}</b>{/if}
      </span>
    {/each}
  </figcaption>
  <div class="plot">
    {#if widthPx > 0}
      <ChartCanvas label="{panel.title} against UT" config={(look) => timeConfig(() => plot, look)} />
    {/if}
    <div
      class="over"
      style:bottom="{labelsTime ? 1.7 : 0.5}rem"
      style:left="{PLOT_LEFT_REM}rem"
      style:right="{PLOT_RIGHT_REM}rem"
    >
      {#if isEmpty}<p class="muted">No data in this span</p>{/if}
      {@render children?.()}
    </div>
  </div>
</figure>

<style>
  figure {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    min-width: 0;
    min-height: 0;
  }
  figcaption {
    display: flex;
    flex-wrap: wrap;
    gap: 0 0.7rem;
    font-size: 0.85rem;
    white-space: nowrap;
  }
  strong,
  b {
    color: var(--text);
    font-weight: 600;
  }
  svg {
    width: 1.2rem;
    height: 0.6rem;
    stroke-width: 0.15rem;
  }
  .plot {
    position: relative;
  }
  .over {
    position: absolute;
    top: 0;
    display: grid;
    place-items: center;
  }
</style>
