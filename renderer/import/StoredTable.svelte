<!-- The start of the file as it would be stored. -->
<script lang="ts">
  import { fixed, MISSING, utDate, utSecond } from '../../app/common/format';
  import type { ImportPreview } from '../../app/import/summary';
  import { QUANTITIES, QUANTITY_NAMES } from '../../app/quantities/table';

  let { preview }: { preview: ImportPreview } = $props();

  const quantities = $derived(
    QUANTITY_NAMES.filter(
      (name) =>
        preview.sources.some(({ quantity }) => quantity === name) || preview.rows.some(({ values }) => name in values),
    ),
  );

  const timeText = (time: number | string | null) =>
    typeof time === 'number' ? `${utDate(time)} ${utSecond(time)} UT` : (time ?? MISSING);
  const valueText = (value: number | undefined, unit: string) =>
    fixed(value ?? null, unit ? 2 : 4, /^[°″]$/.test(unit) ? unit : ` ${unit}`);
</script>

<table aria-label="As it will be stored">
  <thead>
    <tr>
      <th>Time</th>
      {#each quantities as quantity (quantity)}<th class="number">{QUANTITIES[quantity].label}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each preview.rows as { line, time, values } (line)}
      <tr>
        <td>{timeText(time)}</td>
        {#each quantities as quantity (quantity)}
          <td class="number">{valueText(values[quantity], QUANTITIES[quantity].unit)}</td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th,
  td {
    padding: 0.15rem 0.5rem;
    white-space: nowrap;
  }
  .number {
    padding-left: 2rem;
    text-align: right;
  }
</style>
