<script lang="ts">
  import type { QuestionTopic } from '../../app/import/question';
  import { station } from '../station/station.svelte';
  import Choice from './Choice.svelte';
  import {
    DATE_ORDER_LABELS,
    DECIMAL_LABELS,
    ENCODING_LABELS,
    SEPARATOR_LABELS,
    TIME_FORMAT_LABELS,
    zoneLabels,
  } from './choices';
  import { importer } from './importer.svelte';

  const MISSING_PARTS = [
    ['date', 'Date of the first row', 'YYYY-MM-DD'],
    ['year', 'Year of the first row', 'YYYY'],
  ] as const;

  const { options, preview } = $derived(importer);
  const asked = (topic: QuestionTopic) => preview?.questions.some((question) => question.topic === topic);
  const found = (label: string | undefined) => (label ? `${label} (found)` : 'Automatic');

  function setMissing(text: string) {
    void importer.change({ missing: text.split(/\s+/).filter(Boolean) });
  }
</script>

<div class="fields">
  <Choice
    label="Time zone"
    choices={zoneLabels(station.settings.site.zone)}
    value={options.zone}
    automatic={found(preview?.time.zone)}
    isAsked={asked('zone')}
    onchange={(zone) => importer.change({ zone })}
  />
  <Choice
    label="Time format"
    choices={TIME_FORMAT_LABELS}
    value={options.timeFormat}
    automatic={found(preview?.time.format && TIME_FORMAT_LABELS[preview.time.format])}
    isAsked={asked('timeFormat')}
    onchange={(timeFormat) => importer.change({ timeFormat })}
  />
  {#each MISSING_PARTS as [key, label, placeholder] (key)}
    {#if asked(key) || options[key]}
      <label class="field">
        <span>{label}</span>
        <input
          value={options[key] ?? ''}
          {placeholder}
          aria-invalid={asked(key)}
          onchange={({ currentTarget }) => importer.change({ [key]: currentTarget.value.trim() || undefined })}
        />
      </label>
    {/if}
  {/each}
  <Choice
    label="Date order"
    choices={DATE_ORDER_LABELS}
    value={options.dateOrder}
    automatic="Automatic"
    isAsked={asked('dateOrder')}
    onchange={(dateOrder) => importer.change({ dateOrder })}
  />
  <Choice
    label="Separator"
    choices={SEPARATOR_LABELS}
    value={options.separator}
    automatic={found(preview ? SEPARATOR_LABELS[preview.separator] : undefined)}
    onchange={(separator) => importer.change({ separator, time: undefined, columns: undefined, units: undefined })}
  />
  <Choice
    label="Decimal mark"
    choices={DECIMAL_LABELS}
    value={options.decimal}
    automatic="Automatic"
    isAsked={asked('decimal')}
    onchange={(decimal) => importer.change({ decimal })}
  />
  <Choice
    label="Encoding"
    choices={ENCODING_LABELS}
    value={options.encoding}
    automatic={found(ENCODING_LABELS[preview?.encoding ?? ''])}
    onchange={(encoding) => importer.change({ encoding })}
  />
  <label class="field">
    <span>Other missing values</span>
    <input
      value={options.missing?.join(' ') ?? ''}
      placeholder="such as -1 99.9"
      onchange={({ currentTarget }) => setMissing(currentTarget.value)}
    />
  </label>
</div>

<style>
  .fields {
    grid-template-columns: repeat(auto-fill, minmax(11.5rem, 1fr));
  }
  input[aria-invalid='true'] {
    border: 1px dashed var(--warning);
  }
</style>
