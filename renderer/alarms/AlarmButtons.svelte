<script lang="ts">
  import type { AlarmEvent } from '../../app/alarms/events';
  import { duration } from '../../app/common/format';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { acknowledge } from './actions';

  const SHELVES_S = [900, 1800, 7200, 4 * 3600, 12 * 3600];
  let { alarm }: { alarm: AlarmEvent } = $props();

  function shelve(menu: HTMLSelectElement) {
    const seconds = Number(menu.value);
    menu.value = '';
    menu.blur();
    void attempt(() => Promise.all(alarm.ids.map((id) => call('shelve', { id, seconds }))));
  }
</script>

{#if !station.readOnly && !station.lost}
  {#if alarm.shelvedForS !== null}
    <button onclick={() => attempt(() => Promise.all(alarm.ids.map((id) => call('unshelve', { id }))))}>
      Unshelve
    </button>
  {:else}
    {#if !alarm.acknowledged}<button onclick={() => acknowledge(alarm.ids)}>Acknowledge</button>{/if}
    <select aria-label="Shelve" onchange={(event) => shelve(event.currentTarget)}>
      <option value="" hidden>Shelve</option>
      {#each SHELVES_S as seconds (seconds)}<option value={seconds}>{duration(seconds)}</option>{/each}
    </select>
  {/if}
{/if}

<style>
  button,
  select {
    flex: none;
    background: var(--raised);
  }
</style>
