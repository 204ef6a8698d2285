<!-- A Chart.js chart that fills its parent and follows the theme. Register any other controller where you use it. -->
<script lang="ts" module>
  import { Chart, LinearScale, LineController, LineElement, LogarithmicScale, PointElement } from 'chart.js';

  Chart.register(LineController, LineElement, PointElement, LinearScale, LogarithmicScale);
  Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false, locale: 'en' });
  Chart.defaults.font.family = 'Inter, sans-serif';
</script>

<script lang="ts">
  import type { ChartConfiguration } from 'chart.js';
  import { chartLook, type Look } from './look.svelte';

  interface Props {
    label: string;
    /** Run again whenever what it reads changes. Its type and plugins are taken once for each theme. */
    config: (look: Look) => ChartConfiguration;
  }
  let { label, config }: Props = $props();

  let canvas: HTMLCanvasElement;
  let chart: Chart | undefined;
  let drawnLook: Look | undefined;

  $effect(() => {
    const look = chartLook();
    const wanted = config(look);
    if (chart && look === drawnLook) {
      chart.data = wanted.data;
      chart.options = wanted.options ?? {};
      // A change of size draws the chart too. Left to Chart.js it would come later, and be a second drawing.
      const { width, height } = canvas;
      chart.resize();
      if (canvas.width === width && canvas.height === height) chart.update('none');
      return;
    }
    chart?.destroy();
    Object.assign(Chart.defaults, { color: look.muted, borderColor: look.grid });
    Chart.defaults.font.size = 0.82 * look.remPx;
    chart = new Chart(canvas, wanted);
    drawnLook = look;
  });
  $effect(() => () => chart?.destroy());
</script>

<div role="img" aria-label={label}><div><canvas bind:this={canvas}></canvas></div></div>

<style>
  div {
    position: relative;
    width: 100%;
    height: 100%;
    min-height: 0;
  }
  div div {
    position: absolute;
  }
  /* A box that ends on a part of a pixel would otherwise blur the whole chart. */
  canvas {
    image-rendering: pixelated;
  }
</style>
