<script lang="ts">
  import { messageOf } from '../../app/errors';
  import Lazy from '../controls/Lazy.svelte';
  import LiveView from '../live/LiveView.svelte';
  import { availableViews, navigation } from './navigation.svelte';

  const view = $derived(availableViews().find(({ name }) => name === navigation.view));
</script>

{#snippet failure(error: unknown)}
  <p class="panel error" role="alert">This view has failed: {messageOf(error)}. Alarms go on.</p>
{/snippet}

{#key view}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so a keyboard must reach it) -->
  <main aria-label={navigation.view} tabindex="0">
    <svelte:boundary failed={failure}>
      {#if view?.load}
        <Lazy load={view.load} />
      {:else}
        <LiveView />
      {/if}
    </svelte:boundary>
  </main>
{/key}

<style>
  main {
    position: relative;
    padding: 0.6rem;
    overflow: auto;
  }
  main:focus-visible {
    outline: none;
  }
</style>
