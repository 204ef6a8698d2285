<script lang="ts">
  import { station } from '../station/station.svelte';
  import { availableViews } from './navigation.svelte';
  import { SHORTCUTS } from './shortcuts';

  const rows = $derived([
    ...SHORTCUTS.filter(({ operates }) => !(operates && station.readOnly)),
    { key: `1 – ${availableViews().length}`, does: 'Go to a view' },
    { key: '← →', does: 'History: earlier or later' },
    { key: '+ −', does: 'History: zoom' },
    { key: 'Esc', does: 'Close a dialog, or undo what is being typed' },
  ]);
</script>

<table>
  <tbody>
    {#each rows as { key, does } (key)}
      <tr><th scope="row"><kbd>{key}</kbd></th><td>{does}</td></tr>
    {/each}
  </tbody>
</table>
