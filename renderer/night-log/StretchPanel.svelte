<script lang="ts">
  import type { Span } from '../../app/common/clock';
  import { MAX_NOTE_LENGTH } from '../../app/commands/night-log';
  import { summaryCards, summaryWarnings } from '../../app/night/content/summary-cards';
  import { bestStretchText } from '../../app/night/content/summary-sections';
  import { spanInWords } from '../../app/night/content/wording';
  import { station } from '../station/station.svelte';
  import { answerTo } from '../station/answer.svelte';
  import FlagDialog from './FlagDialog.svelte';
  import FlagList from './FlagList.svelte';
  import ReportCard from './ReportCard.svelte';
  import { trySnapshot } from './snapshot';
  import Warnings from './Warnings.svelte';

  let { span }: { span: Span } = $props();
  let note = $state('');
  let saving = $state(false);
  let flagging = $state(false);

  const answer = answerTo(
    'stretchSummary',
    () => ({ span: { fromMs: span.fromMs, toMs: span.toMs }, source: station.source }),
    () => station.archiveRevision,
  );
  const summary = $derived(answer.value);
  const best = $derived(summary && bestStretchText(summary));

  async function snapshot(event: SubmitEvent) {
    event.preventDefault();
    saving = true;
    if (await trySnapshot({ span, note })) note = '';
    saving = false;
  }
</script>

<section class="stack" aria-label="Statistics of the stretch">
  {#if station.simulated && station.source === 'station'}
    <p class="small"><span class="simulated">SIMULATED</span></p>
  {/if}
  <p class="small">{spanInWords(summary ?? span)}</p>
  {#if !station.readOnly}
    <form onsubmit={snapshot}>
      <input aria-label="Note for the snapshot" placeholder="Note" maxlength={MAX_NOTE_LENGTH} bind:value={note} />
      <button disabled={saving}>Snapshot stretch</button>
    </form>
    <p class="small"><button onclick={() => (flagging = true)}>Flag as bad…</button></p>
  {/if}
  {#if answer.error}
    <p class="error" role="alert">{answer.error}</p>
  {:else if summary}
    <Warnings warnings={summaryWarnings(summary)} />
    <FlagList flags={summary.flags} />
    {#each summaryCards(summary) as card, index (index)}<ReportCard {card} compact />{/each}
    {#if best}<p class="small"><span class="muted">Best stretch</span> {best}</p>{/if}
  {:else}
    <p class="muted">Working it out…</p>
  {/if}
</section>
{#if flagging}<FlagDialog {span} onclose={() => (flagging = false)} />{/if}

<style>
  section {
    gap: 0.4rem;
  }
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.4rem;
  }
</style>
