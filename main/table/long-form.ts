// A table with one value to a row, and beside it the name of what was measured, as InfluxDB exports.
import type { Column } from '../../app/import/table-options';
import { columnOf } from './headings';

const MAX_FIELDS = 50;

export interface LongForm {
  /** The column that holds every field's values. */
  value: Column;
  /** One for each field, numbered on from the file's own columns. */
  columns: Column[];
  /** Adds a cell for each field to a row. */
  spread(cells: string[]): void;
}

/** Null for any other table. It reads the whole file, since an export gives one field after another. */
export function longFormOf(own: Column[], rows: () => Iterable<{ cells: string[]; fault: unknown }>): LongForm | null {
  const named = (pattern: RegExp) => own.find(({ name }) => pattern.test(name));
  const [field, value, unit] = [
    /^(_?field|variable|parameter|metric|quantity|sensor)$/i,
    /^_?value$/i,
    /^units?$/i,
  ].map(named);
  if (!field || !value) return null;
  const units = new Map<string, string | undefined>();
  for (const { cells, fault } of rows()) {
    const name = cells[field.index];
    if (!fault && name && name !== field.name && !units.has(name)) units.set(name, unit && cells[unit.index]);
    if (units.size > MAX_FIELDS) return null;
  }
  const columns = [...units].map(([name, written], at) => columnOf(own.length + at, name, written ?? value.unit));
  const spread = (cells: string[]) => {
    const name = cells[field.index];
    for (const column of columns) {
      cells[column.index] = name === field.name ? column.name : name === column.name ? (cells[value.index] ?? '') : '';
    }
  };
  return { value, columns, spread };
}
