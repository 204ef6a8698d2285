<script lang="ts">
  import { eventsOf } from '../../app/alarms/events';
  import { utMinute } from '../../app/common/format';
  import { station } from '../station/station.svelte';
  import { acknowledgeAll } from './actions';
  import AlarmBanner from './AlarmBanner.svelte';
  import AlarmButtons from './AlarmButtons.svelte';
  import Banner from './Banner.svelte';

  const { alarms, notices, overall } = $derived(station.state);
  const doubts = $derived(
    overall.unjudged.filter(({ what }) => !alarms.some(({ active, title }) => active && title === what)),
  );
  const isUnanswered = $derived(alarms.some((alarm) => !alarm.acknowledged && alarm.shelvedForS === null));
</script>

<div class="stack">
  {#if station.lost}<p class="error">The station is not answering, so this list is out of date.</p>{/if}
  {#if isUnanswered && !station.readOnly}<p><button onclick={acknowledgeAll}>Acknowledge all</button></p>{/if}
  {#each eventsOf(alarms) as alarm (alarm.id)}
    <article aria-label={alarm.title}><AlarmBanner {alarm}><AlarmButtons {alarm} /></AlarmBanner></article>
  {:else}
    <p class="muted">No alarm is active, shelved or waiting to be acknowledged.</p>
  {/each}
  {#each doubts as { what, why } (what)}<Banner tone="unknown" headline={what} detail={why} />{/each}
  {#each notices as { timeMs, text } (text)}<p class="muted">{utMinute(timeMs)} UT · {text}</p>{/each}
</div>
