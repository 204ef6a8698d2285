<!-- The start of the file as it is written, with what each column is used as. -->
<script lang="ts">
  import { roleOf, withRole, type ColumnRole } from '../../app/import/roles';
  import type { ImportPreview } from '../../app/import/summary';
  import { columnLabel } from '../../app/import/table-options';
  import { unitLabel } from '../../app/import/units';
  import { QUANTITIES, QUANTITY_NAMES, type Quantity } from '../../app/quantities/table';
  import { importer } from './importer.svelte';

  let { preview }: { preview: ImportPreview } = $props();

  const roles = $derived(preview.columns.map(({ index }) => roleOf(preview, index + 1)));

  const setRole = (index: number, role: ColumnRole) =>
    importer.change(withRole(importer.options, preview, index + 1, role));
  const setUnit = (quantity: Quantity, unit: string) =>
    importer.change({ units: { ...importer.options.units, [quantity]: unit } });
</script>

<table aria-label="As written">
  <thead>
    <tr>
      {#each preview.columns as { index, name, unit } (index)}
        <th class:used={roles[index]}>{name || `Column ${index + 1}`}{name.includes(unit) ? '' : ` (${unit})`}</th>
      {/each}
    </tr>
  </thead>
  <tbody>
    <tr>
      {#each preview.columns as column (column.index)}
        {@const source = preview.sources.find((each) => each.column === column.index + 1)}
        <td class="choices">
          <select
            aria-label="Use {columnLabel(column)} as"
            class:used={roles[column.index]}
            class:wide={source}
            bind:value={() => roles[column.index], (role) => setRole(column.index, role ?? '')}
          >
            <option value="">Not used</option>
            <option value="time">Time</option>
            {#each QUANTITY_NAMES as quantity (quantity)}
              <option value={quantity}>{quantity === 'tau225' ? 'Opacity' : QUANTITIES[quantity].label}</option>
            {/each}
          </select>
          {#if source}
            <select
              aria-label="Unit of {columnLabel(column)}"
              aria-invalid={!source.unit}
              class="used"
              bind:value={() => source.unit, (unit) => setUnit(source.quantity, unit)}
            >
              {#if !source.unit}<option value="">Unit…</option>{/if}
              {#each QUANTITIES[source.quantity].units as { name } (name)}<option value={name}>
                  in {unitLabel(name)}
                </option>{/each}
            </select>
          {/if}
        </td>
      {/each}
    </tr>
    {#each preview.rows as { line, cells } (line)}
      <tr>
        {#each preview.columns as { index } (index)}<td class:used={roles[index]}>{cells[index]}</td>{/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th,
  td {
    padding: 0.15rem 0.5rem;
    color: var(--muted);
    white-space: nowrap;
  }
  .choices {
    padding-inline: 0.15rem;
    vertical-align: top;
  }
  select {
    display: block;
    width: 7rem;
    min-width: 100%;
    margin-bottom: 0.2rem;
    padding-inline: 0.25rem;
    color: var(--muted);
  }
  .used {
    color: var(--text);
  }
  .wide {
    width: 9.5rem;
  }
  select.used {
    border-color: var(--accent);
    font-weight: 600;
  }
  select[aria-invalid='true'] {
    border: 1px dashed var(--warning);
  }
</style>
