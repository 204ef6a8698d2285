<script lang="ts">
  import ChartCanvas from '../charts/ChartCanvas.svelte';
  import type { Plot } from './plot';
  import { plotConfig } from './plot-config';

  const { plot }: { plot: Plot } = $props();
</script>

<ChartCanvas label={plot.title} config={(look) => plotConfig(plot, look)} />
