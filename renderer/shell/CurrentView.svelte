<script lang="ts">
  import { messageOf } from '../../app/common/errors';
  import Lazy from '../controls/Lazy.svelte';
  import LiveView from '../live/LiveView.svelte';
  import { availableViews, navigation } from './navigation.svelte';

  const PRELOAD_AFTER_MS = 2000;

  /** Live is part of the shell; the rest load when first shown. */
  const LOADERS = {
    History: () => import('../history/HistoryView.svelte'),
    'Night log': () => import('../night-log/NightLogView.svelte'),
    Replay: () => import('../replay/ReplayView.svelte'),
    'What if': () => import('../what-if/WhatIfView.svelte'),
    Studies: () => import('../studies/StudiesView.svelte'),
    Import: () => import('../import/ImportView.svelte'),
    Settings: () => import('../settings/SettingsView.svelte'),
  };
  // History is the view most often wanted in a hurry, so its code is fetched once Live has settled.
  setTimeout(() => void LOADERS.History().catch(() => {}), PRELOAD_AFTER_MS);
  const view = $derived(availableViews().find(({ name }) => name === navigation.view)?.name ?? 'Live');
</script>

{#snippet failure(error: unknown)}
  <p class="panel error" role="alert">This view has failed: {messageOf(error)}. Alarms go on.</p>
{/snippet}

{#key view}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so a keyboard must reach it) -->
  <main aria-label={navigation.view} tabindex="0">
    <svelte:boundary failed={failure}>
      {#if view === 'Live'}
        <LiveView />
      {:else}
        <Lazy load={LOADERS[view]} />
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
