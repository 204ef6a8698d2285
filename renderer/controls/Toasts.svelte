<script lang="ts">
  import { toasts } from './toast.svelte';
</script>

<div role="status" aria-label="Messages">
  {#if toasts.current}
    <p class="panel" class:error={toasts.current.kind === 'error'}>
      <span>{toasts.current.kind === 'error' ? 'Failed: ' : ''}{toasts.current.text}</span>
      <button aria-label="Dismiss" onclick={() => (toasts.current = null)}>×</button>
    </p>
  {/if}
</div>

<style>
  p {
    position: fixed;
    z-index: 5;
    right: 1rem;
    bottom: 3.2rem;
    display: flex;
    align-items: center;
    gap: 0.8rem;
    max-width: min(46rem, 92vw);
    border-color: currentColor;
    background: var(--raised);
    overflow-wrap: anywhere;
  }
  button {
    flex: none;
  }
</style>
