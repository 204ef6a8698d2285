import type { Column } from '../../app/import/table-options';
import type { Row, Table } from './table';

export type TextOf = (row: Row) => string;

/** A column's filled cells among the first rows. */
export function cellsIn(table: Table, { index }: Column): string[] {
  return table.sample.map(({ cells }) => cells[index] ?? '').filter(Boolean);
}

/** Whether every sound row of the file passes. It stops at the first that does not. */
export function everyRow(table: Table, test: (row: Row) => boolean): boolean {
  for (const row of table.rows()) if (!row.fault && !test(row)) return false;
  return true;
}

/** A clock written as one number loses its leading zeros: 5 in a column of hhmm is 00:05. */
function packedDigits(table: Table, column: Column): number {
  const digits = Math.max(0, ...cellsIn(table, column).map((cell) => (/^\d{1,6}$/.test(cell) ? cell.length : 0)));
  if (/hhmmss/i.test(column.name) || digits > 4) return 6;
  return /hhmm|hour_?minute/i.test(column.name) || digits > 2 ? 4 : 0;
}

/** Joins a row's time columns with spaces. */
export function timeText(table: Table, columns: Column[], mayBePacked = columns.length > 1): TextOf {
  const last = columns.at(-1) as Column;
  const digits = mayBePacked && !/doy|day/i.test(last.name) ? packedDigits(table, last) : 0;
  if (columns.length === 1 && digits === 0) return ({ cells }) => cells[last.index] ?? '';
  // A blank part must spoil the time, not shift the others along.
  return ({ cells }) =>
    columns.map((column) => (cells[column.index] || '?').padStart(column === last ? digits : 0, '0')).join(' ');
}

/** The text before the last word, and that word. */
export function splitLastWord(text: string): [before: string, last: string] {
  const at = text.lastIndexOf(' ');
  return [text.slice(0, Math.max(0, at)).trimEnd(), text.slice(at + 1)];
}

export const stepsOf = (values: number[]): number[] =>
  values.slice(1).map((value, at) => value - (values[at] as number));

/** The share of the steps between these times that are of the commonest length, to the second. */
export function evenness(timesMs: number[]): number {
  const steps = stepsOf(timesMs).map((stepMs) => Math.round(stepMs / 1000));
  return Math.max(0, ...steps.map((step) => steps.filter((other) => other === step).length / steps.length));
}
