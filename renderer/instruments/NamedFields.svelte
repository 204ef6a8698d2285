<!-- Values that are found by name: SMA-X keys, or the labels and columns of a telescope's lines. -->
<script lang="ts">
  import { fieldInfo, type FieldName } from '../../app/instruments/fields';
  import { impliedUnit } from '../../app/instruments/smax-keys';
  import type { InstrumentRole } from '../../app/quantities/roles';
  import { QUANTITIES, QUANTITY_NAMES } from '../../app/quantities/table';
  import { TELESCOPE_FIELDS } from '../../app/telescope/report';
  import type { Draft, NamedDraft } from './draft';

  let { role, draft = $bindable() }: { role: InstrumentRole; draft: Draft } = $props();

  const isSmax = $derived(draft.driver === 'smax');
  const names: readonly FieldName[] = $derived(
    role === 'telescope' ? TELESCOPE_FIELDS : QUANTITY_NAMES.filter((name) => QUANTITIES[name].role === role),
  );
  const unused = $derived(names.filter((name) => !draft.named.some((field) => field.name === name)));
  // A phase monitor gives one measure of the seeing.
  const next = $derived(role === 'phase' ? undefined : unused[0]);

  const unitName = ({ name, where, unit }: NamedDraft) =>
    unit ?? impliedUnit(name, where) ?? fieldInfo(name).units[0]?.name;
</script>

{#each draft.named as field, index (field)}
  {@const { units } = fieldInfo(field.name)}
  <fieldset aria-label="Value {index + 1}">
    <label class="field">
      <span>Quantity</span>
      <select bind:value={() => field.name, (name) => Object.assign(field, { name, unit: null })}>
        {#each names.filter((name) => name === field.name || unused.includes(name)) as name (name)}
          <option value={name}>{fieldInfo(name).label}</option>
        {/each}
      </select>
    </label>
    {#if units.length > 0}
      <label class="field">
        <span>Unit</span>
        <select bind:value={() => unitName(field), (unit) => (field.unit = unit ?? null)}>
          {#each units as { name } (name)}<option value={name}>{name.replace('um', 'µm')}</option>{/each}
        </select>
      </label>
    {/if}
    {#if index > 0}<button type="button" onclick={() => draft.named.splice(index, 1)}>Remove</button>{/if}
    <label class="field where">
      <span>{isSmax ? 'Key' : 'Label, or column number'}</span>
      <input
        bind:value={field.where}
        placeholder={isSmax ? 'TABLE:FIELD or TABLE:FIELD[6]' : draft.named.length === 1 ? 'the whole line' : ''}
        spellcheck="false"
      />
    </label>
  </fieldset>
{/each}
{#if next}
  <div class="row">
    <button type="button" onclick={() => draft.named.push({ name: next, where: '', unit: null })}>Add a value</button>
  </div>
{/if}

<style>
  fieldset {
    display: grid;
    grid-template-columns: minmax(0, 2fr) minmax(0, 1fr) 6rem;
    align-items: end;
    gap: 0.6rem;
    margin: 0;
    padding: 0;
    border: 0;
  }
  .where {
    grid-column: 1 / -1;
  }
</style>
