<script lang="ts">
  import { onDestroy } from 'svelte';
  import { messageOf } from '../../app/common/errors';
  import type { ImportReport } from '../../app/targets/add-sources';
  import { checkListSize, QUESTIONS, type Answers } from '../../app/targets/source-list';
  import { reportLine } from '../../app/targets/wording';
  import NumberField from '../controls/NumberField.svelte';
  import { toast } from '../controls/toast.svelte';
  import Choice from '../import/Choice.svelte';
  import { discardUpload, uploadFile } from '../import/upload';
  import { navigation } from '../shell/navigation.svelte';
  import { call } from '../station/call';
  import ImportPreview from './ImportPreview.svelte';

  let picker: HTMLInputElement;
  let file = $state.raw<{ name: string; uploadId: string }>();
  let answers = $state<Answers>({});
  let replace = $state(false);
  let report = $state.raw<ImportReport>();
  let problem = $state('');
  let isBusy = $state(false);

  const request = $derived(file && { uploadId: file.uploadId, answers: { ...answers }, replace });
  const changeCount = $derived(report?.sources.filter(({ outcome }) => outcome !== 'kept').length ?? 0);

  function forget() {
    if (file) discardUpload(file.uploadId);
    [file, report, answers, replace, problem] = [undefined, undefined, {}, false, ''];
  }
  onDestroy(forget);

  async function take(chosen: File | undefined) {
    if (!chosen) return;
    forget();
    try {
      checkListSize(chosen.size);
      file = { name: chosen.name, uploadId: await uploadFile(chosen) };
    } catch (error) {
      problem = messageOf(error);
    }
    picker.value = '';
  }

  $effect(() => {
    if (!request) return;
    let isLatest = true;
    isBusy = true;
    call('previewTargets', request)
      .then((result) => isLatest && ([report, problem] = [result, '']))
      .catch((error: unknown) => isLatest && (problem = messageOf(error)))
      .finally(() => isLatest && (isBusy = false));
    return () => (isLatest = false);
  });

  async function save(event: SubmitEvent) {
    event.preventDefault();
    if (!request) return;
    isBusy = true;
    try {
      toast(`Imported. ${reportLine(await call('importTargets', request))}`);
      navigation.dialog = null;
    } catch (error) {
      problem = messageOf(error);
    }
    isBusy = false;
  }
</script>

<form class="stack" onsubmit={save}>
  <div class="row">
    <input type="file" hidden bind:this={picker} onchange={() => take(picker.files?.[0])} />
    <button type="button" class:primary={!file} onclick={() => picker.click()}>Choose a file</button>
    <span class:muted={!file}>{file?.name ?? 'A JCMT catalogue, an IRAM .sou, or a table with Name, RA and Dec'}</span>
  </div>
  {#each report?.questions ?? [] as topic (topic)}
    <div class="row question">
      {#if topic === 'equinox'}
        <Choice
          label="Equinox"
          choices={{ J2000: 'J2000', B1950: 'B1950' }}
          value={answers.equinox}
          automatic=""
          isAsked={!answers.equinox}
          onchange={(value) => (answers.equinox = value)}
        />
      {:else if topic === 'raUnit'}
        <Choice
          label="Right ascension in"
          choices={{ degrees: 'degrees', hours: 'hours' }}
          value={answers.raUnit}
          automatic=""
          isAsked={!answers.raUnit}
          onchange={(value) => (answers.raUnit = value)}
        />
      {:else}
        <NumberField
          label="Wavelength of the fluxes"
          unit="mm"
          empty="not known"
          bind:value={() => answers.fluxWavelengthMm, (mm) => (answers.fluxWavelengthMm = mm || undefined)}
        />
      {/if}
      {#if answers[topic] === undefined}<p>{QUESTIONS[topic]}</p>{/if}
    </div>
  {/each}
  {#if problem}
    <p class="error" role="alert">{problem}</p>
  {:else if report}
    <ImportPreview {report} />
  {/if}
  {#if report}
    <div class="row">
      <button class="primary" disabled={isBusy || changeCount === 0 || problem !== ''}>Import</button>
      {#if report.sources.some(({ savedAs }) => savedAs)}
        <label class="row">
          <input type="checkbox" bind:checked={replace} />
          Let the file’s positions and fluxes replace those of saved targets
        </label>
      {/if}
    </div>
  {/if}
</form>

<style>
  form {
    width: min(60rem, 86vw);
  }
  .question {
    display: grid;
    grid-template-columns: 13rem 1fr;
    align-items: end;
    gap: 1rem;
  }
</style>
