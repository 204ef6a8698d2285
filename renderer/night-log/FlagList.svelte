<!-- The flags that touch a stretch, each with a way to undo it. -->
<script lang="ts">
  import { flagSubject, type Flag } from '../../app/history/flag';
  import { spanInWords } from '../../app/night/content/wording';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';

  let { flags }: { flags: Flag[] } = $props();
  const undo = ({ id }: Flag) => attempt(() => call('unflagSpan', { id, source: station.source }));
</script>

{#each flags as flag (`${flag.id} ${flag.fromMs}`)}
  <div class="small" role="group" aria-label="Flag">
    <p><b>Flagged, {flagSubject(flag)}</b> {flag.reason} <span class="muted">{spanInWords(flag)}</span></p>
    {#if !station.readOnly}<button onclick={() => undo(flag)}>Undo flag</button>{/if}
  </div>
{/each}

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 0.4rem;
    overflow-wrap: anywhere;
  }
  span {
    display: block;
  }
</style>
