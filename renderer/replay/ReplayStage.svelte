<script lang="ts">
  import { untrack } from 'svelte';
  import { alarmsSchema } from '../../app/alarms/settings';
  import { describeIssues } from '../../app/errors';
  import { utDate, utSecond } from '../../app/format';
  import type { Recording } from '../../app/replay/recording';
  import AlarmBanner from '../alarms/AlarmBanner.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import Segmented from '../controls/Segmented.svelte';
  import Cards from '../live/Cards.svelte';
  import AlarmFields from '../settings/AlarmFields.svelte';
  import { station } from '../station/station.svelte';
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

  const { conditions, setup, alarms } = $derived(playback.frame);
  const raised = $derived(playback.transitions.filter(({ transition }) => transition === 'raised').length);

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
  <input
    type="range"
    aria-label="Replay time"
    aria-valuetext="{utSecond(playback.wantedMs)} UT"
    min={recording.fromMs}
    max={recording.toMs}
    step="60000"
    bind:value={() => playback.wantedMs, (timeMs) => playback.seek(timeMs)}
  />
  <b aria-busy={playback.catchingUp}>{utDate(conditions.timeMs)} {utSecond(conditions.timeMs)} UT</b>
  <span class="muted">Target {setup.target?.name ?? 'unnamed'}</span>
  <button onclick={() => (editing = true)}>Try thresholds</button>
</div>

<Cards
  sky={conditions}
  {setup}
  floorPct={rules.signalFloorPct}
  hasOpacity={'tau225' in recording.tracks}
  editable={false}
/>

<div class="outcome">
  <section class="stack" aria-label="Replayed alarms">
    {#each alarms as alarm (alarm.id)}
      <AlarmBanner alarm={{ ...alarm, title: `${alarm.title} (replay)` }} clipped>
        {#if !alarm.acknowledged}<button onclick={() => playback.acknowledge(alarm.id)}>Acknowledge</button>{/if}
      </AlarmBanner>
    {:else}
      <p class="muted">No alarm at this moment of the replay.</p>
    {/each}
  </section>
  <section class="panel small" aria-label="Replayed transitions">
    <h3>{raised} raised so far</h3>
    {#each playback.transitions.slice(-50).reverse() as entry, index (index)}
      <p><span class="muted">{utSecond(entry.timeMs)}</span> {entry.title}: {entry.transition}</p>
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
  [type='range'] {
    flex: 1;
  }
  .outcome {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 26rem;
    align-items: start;
    gap: 0.6rem;
  }
  form {
    width: min(58rem, 88vw);
  }
</style>
