<!-- A component whose code is fetched when first shown. Svelte's {#await} would keep its state after it has gone. -->
<script lang="ts">
  import type { Component } from 'svelte';
  import { messageOf } from '../../app/common/errors';

  let { load }: { load: () => Promise<{ default: Component }> } = $props();
  let Loaded = $state<Component>();
  let problem = $state('');

  $effect(() => {
    load().then(
      (module) => (Loaded = module.default),
      (error: unknown) => (problem = messageOf(error)),
    );
  });
</script>

{#if Loaded}
  <Loaded />
{:else if problem}
  <p class="panel error" role="alert">This part could not be loaded: {problem}. Reload the page.</p>
{/if}
