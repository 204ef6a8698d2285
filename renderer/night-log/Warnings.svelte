<script lang="ts">
  import Glyph from '../controls/Glyph.svelte';

  let { warnings }: { warnings: string[] } = $props();
</script>

{#each warnings as warning (warning)}<p class="small"><Glyph shape="advisory" /> {warning}</p>{/each}

<style>
  p {
    color: var(--advisory);
  }
</style>
