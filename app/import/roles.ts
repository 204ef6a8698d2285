import { QUANTITY_NAMES, type Quantity } from '../quantities/table';
import { NO_COLUMN, type ImportOptions } from './options';
import type { ImportPreview } from './summary';

/** What a column is used as; '' for nothing. */
export type ColumnRole = Quantity | 'time' | '';

type Roles = Pick<ImportPreview, 'time' | 'sources'>;

/** `column` counts from 1. */
export function roleOf({ time, sources }: Roles, column: number): ColumnRole {
  return time.columns.includes(column) ? 'time' : (sources.find((source) => source.column === column)?.quantity ?? '');
}

/** The options that give one column a new role, and keep every other column in the one that it shows. */
export function withRole(options: ImportOptions, shown: Roles, column: number, role: ColumnRole): ImportOptions {
  // The options win, since the preview may not have caught up with the latest of them.
  const [columns, units] = [{ ...options.columns }, { ...options.units }];
  for (const source of shown.sources) columns[source.quantity] ??= String(source.column);
  for (const quantity of QUANTITY_NAMES) if (columns[quantity] === String(column)) columns[quantity] = NO_COLUMN;
  if (role !== '' && role !== 'time') {
    columns[role] = String(column);
    units[role] = undefined;
  }
  const others = (options.time?.split(',').map(Number) ?? shown.time.columns).filter((other) => other !== column);
  const time = (role === 'time' ? [...others, column].sort((a, b) => a - b) : others).join();
  const given = Object.entries(units).filter(([, unit]) => unit !== undefined);
  return { ...options, columns, units: Object.fromEntries(given), time: time || undefined };
}
