<!-- The printed report's own chart, in the colours of the theme. -->
<script lang="ts">
  import { LIGHT } from '../../app/charts/colours';
  import { drawChart } from '../../app/night/layout/chart';
  import type { Markup } from '../../app/night/layout/markup';
  import type { Palette } from '../../app/night/layout/palette';
  import type { Chart } from '../../app/night/content/chart-data';

  /** The chart is laid out for text of this size, and scaled to the screen's. */
  const DESIGN_REM_PX = 14.5;
  const LEAST_WIDTH = 560;
  const THEME = {
    ...Object.fromEntries(Object.keys(LIGHT).map((name) => [name, `var(--${name})`])),
    // As on the cards above it: the screen keeps red for a critical alarm.
    critical: 'var(--warning)',
  } as Palette;

  let { chart }: { chart: Chart } = $props();
  let widthPx = $state(0);
  const width = $derived((widthPx * DESIGN_REM_PX) / parseFloat(getComputedStyle(document.body).fontSize));
</script>

{#snippet draw(markup: Markup)}
  {#if typeof markup === 'string'}
    {markup}
  {:else}
    <svelte:element this={markup.name} xmlns="http://www.w3.org/2000/svg" {...markup.attributes}>
      {#each markup.children as child, index (index)}{@render draw(child)}{/each}
    </svelte:element>
  {/if}
{/snippet}

<div bind:clientWidth={widthPx}>{@render draw(drawChart(chart, THEME, Math.max(width, LEAST_WIDTH), 72))}</div>

<style>
  div :global(svg) {
    display: block;
    width: 100%;
    height: auto;
  }
</style>
