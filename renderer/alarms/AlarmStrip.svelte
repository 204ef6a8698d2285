<!-- The most urgent thing that the operator should know, on every view. -->
<script lang="ts">
  import { eventsOf } from '../../app/alarms/events';
  import { utMinute, utSecond } from '../../app/common/format';
  import { navigation } from '../shell/navigation.svelte';
  import { station } from '../station/station.svelte';
  import AlarmBanner from './AlarmBanner.svelte';
  import AlarmButtons from './AlarmButtons.svelte';
  import Banner from './Banner.svelte';
  import { holdHeight } from './hold-height';
  import { speaker } from './sounds.svelte';

  const { alarms, notices, instruments, overall, timeMs } = $derived(station.state);
  const events = $derived(eventsOf(alarms));
  const open = $derived(events.filter((alarm) => alarm.shelvedForS === null));
  const shelved = $derived(events.length - open.length);
  const unanswered = $derived(open.filter((alarm) => !alarm.acknowledged).length);
  const flooded = $derived(Object.entries(instruments).find(([, { status, cause }]) => status === 'live' && cause));
  const notice = $derived(
    flooded
      ? `The ${flooded[0]} instrument: ${flooded[1].cause} ${flooded[1].advice}`
      : notices[0] && `${utMinute(notices[0].timeMs)} UT · ${notices[0].text}`,
  );
  const shown = $derived(open.find(({ id }) => id === overall.alarmId));
  const isCalm = $derived(overall.level === 'clear' && overall.pending.length === 0);
  const silence = $derived(
    speaker.blocked ? 'Click for sound' : station.settings.alarms.volumePct === 0 ? 'Sound is off' : '',
  );

  let frame: HTMLElement;
  let isPointedAt = $state(false);
  const subject = $derived(station.lost ? 'lost' : (shown?.id ?? overall.level));
  let held: ReturnType<typeof holdHeight>;
  let heldFor: string;
  $effect(() => (held = holdHeight(frame)).stop);
  // The strip shrinks only for a new subject, and never from under the pointer.
  $effect(() => {
    if (isPointedAt || subject === heldFor) return;
    if (heldFor) held.release();
    heldFor = subject;
  });
</script>

<section aria-label="Alarms" onpointerenter={() => (isPointedAt = true)} onpointerleave={() => (isPointedAt = false)}>
  <div bind:this={frame}>
    {#if station.lost}
      <Banner
        tone="critical"
        loud
        headline="The station is not answering"
        aside="since {utSecond(timeMs)} UT"
        detail="Nothing here is live, and no alarm can reach this screen. Check that the station is running and can be reached."
      />
    {:else if shown}
      <AlarmBanner alarm={shown} whyBlind={overall.unjudged[0]?.what}><AlarmButtons alarm={shown} /></AlarmBanner>
    {:else}
      <Banner tone={isCalm ? 'ok' : 'unknown'} headline={overall.text} detail={overall.detail} />
    {/if}
  </div>
  <button onclick={() => (navigation.dialog = 'alarms')} title="List the alarms (L)">
    <span>{open.length} listed{unanswered > 0 ? `, ${unanswered} new` : ''}</span>
    <span class:muted={shelved === 0} class:marked={shelved > 0}>{shelved} shelved</span>
    {#if silence}<span class="marked">{silence}</span>{/if}
  </button>
  {#if shown && overall.detail && !station.lost}<p class="small marked" role="status">{overall.detail}</p>{/if}
  {#if notice}<p class="small muted" role="status">{notice}</p>{/if}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.2rem 0.6rem;
    padding: 0 0.6rem;
  }
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
  }
  button {
    display: grid;
    align-content: center;
    min-width: 8rem;
    padding-block: 0;
    border-radius: 0.5rem;
    background: var(--panel);
    font-size: 0.9rem;
    line-height: 1.25;
  }
  .marked {
    color: var(--warning);
    font-weight: 700;
  }
  p {
    grid-column: 1 / -1;
    overflow-wrap: anywhere;
  }
  @media (max-width: 800px) {
    section {
      grid-template-columns: minmax(0, 1fr);
    }
    button {
      grid-auto-flow: column;
      padding-block: 0.25rem;
    }
  }
</style>
