import type { Span } from '../../app/common/clock';
import { csvRow, type CsvCell } from '../../app/common/csv';
import { QUANTITIES, QUANTITY_BY_ID, type Quantity } from '../../app/quantities/table';
import type { ArchiveReader } from './reader';

/** The archive ids of the first columns, whose order scripts rely on. Any other quantity follows, in order of id. */
const FIRST_IDS = [1, 4, 5, 7, 6, 3, 2, 9, 8];
const LATER_IDS = [...QUANTITY_BY_ID.keys()].filter((id) => !FIRST_IDS.includes(id)).sort((a, b) => a - b);
const EXPORTED = [...FIRST_IDS, ...LATER_IDS].map((id) => QUANTITY_BY_ID.get(id) as Quantity);
const HEADER = ['time_utc', ...EXPORTED.map((quantity) => QUANTITIES[quantity].column)];

/** True also for the export of an earlier release, which has fewer columns. */
export const isExportHeader = (headings: string[]): boolean =>
  headings.length > FIRST_IDS.length && headings.every((heading, index) => heading === HEADER[index]);

/** The header, then a line for each time at which anything was read. Memory does not grow with the span. */
export function* exportCsv(archive: ArchiveReader, span: Span): Iterable<string> {
  // Every simulated row is marked, so that the mark survives cutting and pasting. Its column never moves.
  const marked = (cells: CsvCell[], mark: string) => {
    if (archive.location.simulated) cells.splice(1 + FIRST_IDS.length, 0, mark);
    return csvRow(cells);
  };
  const line = (timeMs: number, values: CsvCell[]) => marked([new Date(timeMs).toISOString(), ...values], 'SIMULATED');
  yield marked([...HEADER], 'origin');

  let row: { timeMs: number; values: CsvCell[] } | undefined;
  for (const { timeMs, quantity, value, origin } of archive.everyReading(span)) {
    const column = EXPORTED.indexOf(quantity);
    if (origin === 'imported' && row?.timeMs === timeMs && row.values[column] !== null) continue;
    // A clock that was set back can give one instant two readings of a quantity.
    if (row?.timeMs !== timeMs || row.values[column] !== null) {
      if (row) yield line(row.timeMs, row.values);
      row = { timeMs, values: EXPORTED.map(() => null) };
    }
    row.values[column] = value;
  }
  if (row) yield line(row.timeMs, row.values);
}
