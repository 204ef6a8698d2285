<script lang="ts">
  import type { SnapshotEntry } from '../../app/commands/night-log';
  import { attempt } from '../controls/toast.svelte';
  import { station } from '../station/station.svelte';
  import { copySnapshot } from './snapshot-files';

  const SHOWN_MS = 3000;

  let { entry }: { entry: SnapshotEntry } = $props();
  let copied = $state('');

  async function copy(format: 'png' | 'txt', what: string) {
    if (await attempt(() => copySnapshot(entry, format, station.source))) copied = `${what} copied`;
    setTimeout(() => (copied = ''), SHOWN_MS);
  }
</script>

<button onclick={() => copy('txt', 'Text')}>Copy text</button>
<button onclick={() => copy('png', 'Image')}>Copy image</button>
<span class="muted" aria-live="polite">{copied}</span>
