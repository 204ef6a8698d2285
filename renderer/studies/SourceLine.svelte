<script lang="ts">
  import type { Provenance } from '../../app/studies/result';

  const { result }: { result: Provenance } = $props();
</script>

<p class="small muted">
  {#if result.simulated}<span class="simulated">SIMULATED</span>{/if} From {result.source}
</p>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
