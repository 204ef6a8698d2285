<!-- The most urgent thing that the operator should know, on every view. -->
<script lang="ts">
  import { utMinute, utSecond } from '../../app/format';
  import { navigation } from '../shell/navigation.svelte';
  import { station } from '../station/station.svelte';
  import AlarmBanner from './AlarmBanner.svelte';
  import AlarmButtons from './AlarmButtons.svelte';
  import Banner from './Banner.svelte';
  import { headlineOf } from './headline';
  import { speaker } from './sounds.svelte';

  const { alarms, notices, instruments, timeMs } = $derived(station.state);
  const open = $derived(alarms.filter((alarm) => alarm.shelvedForS === null));
  const shelved = $derived(alarms.length - open.length);
  const unanswered = $derived(open.filter((alarm) => !alarm.acknowledged).length);
  const flooded = $derived(Object.entries(instruments).find(([, { status, cause }]) => status === 'live' && cause));
  const notice = $derived(
    flooded
      ? `The ${flooded[0]} instrument: ${flooded[1].cause} ${flooded[1].advice}`
      : notices[0] && `${utMinute(notices[0].timeMs)} UT · ${notices[0].text}`,
  );
  const headline = $derived(headlineOf(station.state));
  const silence = $derived(
    speaker.blocked ? 'Click for sound' : station.settings.alarms.volumePct === 0 ? 'Sound is off' : '',
  );
</script>

<section aria-label="Alarms">
  {#if station.lost}
    <Banner
      tone="critical"
      loud
      clipped
      headline="The station is not answering"
      aside="since {utSecond(timeMs)} UT"
      detail="Nothing here is live, and no alarm can reach this screen. Check that the station is running and can be reached."
    />
  {:else if 'id' in headline}
    <AlarmBanner alarm={headline} clipped><AlarmButtons alarm={headline} /></AlarmBanner>
  {:else}
    <Banner {...headline} clipped />
  {/if}
  <button onclick={() => (navigation.dialog = 'alarms')} title="List the alarms (L)">
    <span>{open.length} listed{unanswered > 0 ? `, ${unanswered} new` : ''}</span>
    <span class:muted={shelved === 0} class:marked={shelved > 0}>{shelved} shelved</span>
    {#if silence}<span class="marked">{silence}</span>{/if}
  </button>
  {#if notice}<p class="small muted" role="status" title={notice}>{notice}</p>{/if}
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.2rem 0.6rem;
    padding: 0 0.6rem;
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
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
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
