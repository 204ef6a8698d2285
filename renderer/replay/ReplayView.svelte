<script lang="ts">
  import { nightAt, nightBounds } from '../../app/night/bounds';
  import ArchiveSwitch from '../controls/ArchiveSwitch.svelte';
  import DateField from '../controls/DateField.svelte';
  import { attempt } from '../controls/toast.svelte';
  import { answerTo } from '../station/answer.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import ReplayStage from './ReplayStage.svelte';

  let date = $state('');

  $effect(() => {
    const { source } = station;
    void attempt(async () => {
      const extent = await call('archiveExtent', { source });
      date = nightAt(extent ? extent.toMs - 1 : station.nowMs(), station.setup).date;
    });
  });

  const answer = answerTo('recording', () =>
    date ? { span: nightBounds(date, station.setup), source: station.source } : null,
  );
  const recording = $derived(answer.value);
</script>

<section class="stack" aria-label="Replayed night">
  <div class="row">
    <h2>REPLAY</h2>
    <DateField label="Night of" value={date} onchoose={(chosen) => (date = chosen)} />
    <ArchiveSwitch />
    <p class="muted">Nothing in this frame is live. Live alarms go on, above it.</p>
  </div>
  {#if answer.error}
    <p class="error" role="alert">{answer.error}</p>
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
