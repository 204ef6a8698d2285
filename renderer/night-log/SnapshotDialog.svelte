<script lang="ts">
  import type { SnapshotEntry } from '../../app/commands/night-log';
  import Dialog from '../controls/Dialog.svelte';
  import { download } from '../controls/download';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { answerTo } from '../station/answer.svelte';
  import CopyButtons from './CopyButtons.svelte';
  import { blobOf, keyOf } from './snapshot-files';

  let { entry, onclose }: { entry: SnapshotEntry; onclose: () => void } = $props();
  const key = $derived(keyOf(entry, station.source));
  const png = answerTo('snapshotFile', () => ({ ...key, format: 'png' as const }));
  const text = answerTo('snapshotFile', () => ({ ...key, format: 'txt' as const }));

  const save = (format: 'png' | 'json') =>
    attempt(async () => {
      const file = await call('snapshotFile', { ...key, format });
      download(file.name, blobOf(file));
    });
</script>

<Dialog title={entry.name} {onclose}>
  <div class="stack">
    <div class="row">
      <CopyButtons {entry} />
      <button class="push" onclick={() => save('png')}>Save PNG</button>
      <button onclick={() => save('json')}>Save JSON</button>
      {#if station.desktop}<button onclick={() => attempt(() => call('showSnapshot', key))}>Show in folder</button>{/if}
    </div>
    {#if png.error}
      <p class="error" role="alert">{png.error}</p>
    {:else if png.value}
      <figure><img src="data:image/png;base64,{png.value.base64}" alt={entry.text} /></figure>
    {/if}
    {#if text.value}<pre>{atob(text.value.base64)}</pre>{/if}
  </div>
</Dialog>

<style>
  .stack {
    width: min(62rem, 86vw);
  }
  img {
    display: block;
    width: 100%;
  }
  pre {
    margin: 0;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  /* A white page would undo an hour of dark adaptation. */
  :global([data-theme='red']) figure {
    background: var(--text);
    isolation: isolate;
  }
  :global([data-theme='red']) img {
    filter: grayscale(1) invert(1);
    mix-blend-mode: multiply;
  }
</style>
