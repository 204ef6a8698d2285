<!-- Expected signal from 0 to 100 %. The bright stretch is the 10–90 % range of its flicker. -->
<script lang="ts">
  import { fixed, percent } from '../../app/common/format';
  import type { BandConditions } from '../../app/sky/band-conditions';
  import FixedBox from '../controls/FixedBox.svelte';

  let { band, floorPct, isHeld }: { band: BandConditions; floorPct: number | null; isHeld: boolean } = $props();

  const SWEEP = (210 * Math.PI) / 180;
  const RADIUS = 86;

  // In half per cents: the eye sees no finer, and an arc that has not moved is not painted again.
  const angleOf = (fraction: number) => (Math.round(fraction * 200) / 200 - 0.5) * SWEEP;

  function at(fraction: number, radius = RADIUS): string {
    const angle = angleOf(fraction);
    return `${(100 + radius * Math.sin(angle)).toFixed(4)} ${(98 - radius * Math.cos(angle)).toFixed(4)}`;
  }
  const arc = (from: number, to: number) =>
    `M${at(from)}A${RADIUS} ${RADIUS} 0 ${angleOf(to) - angleOf(from) > Math.PI ? 1 : 0} 1 ${at(to)}`;
  const spoke = (fraction: number, inner: number, outer: number) => `M${at(fraction, inner)}L${at(fraction, outer)}`;
  const TICKS = [0, 0.25, 0.5, 0.75, 1].map((fraction) => spoke(fraction, 74, 78)).join('');

  const { signal, signalP10, signalP90 } = $derived(band);
  const lacking = $derived(band.closed ? 'closed' : 'no data');
  const isLow = $derived(signal !== null && floorPct !== null && signal * 100 < floorPct);
</script>

<div
  class="gauge tabular"
  class:isLow
  class:isHeld
  role={signal === null ? 'img' : 'meter'}
  aria-label="{band.name} expected signal{signal === null ? `: ${lacking}` : ''}"
  aria-valuenow={signal === null ? undefined : Number((signal * 100).toFixed(1))}
>
  <FixedBox height="64cqw">
    <svg viewBox="0 0 200 128" aria-hidden="true">
      <path class="track" class:blind={signal === null} d={arc(0, 1)} />
      <path class="ticks" d={TICKS} />
      {#if signal !== null}
        <path class="filled" d={arc(0, signal)} />
        {#if signalP10 !== null && signalP90 !== null}<path class="flicker" d={arc(signalP10, signalP90)} />{/if}
        <path class="needle" d={spoke(signal, 73, 97)} />
      {/if}
      {#if floorPct !== null}<path class="floor" d={spoke(floorPct / 100, 93, 99)} />{/if}
    </svg>
    <p class="caption">{isLow ? 'SIGNAL LOW' : isHeld ? 'last known signal' : 'expected signal'}</p>
    {#if signal === null}
      <p class="figure none">{lacking}</p>
    {:else}
      <p class="figure">{fixed(signal * 100, 1)}<small>&nbsp;%</small></p>
      {#if signalP10 !== null}<p class="range">flicker {fixed(signalP10 * 100, 1)}–{percent(signalP90)}</p>{/if}
    {/if}
  </FixedBox>
</div>

<style>
  .gauge {
    --ink: var(--band);
    container-type: size;
    position: relative;
    width: 100%;
    aspect-ratio: 200 / 128;
  }
  .isLow {
    --ink: var(--warning);
  }
  path {
    fill: none;
    stroke-width: 11;
  }
  .track {
    stroke: var(--grid);
  }
  .blind {
    stroke: var(--line);
    stroke-dasharray: 4 5;
  }
  .ticks,
  .floor {
    stroke: var(--muted);
    stroke-width: 1;
  }
  .floor {
    stroke-width: 2.5;
  }
  .filled {
    stroke: var(--ink);
    stroke-opacity: 0.3;
  }
  .flicker {
    stroke: var(--ink);
  }
  .needle {
    stroke: var(--text);
    stroke-width: 2.5;
  }
  p {
    position: absolute;
    inset-inline: 0;
    color: var(--muted);
    font-size: max(5.6cqw, 9px);
    line-height: 1;
    text-align: center;
  }
  .caption {
    top: 36%;
  }
  .isLow .caption {
    color: var(--warning);
    font-weight: 700;
  }
  .figure {
    top: 50%;
    color: var(--text);
    font-size: 21cqw;
    font-weight: 600;
    letter-spacing: -0.03em;
  }
  .isHeld .figure {
    color: var(--muted);
  }
  .none {
    top: 54%;
    color: var(--muted);
    font-size: 14cqw;
  }
  small {
    font-size: 0.45em;
  }
  .range {
    top: 87%;
  }
  /* The words would run into the arc, and into each other. */
  @container (max-width: 8rem) {
    .range,
    .gauge:not(.isLow) .caption {
      display: none;
    }
  }
</style>
