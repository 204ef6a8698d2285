<script lang="ts">
  import { counted, utDate } from '../../app/common/format';
  import { describeOutcome, describeSpan, type ImportSummary } from '../../app/import/summary';
  import { QUANTITIES } from '../../app/quantities/table';
  import { attempt, toast } from '../controls/toast.svelte';
  import { navigation } from '../shell/navigation.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { importer } from './importer.svelte';
  import Dialog from '../controls/Dialog.svelte';
  import SummaryLines from './SummaryLines.svelte';

  let imports = $state.raw<ImportSummary[]>([]);
  let detailed = $state.raw<ImportSummary | null>(null);
  let doomed = $state.raw<ImportSummary | null>(null);
  let isUndoing = $state(false);

  $effect(() => {
    void station.archiveRevision;
    void attempt(async () => (imports = await call('listImports', {})));
  });

  function show({ firstMs, lastMs }: ImportSummary) {
    station.source = 'site';
    Object.assign(navigation, {
      view: 'History',
      showSpan: { fromMs: firstMs, toMs: Math.max(lastMs, firstMs + 60_000) },
    });
  }

  async function undo({ id, file }: ImportSummary) {
    isUndoing = true;
    if (await attempt(() => call('undoImport', { id: id as number }))) {
      toast(`The import of ${file} was undone`);
      importer.run = null;
    }
    [isUndoing, doomed] = [false, null];
  }
</script>

{#if imports.length > 0}
  <section class="panel stack" aria-label="Imports so far">
    <h2>Imports so far</h2>
    <table>
      <thead>
        <tr>
          <th>No.</th><th>File</th><th>Holds</th><th>Covers (UT)</th><th>Taken</th><th>Imported</th>
          <th><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        {#each imports as summary (summary.id)}
          <tr>
            <td>{summary.id}</td>
            <td class="file">{summary.file}</td>
            <td>{summary.sources.map(({ quantity }) => QUANTITIES[quantity].label).join(', ')}</td>
            <td class="date">{utDate(summary.firstMs)} to {utDate(summary.lastMs)}</td>
            <td>{counted(summary.rowsTaken, 'row')}</td>
            <td class="date">{utDate(summary.importedMs)}</td>
            <td class="actions">
              <button onclick={() => show(summary)}>Show in History</button>
              <button onclick={() => (detailed = summary)}>Details</button>
              <button onclick={() => (doomed = summary)}>Undo…</button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </section>
{/if}

{#if detailed}
  <Dialog title={describeOutcome(detailed)} onclose={() => (detailed = null)}>
    <SummaryLines summary={detailed} />
  </Dialog>
{/if}

{#if doomed}
  {@const summary = doomed}
  <Dialog title="Undo the import of {summary.file}?" onclose={() => (doomed = null)}>
    <div class="stack">
      <p>This removes its readings, {describeSpan(summary)}. Live readings and other imports stay.</p>
      <p>
        <button class="primary" disabled={isUndoing} onclick={() => undo(summary)}>
          {isUndoing ? 'Removing…' : `Remove ${counted(summary.rowsTaken, 'row')}`}
        </button>
      </p>
    </div>
  </Dialog>
{/if}

<style>
  .date {
    white-space: nowrap;
  }
  .file {
    overflow-wrap: anywhere;
  }
  .actions {
    text-align: right;
    white-space: nowrap;
  }
</style>
