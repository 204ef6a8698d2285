<script lang="ts">
  import { withoutFlags } from '../../app/import/question';
  import { describeTime, describeUnused } from '../../app/import/report';
  import Glyph from '../controls/Glyph.svelte';
  import { attempt } from '../controls/toast.svelte';
  import Answers from './Answers.svelte';
  import ColumnTable from './ColumnTable.svelte';
  import FormatFields from './FormatFields.svelte';
  import { importer } from './importer.svelte';
  import MonitorFields from './MonitorFields.svelte';
  import StoredTable from './StoredTable.svelte';

  let { name }: { name: string } = $props();
  let form: HTMLFormElement;

  const { preview, error } = $derived(importer);
  const isSettled = $derived(preview?.questions.length === 0 && !error);
  const needsMonitor = $derived(preview?.sources.some(({ quantity }) => /^(phase|path)/.test(quantity)));

  // Not on submit: Enter in a field should refresh the preview, not start the import.
  const start = () => form.reportValidity() && attempt(() => importer.start());
</script>

<form
  class="panel stack"
  aria-label="Import {name}"
  aria-busy={importer.isPreviewing}
  bind:this={form}
  onsubmit={(event) => event.preventDefault()}
>
  <div class="row">
    <h2>{name}</h2>
    <button type="button" class="push" onclick={() => importer.close()}>Discard</button>
    <button type="button" class="primary" disabled={!isSettled} onclick={start}>Import</button>
  </div>
  {#if error}<p class="error" role="alert"><Glyph shape="critical" /> {error}</p>{/if}
  {#each preview?.questions ?? [] as { problem, answers } (problem)}
    <div class="row asked">
      <p class="question" role="alert"><Glyph shape="warning" /> {problem}</p>
      <Answers {answers} onchoose={(answer) => importer.answer(answer)} />
    </div>
  {/each}
  <FormatFields />
  {#if preview}
    <h3>As written</h3>
    <div class="scrolls"><ColumnTable {preview} /></div>
    {#if needsMonitor}<MonitorFields />{/if}
    {#if isSettled}
      <h3>As it will be stored</h3>
      <div class="stored">
        <StoredTable {preview} />
        <div class="stack">
          {#each describeTime(preview.understood) as line (line)}<p>{line}</p>{/each}
          {#each preview.notes as note (note)}<p><Glyph shape="advisory" /> {withoutFlags(note)}</p>{/each}
          {#each describeUnused(preview.understood) as line (line)}<p class="muted">{withoutFlags(line)}</p>{/each}
        </div>
      </div>
    {/if}
  {:else if !error}
    <p class="muted">Reading the file…</p>
  {/if}
</form>

<style>
  h2 {
    overflow-wrap: anywhere;
  }
  .question {
    color: var(--warning);
  }
  .asked {
    flex-wrap: wrap;
  }
  .scrolls {
    overflow-x: auto;
  }
  .stored {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 0.6rem 2.5rem;
  }
  .stored > div {
    flex: 1 1 20rem;
  }
</style>
