<!-- A night's notes and snapshots, the latest first. -->
<script lang="ts">
  import type { NightLog, SnapshotEntry } from '../../app/commands/night-log';
  import { utDate, utSecond } from '../../app/common/format';
  import type { Note } from '../../app/night/record';
  import CopyButtons from './CopyButtons.svelte';
  import SnapshotDialog from './SnapshotDialog.svelte';

  let { log }: { log: NightLog } = $props();
  let viewed = $state.raw<SnapshotEntry | null>(null);
  const entries = $derived<(Note | SnapshotEntry)[]>(
    [...log.notes, ...log.snapshots].reverse().sort((a, b) => b.timeMs - a.timeMs),
  );
</script>

{#if entries.length === 0}
  <p class="muted">No notes or snapshots for this night. The S key takes a snapshot from any view.</p>
{:else}
  <ul aria-label="Notes and snapshots">
    {#each entries as entry, index (entries.length - index)}
      <li>
        <span class="muted small">
          {utDate(entry.timeMs) === log.night ? '' : utDate(entry.timeMs)}
          {utSecond(entry.timeMs)} UT
        </span>
        <p>{entry.text}</p>
        {#if 'name' in entry}
          <div class="row small">
            <button onclick={() => (viewed = entry)}>View</button>
            <CopyButtons {entry} />
          </div>
        {/if}
      </li>
    {/each}
  </ul>
{/if}
{#if viewed}<SnapshotDialog entry={viewed} onclose={() => (viewed = null)} />{/if}

<style>
  ul {
    padding: 0;
    list-style: none;
  }
  li {
    padding: 0.4rem 0;
    border-top: 1px solid var(--line);
  }
  li p {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .row {
    margin-top: 0.25rem;
  }
</style>
