<!-- Hatches the flagged stretches over a plot. -->
<script lang="ts">
  import type { Span } from '../../app/common/clock';
  import { percentOf } from './spans';

  let { spans, drawn }: { spans: Span[]; drawn: Span } = $props();
</script>

{#each spans as { fromMs, toMs } (fromMs)}
  <div style:left="{percentOf(drawn, fromMs)}%" style:right="{100 - percentOf(drawn, toMs)}%"></div>
{/each}

<style>
  div {
    position: absolute;
    inset-block: 0;
    min-width: 2px;
    background: repeating-linear-gradient(135deg, var(--line) 0 2px, transparent 2px 8px);
    pointer-events: none;
  }
</style>
