<script lang="ts">
  import { NightCalendar } from '../../app/night/calendar';
  import { spanOfDate } from '../../app/night/dates';
  import ArchiveSwitch from '../controls/ArchiveSwitch.svelte';
  import DateField from '../controls/DateField.svelte';
  import { attempt } from '../controls/toast.svelte';
  import { fetchCalendar } from '../night-log/calendar.svelte';
  import { answerTo } from '../station/answer.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import ReplayStage from './ReplayStage.svelte';

  let date = $state('');

  $effect(() => {
    const { source } = station;
    void attempt(async () => {
      const extent = await call('archiveExtent', { source });
      const lastMs = extent ? extent.toMs - 1 : station.nowMs();
      date = (await fetchCalendar({ fromMs: lastMs, toMs: lastMs + 1 }, source)).lastBegun(lastMs).date;
    });
  });

  const setups = answerTo('nightSetups', () => (date ? { span: spanOfDate(date), source: station.source } : null));
  const night = $derived(setups.value && new NightCalendar(setups.value).named(date));
  const answer = answerTo('recording', () => night && { span: night.bounds, source: station.source });
  const error = $derived(setups.error ?? answer.error);
  const recording = $derived(answer.value);
</script>

<section class="stack" aria-label="Replayed night">
  <div class="row">
    <h2>REPLAY</h2>
    <DateField label="Night of" value={date} onchoose={(chosen) => (date = chosen)} />
    <ArchiveSwitch />
    <p class="muted">Nothing in this frame is live. Live alarms go on, above it.</p>
  </div>
  {#if error}
    <p class="error" role="alert">{error}</p>
  {:else if night?.basis === 'skipped'}
    <p>A change of the site or hours left {date} without a night.</p>
  {:else if !recording}
    <p class="muted">{date ? 'Reading the night…' : 'Choose a night.'}</p>
  {:else if Object.keys(recording.tracks).length > 0}
    {#key recording}<ReplayStage {recording} />{/key}
  {:else}
    <p>The archive has no readings for the night of {date}.</p>
  {/if}
</section>

<style>
  section {
    gap: 0.45rem;
    min-height: 100%;
    padding: 0.5rem;
    border: 0.2rem dashed var(--accent);
    border-radius: 0.7rem;
  }
  h2 {
    padding: 0.1rem 0.7rem;
    border-radius: 0.3rem;
    background: var(--accent);
    color: var(--on-accent);
    font-size: 1.3rem;
    letter-spacing: 0.08em;
  }
</style>
