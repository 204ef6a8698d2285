<!-- Modal while it is mounted. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, onclose, children }: { title: string; onclose: () => void; children: Snippet } = $props();
  let dialog: HTMLDialogElement;
  $effect(() => dialog.showModal());
</script>

<dialog class="panel" aria-label={title} bind:this={dialog} {onclose}>
  <h2>{title}</h2>
  {@render children()}
  <button class="close" onclick={() => dialog.close()}>Close</button>
</dialog>

<style>
  dialog {
    min-width: min(30rem, 92vw);
    max-width: min(70rem, 94vw);
    padding: 1rem;
    color: var(--text);
  }
  dialog::backdrop {
    background: #000a;
  }
  h2 {
    margin: 0.2rem 5rem 1rem 0;
  }
  .close {
    position: absolute;
    top: 0.8rem;
    right: 1rem;
  }
</style>
