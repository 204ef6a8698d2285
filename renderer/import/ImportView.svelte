<script lang="ts">
  import { onMount } from 'svelte';
  import { attempt } from '../controls/toast.svelte';
  import { call } from '../station/call';
  import { station } from '../station/station.svelte';
  import { importer } from './importer.svelte';
  import ImportForm from './ImportForm.svelte';
  import ImportList from './ImportList.svelte';
  import Outcome from './Outcome.svelte';
  import Progress from './Progress.svelte';

  let picker: HTMLInputElement;
  let isOver = $state(false);
  const { file, run } = $derived(importer);

  onMount(() => void attempt(() => importer.follow({ onlyIfRunning: true })));

  function take(files: FileList | null | undefined) {
    if (files?.[0]) void importer.choose(files[0]);
    picker.value = '';
  }

  function drag(event: DragEvent) {
    event.preventDefault();
    isOver = event.type === 'dragover';
    if (event.type === 'drop') take(event.dataTransfer?.files);
  }
</script>

<div class="stack">
  {#if run?.status === 'running'}
    <Progress
      label="Importing {run.file}"
      fraction={run.progress}
      oncancel={() => attempt(() => call('cancelImport', {}))}
    />
  {:else}
    {#if run}<Outcome {run} />{/if}
    {#if file?.upload}
      <ImportForm name={file.name} />
    {:else if file}
      <Progress label="Opening {file.name}" fraction={file.sent} oncancel={() => importer.close()} />
    {:else}
      <section
        class="panel stack drop"
        class:isOver
        aria-label="Choose a log"
        ondragover={drag}
        ondragleave={drag}
        ondrop={drag}
      >
        <h2>Bring in a log</h2>
        <p class="muted">
          Seeing, phase, opacity, or weather such as humidity and wind, as CSV, other text in columns, or Campbell TOA5.
          <br />You see a preview first, and any import can be undone.
        </p>
        <p><button class="primary" onclick={() => picker.click()}>Choose a file…</button> or drop one here</p>
        {#if importer.error}<p class="error" role="alert">{importer.error}</p>{/if}
      </section>
    {/if}
  {/if}
  {#if station.simulated}
    <p class="muted">Imports go into the site’s real archive, not the simulator’s.</p>
  {/if}
  <ImportList />
</div>

<input type="file" hidden bind:this={picker} onchange={() => take(picker.files)} />

<style>
  .drop {
    align-items: center;
    padding-block: 2rem;
    border-style: dashed;
    text-align: center;
  }
  .isOver {
    border: 1px solid var(--accent);
  }
</style>
