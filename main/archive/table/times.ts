import { DAY_MS } from '../../../app/clock';
import { Question, quoted } from '../../../app/import/question';
import type { Column, DateOrder, TimeFormat } from '../../../app/import/table-options';
import { clockMsOfParts, dayMsOf, parseStamp, type Stamp } from './calendar';
import { elapsedReader } from './elapsed';
import { parseNumber } from './numbers';
import type { Row, Table } from './table';
import { timeColumns, timeFormatOf, zoneInHeading } from './time-columns';
import { wallClockReader, zoneNamed } from './zone';

const UNREADABLE = 'no readable time';
const [EARLIEST_MS, LATEST_MS] = [Date.UTC(1900, 0), Date.UTC(2200, 0)];

const COUNTS = {
  unix: { unitMs: 1000, epoch: 0 },
  'unix-ms': { unitMs: 1, epoch: 0 },
  mjd: { unitMs: DAY_MS, epoch: 40_587 },
  jd: { unitMs: DAY_MS, epoch: 2_440_587.5 },
  spreadsheet: { unitMs: DAY_MS, epoch: 25_569 },
};

export interface TimeReader {
  columns: Column[];
  format: TimeFormat;
  /** The zone given to times that state none. */
  zone: string | undefined;
  /** Milliseconds (UTC, unless the format is `elapsed`), or the reason why the row has no time. Give rows in order. */
  read(row: Row): number | string;
}

/** A day above 12 anywhere in the file settles the order. Nothing else does. */
function provenOrder(table: Table, textOf: (row: Row) => string, example: string): DateOrder {
  for (const row of table.rows()) {
    const stamp = row.fault ? null : parseStamp(textOf(row));
    if (!stamp || stamp.isYearFirst) continue;
    if (stamp.date[2] < 100) throw new Question('dateOrder', `In ${quoted(example)}, the year could be first or last.`);
    const [only, other] = (['dmy', 'mdy'] as const).filter((order) => !Number.isNaN(dayMsOf(stamp, order)));
    if (only && !other) return only;
  }
  throw new Question('dateOrder', `In ${quoted(example)}, either the day or the month could be first.`);
}

type ToUtc = (wallMs: number, text: string) => number | string;

function calendarReader(table: Table, textOf: (row: Row) => string, toUtc: ToUtc): TimeReader['read'] {
  let order = table.options.dateOrder;
  const dayOf = (stamp: Stamp, row: Row) => {
    if (stamp.isYearFirst) return dayMsOf(stamp, 'ymd');
    order ??= provenOrder(table, textOf, textOf(row));
    const dayMs = dayMsOf(stamp, order);
    // Skipping only these rows would leave the first twelve days of each month silently misplaced.
    if (Number.isNaN(dayMs) && !Number.isNaN(dayMsOf(stamp, order === 'dmy' ? 'mdy' : 'dmy'))) {
      throw new Question('dateOrder', `Line ${row.line}: ${quoted(textOf(row))} is not a date in the order ${order}.`);
    }
    return dayMs;
  };
  return (row) => {
    const text = textOf(row);
    const stamp = parseStamp(text);
    const wallMs = stamp ? dayOf(stamp, row) + (stamp.clockMs ?? 0) : NaN;
    if (!stamp || Number.isNaN(wallMs)) return UNREADABLE;
    return stamp.offsetMs === null ? toUtc(wallMs, text) : wallMs - stamp.offsetMs;
  };
}

/** Year, day of the year from 1, and the time of day: as its fraction, as 0930, as 09:30 or in further cells. */
function dayOfYearMs(text: string): number {
  const [year = '', day = '', ...clock] = text.split(/[\s:]+/);
  const dayMs = Date.UTC(Number(year), 0) + (Number(day.replace(',', '.')) - 1) * DAY_MS;
  if (new Date(dayMs).getUTCFullYear() !== Number(year)) return NaN;

  return Math.round(dayMs) + (clockMsOfParts(clock) ?? 0);
}

/** A clock written as one number loses its leading zeros: 5 in a column of hhmm is 00:05. */
function packedDigits(table: Table, column: Column): number {
  const cells = table.sample.map(({ cells }) => cells[column.index] ?? '');
  const digits = Math.max(0, ...cells.map((cell) => (/^\d{1,6}$/.test(cell) ? cell.length : 0)));
  if (/hhmmss/i.test(column.name) || digits > 4) return 6;
  return /hhmm|hour_?minute/i.test(column.name) || digits > 2 ? 4 : 0;
}

function timeText(table: Table, columns: Column[]): (row: Row) => string {
  const last = columns.at(-1) as Column;
  if (columns.length === 1) return ({ cells }) => cells[last.index] ?? '';
  const digits = /doy|day/i.test(last.name) ? 0 : packedDigits(table, last);
  // A blank part must spoil the time, not shift the others along.
  return ({ cells }) =>
    columns.map((column) => (cells[column.index] || '?').padStart(column === last ? digits : 0, '0')).join(' ');
}

function formatReader(table: Table, columns: Column[], format: TimeFormat, toUtc: ToUtc): TimeReader['read'] {
  const [first] = columns as [Column];
  const textOf = timeText(table, columns);
  if (format === 'calendar') return calendarReader(table, textOf, toUtc);
  const local = (wallMs: number, row: Row) => (Number.isNaN(wallMs) ? UNREADABLE : toUtc(wallMs, textOf(row)));
  if (format === 'day-of-year') return (row) => local(dayOfYearMs(textOf(row)), row);

  if (format === 'elapsed') {
    const elapsedMs = elapsedReader(table, first);
    return (row) => elapsedMs(textOf(row));
  }
  const { unitMs, epoch } = COUNTS[format];
  return (row) => {
    const count = parseNumber(textOf(row), table.decimal) ?? NaN;
    // A clock that was never set reads 0.
    const timeMs = count > 0 ? Math.round((count - epoch) * unitMs) : NaN;
    return format === 'spreadsheet' ? local(timeMs, row) : timeMs;
  };
}

/** Null if the table has no time column. Reading throws a `Question` on meeting a time that it would have to guess. */
export function timeReader(table: Table, { allowElapsed = false } = {}): TimeReader | null {
  const columns = timeColumns(table, allowElapsed);
  if (columns.length === 0) return null;
  const format = table.options.timeFormat ?? timeFormatOf(table, columns, allowElapsed);
  if (format === 'elapsed' && !allowElapsed) throw new Question('timeFormat', 'Elapsed times give no date.');
  const zone = table.options.zone ?? columns.map(zoneInHeading).find(Boolean);
  const ask: ToUtc = (_, text) => {
    throw new Question('zone', `The time ${quoted(text)} has no time zone.`);
  };
  const readMs = formatReader(table, columns, format, zone ? wallClockReader(zoneNamed(zone)) : ask);
  const read = (row: Row) => {
    const timeMs = row.fault ?? readMs(row);
    if (typeof timeMs === 'string') return timeMs;
    if (Number.isNaN(timeMs)) return UNREADABLE;
    const isInRange = format === 'elapsed' || (timeMs >= EARLIEST_MS && timeMs < LATEST_MS);
    return isInRange ? timeMs : 'a time outside the years 1900 to 2199';
  };
  return { columns, format, zone, read };
}
