<script lang="ts">
  import { utMinute } from '../../app/format';
  import { station } from '../station/station.svelte';
  import { acknowledgeAll } from './actions';
  import AlarmBanner from './AlarmBanner.svelte';
  import AlarmButtons from './AlarmButtons.svelte';

  const { alarms, notices } = $derived(station.state);
  const isUnanswered = $derived(alarms.some((alarm) => !alarm.acknowledged && alarm.shelvedForS === null));
</script>

<div class="stack">
  {#if station.lost}<p class="error">The station is not answering, so this list is out of date.</p>{/if}
  {#if isUnanswered && !station.readOnly}<p><button onclick={acknowledgeAll}>Acknowledge all</button></p>{/if}
  {#each alarms as alarm (alarm.id)}
    <article aria-label={alarm.title}><AlarmBanner {alarm}><AlarmButtons {alarm} /></AlarmBanner></article>
  {:else}
    <p class="muted">No alarm is active, shelved or waiting to be acknowledged.</p>
  {/each}
  {#each notices as { timeMs, text } (text)}<p class="muted">{utMinute(timeMs)} UT · {text}</p>{/each}
</div>
