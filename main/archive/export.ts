import type { Span } from '../../app/common/clock';
import { csvRow, type CsvCell } from '../../app/common/csv';
import type { Quality } from '../../app/quantities/sample';
import { QUANTITIES, QUANTITY_BY_ID, type Quantity } from '../../app/quantities/table';
import type { ArchiveReader } from './reader';

/** The archive ids of the first columns, whose order scripts rely on. Any other quantity follows, in order of id. */
const FIRST_IDS = [1, 4, 5, 7, 6, 3, 2, 9, 8];
const LATER_IDS = [...QUANTITY_BY_ID.keys()].filter((id) => !FIRST_IDS.includes(id)).sort((a, b) => a - b);
const EXPORTED = [...FIRST_IDS, ...LATER_IDS].map((id) => QUANTITY_BY_ID.get(id) as Quantity);
const COLUMNS = EXPORTED.map((quantity) => QUANTITIES[quantity].column);
export const QUALITY_COLUMN = 'quality';
const HEADER = ['time_utc', ...COLUMNS, QUALITY_COLUMN];
const QUALITIES: Quality[] = ['held', 'void', 'flagged'];

interface Row {
  timeMs: number;
  values: CsvCell[];
  /** Of the readings that were not fresh, by column. */
  doubted?: Quality[];
}

/** One word if it is true of the whole row. Otherwise the columns that are not fresh, as in `flagged: humidity_pct`. */
function qualityCell({ values, doubted }: Row): string {
  if (!doubted) return 'fresh';
  const whole = QUALITIES.find((quality) => values.every((value, at) => value === null || doubted[at] === quality));
  const columnsOf = (quality: Quality) => COLUMNS.filter((_, at) => doubted[at] === quality).join(' ');
  return (
    whole ?? QUALITIES.flatMap((quality) => (columnsOf(quality) ? `${quality}: ${columnsOf(quality)}` : [])).join('; ')
  );
}

/** What an export's quality cell says of one quantity of its row, unless that is fresh. */
export function doubtIn(cell: string, quantity: Quantity): string | undefined {
  const parts = cell.split(';').map((part) => part.trim().toLowerCase().split(/[: ]+/));
  const isAbout = ([quality, ...columns]: string[]) =>
    QUALITIES.includes(quality as Quality) && (columns.length === 0 || columns.includes(QUANTITIES[quantity].column));
  return parts.find(isAbout)?.[0];
}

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
  const line = (row: Row) => marked([new Date(row.timeMs).toISOString(), ...row.values, qualityCell(row)], 'SIMULATED');
  yield marked([...HEADER], 'origin');

  let row: Row | undefined;
  for (const { timeMs, quantity, value, origin, quality } of archive.everyReading(span)) {
    const column = EXPORTED.indexOf(quantity);
    if (origin === 'imported' && row?.timeMs === timeMs && row.values[column] !== null) continue;
    // A clock that was set back can give one instant two readings of a quantity.
    if (row?.timeMs !== timeMs || row.values[column] !== null) {
      if (row) yield line(row);
      row = { timeMs, values: EXPORTED.map(() => null) };
    }
    row.values[column] = value;
    if (quality !== 'fresh') (row.doubted ??= [])[column] = quality;
  }
  if (row) yield line(row);
}
