<!-- Lies over a chart: takes the pointer, and draws the cursor, the selection and the marks without redrawing it. -->
<script lang="ts">
  import type { Span } from '../../app/common/clock';
  import type { Mark } from '../../app/history/history';
  import FlaggedSpans from './FlaggedSpans.svelte';
  import { panned, percentOf, timeAt, zoomed } from './spans';
  import type { Viewport } from './viewport.svelte';

  const LEAST_DRAG_PX = 4;
  let { view, drawn, marks, flagged }: { view: Viewport; drawn: Span; flagged: Span[]; marks: Mark[] } = $props();

  let surface: HTMLDivElement;
  let grab: { x: number; fraction: number; span: Span; pans: boolean } | null = null;

  function fractionUnder({ clientX }: MouseEvent): number {
    const { left, width } = surface.getBoundingClientRect();
    return (clientX - left) / width;
  }

  function onpointerdown(event: PointerEvent) {
    surface.setPointerCapture(event.pointerId);
    const pans = event.button !== 0 || (view.drag === 'pan') !== event.shiftKey;
    grab = { x: event.clientX, fraction: fractionUnder(event), span: view.span, pans };
  }

  function onpointermove(event: PointerEvent) {
    const fraction = fractionUnder(event);
    const timeMs = timeAt(drawn, Math.min(Math.max(fraction, 0), 1));
    view.cursorMs = timeMs;
    if (!grab || Math.abs(event.clientX - grab.x) < LEAST_DRAG_PX) return;
    const startMs = timeAt(grab.span, grab.fraction);
    if (grab.pans) view.span = panned(grab.span, grab.fraction - fraction);
    else view.dragged = { fromMs: Math.floor(Math.min(startMs, timeMs)), toMs: Math.ceil(Math.max(startMs, timeMs)) };
  }

  function release() {
    if (view.dragged) view.selection = view.dragged;
    grab = view.dragged = null;
  }

  function onwheel(event: WheelEvent) {
    event.preventDefault();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) view.span = panned(view.span, event.deltaX / 1000);
    else
      view.span = zoomed(view.span, Math.exp(Math.max(-0.5, Math.min(event.deltaY / 300, 0.5))), fractionUnder(event));
  }

  const shown = $derived(view.dragged ?? view.selection);
</script>

<div
  class="surface"
  class:pans={view.drag === 'pan'}
  role="presentation"
  bind:this={surface}
  {onpointerdown}
  {onpointermove}
  {onwheel}
  onpointerup={release}
  onpointercancel={release}
  onpointerleave={() => (view.cursorMs = null)}
>
  <FlaggedSpans spans={flagged} {drawn} />
  {#each marks as mark, index (index)}<i class={mark.kind} style:left="{percentOf(drawn, mark.timeMs)}%"></i>{/each}
  {#if shown && shown.toMs > drawn.fromMs && shown.fromMs < drawn.toMs}
    <div
      class="selection"
      style:left="{percentOf(drawn, shown.fromMs)}%"
      style:right="{100 - percentOf(drawn, shown.toMs)}%"
    ></div>
  {/if}
  {#if view.cursorMs !== null}<div class="cursor" style:left="{percentOf(drawn, view.cursorMs)}%"></div>{/if}
</div>

<style>
  .surface {
    position: absolute;
    inset: 0;
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
  }
  .pans {
    cursor: grab;
  }
  .selection,
  .cursor,
  i {
    position: absolute;
    inset-block: 0;
    pointer-events: none;
  }
  .selection {
    border-inline: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 16%, transparent);
  }
  .cursor {
    border-left: 1px solid var(--text);
  }
  i {
    border-left: 1px dotted color-mix(in srgb, var(--ink, var(--muted)) 60%, transparent);
  }
  .alarm {
    --ink: var(--warning);
  }
</style>
