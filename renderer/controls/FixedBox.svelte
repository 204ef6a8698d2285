<!-- A box of a set size, for figures that change every second. A change inside it lays out nothing else. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { height, width, children }: { height: string; width?: string; children: Snippet } = $props();
</script>

<!-- There are two, because Chromium lays out an item of a grid or of a flex box only together with its parent. -->
<div><div class="contained" style:height style:width>{@render children()}</div></div>

<style>
  .contained {
    contain: size layout;
  }
</style>
