<script lang="ts">
  import { withoutFlags } from '../../app/import/question';
  import { describeOutcome, type ImportRun } from '../../app/import/summary';
  import Glyph from '../controls/Glyph.svelte';
  import SummaryLines from './SummaryLines.svelte';

  let { run }: { run: ImportRun } = $props();
</script>

<section class="panel stack" role={run.status === 'failed' ? 'alert' : 'status'} aria-label="Outcome">
  {#if run.status === 'done'}
    <h2><Glyph shape={run.summary.id === null ? 'unknown' : 'ok'} /> {describeOutcome(run.summary)}</h2>
    <SummaryLines summary={run.summary} />
  {:else if run.status === 'failed'}
    <h2 class="error"><Glyph shape="critical" /> Nothing was imported from {run.file}</h2>
    <p>{withoutFlags(run.error)}</p>
  {:else}
    <h2>Cancelled: nothing was imported from {run.file}</h2>
  {/if}
</section>
