import type { Span } from '../../app/clock';
import { csvRow, type CsvCell } from '../../app/csv';
import { QUANTITIES, QUANTITY_NAMES, type Quantity } from '../../app/quantities';
import type { ArchiveReader } from './reader';

const LEADING: Quantity[] = ['sigmaArcsec', 'humidityPct', 'temperatureC'];
const EXPORTED = [...LEADING, ...QUANTITY_NAMES.filter((quantity) => !LEADING.includes(quantity)).reverse()];

export const EXPORT_HEADER = ['time_utc', ...EXPORTED.map((quantity) => QUANTITIES[quantity].column)];

/** The header, then a line for each time at which anything was read. Memory does not grow with the span. */
export function* exportCsv(archive: ArchiveReader, span: Span): Iterable<string> {
  // Every row is marked, so that the mark survives cutting and pasting.
  const { simulated } = archive.location;
  const mark = simulated ? ['SIMULATED'] : [];
  const line = (timeMs: number, values: CsvCell[]) => csvRow([new Date(timeMs).toISOString(), ...values, ...mark]);
  yield csvRow(simulated ? [...EXPORT_HEADER, 'origin'] : EXPORT_HEADER);

  let row: { timeMs: number; values: CsvCell[] } | undefined;
  for (const { timeMs, quantity, value } of archive.readings(span)) {
    if (row?.timeMs !== timeMs) {
      if (row) yield line(row.timeMs, row.values);
      row = { timeMs, values: EXPORTED.map(() => null) };
    }
    row.values[EXPORTED.indexOf(quantity)] = value;
  }
  if (row) yield line(row.timeMs, row.values);
}
