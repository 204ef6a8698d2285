<script lang="ts">
  import { untrack } from 'svelte';
  import { eventsOf } from '../../app/alarms/events';
  import { alarmsSchema } from '../../app/alarms/settings';
  import { describeIssues } from '../../app/common/errors';
  import { utDate, utSecond } from '../../app/common/format';
  import type { Recording } from '../../app/replay/recording';
  import { periodAt } from '../../app/sky/setup';
  import AlarmBanner from '../alarms/AlarmBanner.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import Cards from '../live/Cards.svelte';
  import AlarmFields from '../settings/AlarmFields.svelte';
  import { station } from '../station/station.svelte';
  import NightChart from './NightChart.svelte';
  import { Playback } from './playback.svelte';

  const SPEEDS = [1, 10, 60, 300, 1800].map((speed) => [speed, `${speed}×`] as const);
  let { recording }: { recording: Recording } = $props();

  let rules = $state.raw(station.settings.alarms);
  let trial = $state(structuredClone(station.settings.alarms));
  let usesToday = $state(false);
  let editing = $state(false);
  let problem = $state('');
  const playback = untrack(() => new Playback(recording, rules));
  $effect(() => () => playback.stop());

  const { alarms, overall } = $derived(playback.moment);
  const { conditions, setup, isSeeingHeld } = $derived(playback.skyAhead ?? playback.moment);
  const { isAssumed } = $derived(periodAt(recording.setups, conditions.timeMs));
  const raised = $derived(
    playback.transitions.filter(({ transition, joined }) => transition === 'raised' && !joined).length,
  );

  function tryRules(event: SubmitEvent) {
    event.preventDefault();
    const parsed = alarmsSchema.safeParse(trial);
    problem = parsed.success ? '' : describeIssues(parsed.error);
    if (!parsed.success) return;
    playback.retry((rules = parsed.data), usesToday ? station.setup : null);
    editing = false;
  }
</script>

<div class="row">
  <button class="primary play" onclick={() => playback.toggle()}>{playback.playing ? 'Pause' : 'Play'}</button>
  <Segmented label="Speed" options={SPEEDS} bind:value={playback.speed} />
  <b class="tabular">{utDate(conditions.timeMs)} {utSecond(conditions.timeMs)} UT</b>
  <span class="muted">Target {setup.target?.name ?? 'unnamed'}{isAssumed ? ' (assumed)' : ''}</span>
  <button class="push" onclick={() => (editing = true)}>Try thresholds</button>
</div>

<NightChart {playback} />

<div class="cards">
  <Cards
    sky={conditions}
    {setup}
    floorPct={rules.signalFloorPct}
    hasOpacity={'tau225' in recording.tracks}
    editable={false}
    isHeld={isSeeingHeld}
  />
</div>

<div class="outcome" aria-busy={playback.skyAhead !== null}>
  {#if playback.skyAhead}<p class="moving muted">Working out the alarms up to {utSecond(playback.wantedMs)} UT…</p>{/if}
  <section class="stack" aria-label="Replayed alarms">
    {#each eventsOf(alarms) as alarm (alarm.id)}
      <AlarmBanner alarm={{ ...alarm, title: `${alarm.title} (replay)` }}>
        {#if !alarm.acknowledged}<button onclick={() => playback.acknowledge(alarm.id)}>Acknowledge</button>{/if}
      </AlarmBanner>
    {/each}
    {#if overall.alarmId === null}<p class="muted">{overall.text} at this moment of the replay.</p>{/if}
  </section>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (it scrolls, so a keyboard must reach it) -->
  <section class="panel small transitions" aria-label="Replayed transitions" tabindex="0">
    <h3>{raised} raised so far</h3>
    {#each playback.transitions.slice(-50).reverse() as entry, index (index)}
      <p>
        <span class="muted">{utSecond(entry.timeMs)}</span>
        {entry.title}: {entry.joined ? 'joined the event' : entry.transition}
      </p>
    {/each}
  </section>
</div>

{#if editing}
  <Dialog title="Thresholds for this replay only" onclose={() => (editing = false)}>
    <form class="stack" onsubmit={tryRules}>
      <AlarmFields bind:rules={trial} />
      <label class="row">
        <input type="checkbox" bind:checked={usesToday} /> Use today’s target and bands instead of that night’s
      </label>
      <p class="row">
        <button class="primary">Replay with these</button> <span class="error" role="alert">{problem}</span>
      </p>
    </form>
  </Dialog>
{/if}

<style>
  .play {
    min-width: 4.5rem;
  }
  /* Smaller than on Live, which leaves room for the chart and the alarms. */
  .cards :global(.gauge) {
    justify-self: center;
    width: min(100%, 11.5rem);
  }
  .cards :global(.panel) {
    padding-block: 0.4rem;
  }
  /* The last moment's alarms keep their room unseen, so that the chart does not move while it is dragged. */
  [aria-busy='true'] section {
    visibility: hidden;
  }
  .moving {
    position: absolute;
  }
  .outcome {
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr) 26rem;
    align-items: start;
    gap: 0.6rem;
  }
  /* Of one height, so that the chart does not change size as the list grows. */
  .transitions {
    height: 4.5rem;
    padding-block: 0.3rem;
    overflow: auto;
  }
  @media (max-width: 800px) {
    .outcome {
      grid-template-columns: minmax(0, 1fr);
    }
  }
  form {
    width: min(58rem, 88vw);
  }
</style>
