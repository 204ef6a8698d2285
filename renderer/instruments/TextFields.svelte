<!-- Which numbers in a line of text are read, and what they mean. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { serves } from '../../app/instruments/roles';
  import { cellsOf, likelyCell, type Cell } from '../../app/instruments/text-line';
  import type { Role } from '../../app/quantities/roles';
  import { QUANTITIES, QUANTITY_NAMES, type Quantity } from '../../app/quantities/table';
  import { unitOf } from '../../app/quantities/units';
  import { fieldDraftOf, type Draft, type FieldDraft } from './draft';
  import NumberField from '../controls/NumberField.svelte';

  let { role, sample, draft = $bindable() }: { role: Role; sample: string | null; draft: Draft } = $props();

  let activeIndex = $state(0);
  const active = $derived(draft.fields[activeIndex] ?? draft.fields[0]);
  const cells = $derived(sample === null ? [] : cellsOf(sample, draft.decimalComma));
  const unused = $derived(
    QUANTITY_NAMES.filter(
      (name) => QUANTITIES[name].role !== 'phase' && !draft.fields.some(({ quantity }) => quantity === name),
    ),
  );

  const choicesFor = ({ quantity }: FieldDraft) =>
    QUANTITY_NAMES.filter(
      (name) => name === quantity || (serves(quantity, role) ? serves(name, role) : unused.includes(name)),
    );

  function isChosen(cell: Cell, field = active): boolean {
    if (field?.foundBy === 'label') return cell.label?.toLowerCase() === field.label.toLowerCase();
    return field?.foundBy === 'column' ? cell.column === field.column : cells.length === 1;
  }

  function setQuantity(field: FieldDraft, quantity: Quantity, unit: string | null = field.unit) {
    Object.assign(field, { quantity, unit: (unitOf(quantity, unit ?? undefined) ?? unitOf(quantity))?.name });
  }

  function choose(cell: Cell) {
    if (!active) return;
    const label = cells.filter((other) => other.label === cell.label).length === 1 ? cell.label : null;
    const foundBy = label ? 'label' : cells.length > 1 ? 'column' : 'alone';
    Object.assign(active, { foundBy, label: label ?? '', column: cell.column });
    if (foundBy === 'column') draft.columnCount = cells.length;
    // A unit printed beside the number says what it is. An rms is likelier than a raw sample.
    const { unit } = cell;
    const fitting = [active.quantity, ...choicesFor(active).toReversed()].find((name) => unit && unitOf(name, unit));
    if (fitting) setQuantity(active, fitting, unit);
  }

  let offered = $state('');
  // A line that cannot be read as it stands may say by its labels and units which number is meant.
  $effect(() => {
    if (cells.filter(({ value }) => value !== null).length < 2) return;
    untrack(() => {
      if (offered || active?.foundBy !== 'alone') return;
      const likely = likelyCell(cells, [active.quantity, ...choicesFor(active).toReversed()]);
      if (!likely) return;
      setQuantity(active, likely.quantity);
      choose(likely.cell);
      offered = likely.cell.label ?? likely.cell.text;
    });
  });

  function add(quantity: Quantity) {
    activeIndex = draft.fields.push(fieldDraftOf({ quantity, column: draft.fields.length + 1 })) - 1;
    const [first] = draft.fields;
    if (first?.foundBy === 'alone') first.foundBy = 'column';
  }

  function remove(index: number) {
    draft.fields.splice(index, 1);
    activeIndex = 0;
  }
</script>

<div class="field" role="group" aria-label="Sample line">
  <span>
    {sample === null
      ? 'Once a line has come, click the number to read'
      : `Click the number that gives: ${active ? QUANTITIES[active.quantity].label : ''}`}
  </span>
  <div class="row sample">
    {#each cells as cell (cell.column)}
      {#if cell.value === null}
        <code class="muted">{cell.text}</code>
      {:else}
        <button type="button" aria-pressed={isChosen(cell)} onclick={() => choose(cell)}>
          <code>{cell.text}</code>
        </button>
      {/if}
    {/each}
  </div>
  {#if offered}<span role="status">“{offered}” looks like the number to read. If it is not, click another.</span>{/if}
</div>

{#each draft.fields as field, index (field)}
  <fieldset aria-label="Value {index + 1}" onfocusin={() => (activeIndex = index)}>
    <label class="field">
      <span>Quantity</span>
      <select bind:value={() => field.quantity, (quantity) => setQuantity(field, quantity)}>
        {#each choicesFor(field) as name (name)}<option value={name}>{QUANTITIES[name].label}</option>{/each}
      </select>
    </label>
    <label class="field">
      <span>Unit</span>
      <select bind:value={field.unit}>
        {#each QUANTITIES[field.quantity].units as { name } (name)}<option value={name}>
            {name.replace('um', 'µm')}
          </option>{/each}
      </select>
    </label>
    <label class="field">
      <span>Found</span>
      <select bind:value={field.foundBy}>
        {#if draft.fields.length === 1}<option value="alone">alone</option>{/if}
        <option value="column">by column</option>
        <option value="label">by label</option>
      </select>
    </label>
    {#if field.foundBy === 'column'}
      <NumberField label="Column" bind:value={field.column} />
    {:else if field.foundBy === 'label'}
      <label class="field"><span>Label</span><input bind:value={field.label} required spellcheck="false" /></label>
    {/if}
    {#if !serves(field.quantity, role)}
      <button type="button" aria-label="Remove value {index + 1}" onclick={() => remove(index)}>Remove</button>
    {/if}
  </fieldset>
{/each}

<div class="row">
  <button type="button" disabled={!unused[0]} onclick={() => unused[0] && add(unused[0])}>Read another value</button>
  <label class="row"><input type="checkbox" bind:checked={draft.decimalComma} /> Decimal comma, as in 1,84</label>
</div>

<style>
  .sample {
    min-height: 2.8rem;
    padding: 0.3rem 0.6rem;
    border: 1px dashed var(--line);
    border-radius: 0.35rem;
    overflow-wrap: anywhere;
  }
  fieldset {
    display: grid;
    grid-template-columns: 2.75fr 1.3fr 1.7fr 1fr 5rem;
    align-items: end;
    gap: 0.4rem;
  }
</style>
