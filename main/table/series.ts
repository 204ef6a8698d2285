import { MAX_SERIES_ROWS } from '../../app/import/limits';
import { columnLabel, type Column } from '../../app/import/table-options';
import { Tally, type Skip } from '../../app/import/tally';
import type { Row, Table } from './table';
import type { TimeReader } from './times';

export interface Series {
  /** In the file's order, which need not be time order. Empty without a time reader. */
  timesMs: number[];
  /** An array for each column asked for, a value for each row. NaN is missing. */
  values: number[][];
  /** Rows left out, and cells that held text where a number belongs. */
  skipped: Skip[];
}

/**
 * Reads numeric columns of any name into memory.
 *
 *     const table = new Table(path, options);
 *     const signal = table.find('signal', 'flux') ?? table.column('2');
 *     const time = timeReader(table, { allowElapsed: true });
 *     const { timesMs, values, skipped } = readSeries(table, [signal], time);
 *
 * What is ambiguous throws a `Question`, which `options` can answer.
 */
export function readSeries(
  table: Table,
  columns: Column[],
  time: TimeReader | null,
  numberOf = (row: Row, column: Column) => table.number(row, column),
): Series {
  const timesMs: number[] = [];
  const values = columns.map((): number[] => []);
  const skipped = new Tally();
  let count = 0;
  for (const row of table.rows()) {
    const timeMs = time ? time.read(row) : row.fault;
    if (typeof timeMs === 'string') {
      skipped.add(timeMs, row.line, row.text);
      continue;
    }
    if (++count > MAX_SERIES_ROWS)
      throw new Error(`The file has more than the limit of ${MAX_SERIES_ROWS.toLocaleString('en')} rows.`);
    if (timeMs !== null) timesMs.push(timeMs);
    columns.forEach((column, at) => {
      const value = numberOf(row, column);
      if (Number.isNaN(value)) skipped.add(`not a number in ${columnLabel(column)}`, row.line, row.cells[column.index]);
      values[at]?.push(value ?? NaN);
    });
  }
  return { timesMs, values, skipped: skipped.list() };
}
