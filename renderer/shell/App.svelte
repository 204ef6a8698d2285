<script lang="ts">
  import Sounder from '../alarms/Sounder.svelte';
  import { station } from '../station/station.svelte';
  import Shell from './Shell.svelte';
</script>

<!-- Outside the rest, so that it still sounds when a view has failed or has never been shown. -->
<Sounder />
{#if station.ready}
  <svelte:boundary>
    <Shell />
    {#snippet failed(error, reset)}
      <main role="alert">
        <h1 class="error">This screen has failed, and shows nothing of the sky</h1>
        <p>{String(error)}</p>
        <button onclick={reset}>Try again</button>
      </main>
    {/snippet}
  </svelte:boundary>
{:else if station.lost}
  <main role="alert">
    <h1 class="error">The station is not answering</h1>
    <p>It may have stopped, or already have its limit of screens. This page keeps trying.</p>
  </main>
{/if}

<style>
  main {
    display: grid;
    place-content: center;
    gap: 1rem;
    height: 100vh;
    padding: 1rem;
  }
  h1 {
    font-size: 1.8rem;
  }
</style>
