// The signs that a log's times have been misread.
import { counted, utDate, utDateTime } from '../../app/common/format';
import { quoted } from '../../app/import/question';
import { columnLabel, type Column, type TableOptions } from '../../app/import/table-options';
import type { Row, Table } from '../table/table';
import type { TimeReader } from '../table/times';
import { allowedLeadMs, earliestMs } from './time-limits';

interface Log {
  table: Table;
  valueColumns: Column[];
  nowMs: number;
}

type Fault = { problem: string } & (
  { kind: 'unreadable' | 'early' | 'repeats' | 'collapse' } | { kind: 'future'; leadMs: number }
);

/** `times` are those of the table's first rows, as `time` read them. */
export function faultOf(
  log: Log,
  time: TimeReader,
  times: (number | string)[],
  options: TableOptions,
): Fault | undefined {
  const { sample } = log.table;
  const where = time.columns.map(columnLabel).join(' and ');
  const [first] = sample;
  if (!first) return undefined;
  const example = `The time ${quoted(time.textOf(first))} in ${where}`;
  const timesMs = times.filter((each) => typeof each === 'number').sort((a, b) => a - b);
  if (timesMs.length <= sample.length / 2)
    return { kind: 'unreadable', problem: `${example} cannot be read as ${time.format}.` };
  const middleMs = timesMs[timesMs.length >> 1] as number;
  const lands = `${example}, read as ${time.format}, puts the log`;
  if (middleMs < earliestMs(time)) return { kind: 'early', problem: `${lands} on ${utDate(middleMs)}.` };
  const allowedMs = allowedLeadMs(log.table, time, options);
  if (middleMs > log.nowMs + allowedMs) {
    const leadMs = (timesMs.at(-1) as number) - log.nowMs;
    return { kind: 'future', problem: `${lands} at ${utDateTime(middleMs)} UT, in the future.`, leadMs };
  }
  return repeats(log, times, where);
}

/** Rows may share a time if they give different quantities, or are copies of each other. */
function repeats(log: Log, times: (number | string)[], where: string): Fault | undefined {
  const { table, valueColumns } = log;
  const giving = (column: Column) => (row: Row) => Number.isFinite(table.numberWithUnit(row, column).value);
  for (const gives of valueColumns.length > 0 ? valueColumns.map(giving) : [() => true]) {
    const rows = table.sample.flatMap((row, at) =>
      gives(row) && typeof times[at] === 'number' ? { text: row.text, at } : [],
    );
    const [rowCount, timeCount] = [
      new Set(rows.map(({ text }) => text)).size,
      new Set(rows.map(({ at }) => times[at])).size,
    ];
    if (rowCount < 3 || timeCount > rowCount / 2) continue;
    const problem = `Read from ${where}, the first ${rowCount} rows have only ${counted(timeCount, 'time')} between them.`;
    return { kind: timeCount === 1 ? 'collapse' : 'repeats', problem };
  }
  return undefined;
}
