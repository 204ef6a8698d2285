<!-- Beside the target's name: a word only when it is not simply what the telescope is on. -->
<script lang="ts">
  import Glyph from '../controls/Glyph.svelte';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';

  const { telescope } = $derived(station.state);
</script>

{#if telescope?.uncertain}
  <b title="The telescope has not said lately what it is on."><Glyph shape="warning" /> uncertain</b>
{:else if telescope?.overridden}
  <b><Glyph shape="warning" /> override</b>
  <button disabled={station.readOnly} onclick={() => attempt(() => call('followTelescope', {}))}>
    Follow telescope{telescope.source ? ` (${telescope.source.name})` : ''}
  </button>
{/if}

<style>
  b {
    color: var(--warning);
  }
  button {
    max-width: 15rem;
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
