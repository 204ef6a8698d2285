<script lang="ts">
  import { MINUTE_MS } from '../../app/common/clock';
  import { utDateTime } from '../../app/common/format';
  import { addDays, isNightDate } from '../../app/night/dates';
  import ArchiveSwitch from '../controls/ArchiveSwitch.svelte';
  import DateField from '../controls/DateField.svelte';
  import { navigation } from '../shell/navigation.svelte';
  import { station } from '../station/station.svelte';
  import { answerTo } from '../station/answer.svelte';
  import Entries from './Entries.svelte';
  import NoteForm from './NoteForm.svelte';
  import ReportDownloads from './ReportDownloads.svelte';
  import ReportPage from './ReportPage.svelte';

  /** Undefined follows the present. */
  let chosen = $state<string>();
  const minute = $derived(Math.floor(station.state.timeMs / MINUTE_MS));

  const logAnswer = answerTo(
    'nightLog',
    () => ({ night: chosen, source: station.source }),
    () => [station.archiveRevision, minute, station.lost],
  );
  const log = $derived(logAnswer.value);
  const night = $derived(chosen ?? log?.night);
  const begunNight = $derived(log && log.bounds.fromMs < station.state.timeMs ? log.night : null);
  const report = answerTo(
    'nightReport',
    () => (begunNight ? { night: begunNight, source: station.source } : null),
    () => [station.archiveRevision, Math.min(minute, (log?.bounds.toMs ?? 0) / MINUTE_MS), station.lost],
  );
  const error = $derived(logAnswer.error ?? report.error);

  const choose = (date: string) => isNightDate(date) && (chosen = date);
  const step = (days: number) => night && choose(addDays(night, days));
  const showInHistory = () => log && Object.assign(navigation, { showSpan: log.bounds, view: 'History' });
</script>

<div class="stack">
  <div class="row">
    <button aria-label="Previous night" onclick={() => step(-1)}>‹</button>
    <DateField label="Night, by its UT date" hideLabel value={night ?? ''} onchoose={choose} />
    <button aria-label="Next night" onclick={() => step(1)}>›</button>
    <button disabled={!chosen} onclick={() => (chosen = undefined)}>Latest</button>
    <button disabled={!begunNight} onclick={showInHistory}>Show in History</button>
    <ArchiveSwitch />
    <ReportDownloads night={begunNight} />
  </div>
  <div class="columns">
    <section class="stack" aria-label="Night report">
      {#if log?.lastNightWithData && log.lastNightWithData < log.night}
        {@const last = log.lastNightWithData}
        <p><button onclick={() => choose(last)}>Go to the last night with data, {last}</button></p>
      {/if}
      {#if error}
        <p class="panel error" role="alert">{error}</p>
      {:else if report.value}
        <ReportPage model={report.value} />
      {:else if log && !begunNight}
        <p class="panel muted">This night begins at {utDateTime(log.bounds.fromMs)} UT. Its report will start then.</p>
      {:else}
        <p class="panel muted">Working out the report…</p>
      {/if}
    </section>
    <section class="panel stack" aria-label="Log entries">
      <h2>Notes and snapshots</h2>
      <NoteForm {log} onadded={(added) => added !== night && choose(added)} />
      {#if log}<Entries {log} />{/if}
    </section>
  </div>
</div>

<style>
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 23rem;
    align-items: start;
    gap: 0.6rem;
  }
  @media (max-width: 900px) {
    .columns {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
