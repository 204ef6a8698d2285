<script lang="ts" generics="Of extends Study">
  import type { Asked, Studied } from '../../app/commands/study';
  import { checkStudyFileSize } from '../../app/studies/options';
  import type { Study } from '../../app/studies/result';
  import { parseNumber } from '../controls/parse-number';
  import Choice from '../import/Choice.svelte';
  import * as labels from '../import/choices';
  import { discardUpload, uploadFile } from '../import/upload';
  import { station } from '../station/station.svelte';
  import type { StudyState } from './study-state.svelte';

  type Field = [key: string, label: string, choices?: Partial<Record<string, string>>];
  interface Props {
    studyState: StudyState<Of>;
    kind: 'factor' | 'allan';
    /** The study's own options, ahead of the reader's. */
    fields: Field[];
    study: (file: { from: 'file'; uploadId: string; options: object }) => Promise<Studied<Of> | Asked>;
  }
  const { studyState, kind, fields, study }: Props = $props();
  let picker: HTMLInputElement;

  const PHASE_UNITS = { deg: 'Degrees', rad: 'Radians', um: 'µm of path', mm: 'mm of path' };
  const unitField: Field = $derived(
    kind === 'factor'
      ? ['units.phaseRmsDeg', 'Unit of the rms', PHASE_UNITS]
      : ['units.phaseDeg', 'Unit of the phase', PHASE_UNITS],
  );
  const READER_FIELDS: Field[] = [
    ['time', 'Time columns'],
    ['timeFormat', 'Time format', { elapsed: 'Elapsed', ...labels.TIME_FORMAT_LABELS }],
    ['date', 'Date, if it has none'],
    ['year', 'Year, if it has none'],
    ['zone', 'Time zone', labels.zoneLabels(station.settings.site.zone)],
    ['dateOrder', 'Date order', labels.DATE_ORDER_LABELS],
    ['separator', 'Separator', labels.SEPARATOR_LABELS],
    ['decimal', 'Decimal mark', labels.DECIMAL_LABELS],
    ['encoding', 'Encoding', labels.ENCODING_LABELS],
  ];

  function studyUpload(uploadId: string) {
    const columns: Record<string, string> = {};
    const units: Record<string, string> = {};
    const options: Record<string, unknown> = { columns, units };
    for (const [key, text] of Object.entries(studyState.answers)) {
      if (!text?.trim()) continue;
      if (key.startsWith('columns.')) columns[key.slice('columns.'.length)] = text;
      else if (key.startsWith('units.')) units[key.slice('units.'.length)] = text;
      else options[key] = key === 'rateHz' ? parseNumber(text) : text;
    }
    return study({ from: 'file', uploadId, options });
  }

  async function upload(file: File) {
    const earlier = studyState.file;
    Object.assign(studyState, { file: null, answers: {} });
    checkStudyFileSize(kind, file.size);
    if (earlier) discardUpload(earlier.uploadId);
    const uploadId = await uploadFile(file);
    studyState.file = { name: file.name, uploadId };
    return studyUpload(uploadId);
  }

  function chosen() {
    const file = picker.files?.[0];
    // So that the same file, once mended, can be chosen again.
    picker.value = '';
    if (file) void studyState.run(() => upload(file));
  }

  function again(event: SubmitEvent) {
    event.preventDefault();
    const { file } = studyState;
    if (file) void studyState.run(() => studyUpload(file.uploadId));
  }
</script>

<div class="row">
  <input bind:this={picker} type="file" hidden onchange={chosen} />
  <button disabled={studyState.busy} onclick={() => picker.click()}>Choose a file…</button>
  <span class="name">{studyState.file?.name}</span>
</div>
{#if studyState.file}
  <details open={studyState.isQuestion || (!studyState.result && !studyState.busy)}>
    <summary>How to read it</summary>
    <form onsubmit={again}>
      {#each [...fields, unitField, ...READER_FIELDS] as [key, label, choices] (key)}
        {#if choices}
          <Choice
            {label}
            {choices}
            value={studyState.answers[key]}
            automatic="Automatic"
            onchange={(choice) => (studyState.answers[key] = choice ?? '')}
          />
        {:else}
          <label class="field">
            <span>{label}</span><input bind:value={studyState.answers[key]} placeholder="automatic" />
          </label>
        {/if}
      {/each}
      <button class="primary" disabled={studyState.busy}>Read again</button>
    </form>
    <p class="small muted">Give a column by its heading, or by its number from 1.</p>
  </details>
{/if}

<style>
  .name {
    overflow-wrap: anywhere;
  }
  summary {
    cursor: pointer;
  }
  form {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    align-items: end;
    gap: 0.4rem 0.6rem;
    margin: 0.4rem 0;
  }
</style>
