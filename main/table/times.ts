import { DAY_MS, floorTo, MINUTE_MS } from '../../app/common/clock';
import { Question, quoted } from '../../app/import/question';
import type { Column, TableOptions, TimeFormat } from '../../app/import/table-options';
import { parseStamp } from './calendar';
import { dayReader } from './date-order';
import { elapsedReader } from './elapsed';
import { parseNumber } from './numbers';
import { isNumericClock, stampReader } from './stamp-reader';
import { markedOffsetReader, zoneInHeading, zonesOf, type Zones } from './stated-zones';
import type { Row, Table } from './table';
import { timeColumns } from './time-columns';
import { COUNTS, isCount, timeFormatOf } from './time-format';
import { timeText, type TextOf } from './time-text';
import { wallClockReader, zoneNamed } from './zone';

const UNREADABLE = 'no readable time';
const [EARLIEST_MS, LATEST_MS] = [Date.UTC(1900, 0), Date.UTC(2200, 0)];

export interface TimeReader extends Zones {
  columns: Column[];
  format: TimeFormat;
  /** Another format that fits the first rows too, where the format was detected. */
  otherFormat: TimeFormat | undefined;
  /** A row's time as it is written. */
  textOf: TextOf;
  /** Milliseconds (UTC, unless the format is `elapsed`), or the reason why the row has no time. Give rows in order. */
  read: (row: Row) => number | string;
}

type ToUtc = (wallMs: number, text: string) => number | string;

function utcReader({ zone, dateZone, hinted }: Zones): ToUtc {
  if (!zone) {
    return (_, text) => {
      const answers = hinted.map((named) => ({ zone: named }));
      const hint = hinted.length > 0 ? ` The file suggests ${hinted.join(' or ')}.` : '';
      throw new Question('zone', `The time ${quoted(text)} has no time zone.${hint}`, answers);
    };
  }
  const toUtc = wallClockReader(zoneNamed(zone));
  if (!dateZone) return toUtc;
  const [ofClock, ofDate] = [zoneNamed(zone), zoneNamed(dateZone)];
  // The clock's own date is a day off wherever midnight falls between the two zones.
  return (wallMs) => {
    const roughMs = wallMs - ofClock.offset(wallMs) * MINUTE_MS;
    const dateWallMs = wallMs + (ofDate.offset(roughMs) - ofClock.offset(roughMs)) * MINUTE_MS;
    return toUtc(wallMs + floorTo(wallMs, DAY_MS) - floorTo(dateWallMs, DAY_MS));
  };
}

function formatReader(table: Table, time: Omit<TimeReader, 'read'>, options: TableOptions): TimeReader['read'] {
  const { columns, format, textOf } = time;
  const toUtc = utcReader(time);
  if (format === 'elapsed') {
    const elapsedMs = elapsedReader(table, columns[0] as Column);
    return (row) => elapsedMs(textOf(row));
  }
  if (isCount(format)) {
    const { unitMs, epoch } = COUNTS[format];
    return (row) => {
      const count = parseNumber(textOf(row), table.decimal) ?? NaN;
      // A clock that was never set reads 0.
      if (!(count > 0)) return UNREADABLE;
      const timeMs = Math.round((count - epoch) * unitMs);
      return format === 'spreadsheet' ? toUtc(timeMs, textOf(row)) : timeMs;
    };
  }
  const newReader = () => stampReader(table, textOf, format, options);
  const [stampOf, dayOf] = [newReader(), dayReader(table, textOf, newReader, options.dateOrder)];
  const markedOffsetMs = markedOffsetReader(table, columns, time.dateZone ? undefined : time.zone);
  return (row) => {
    const stamp = stampOf(row);
    const wallMs = stamp ? dayOf(stamp, row) + (stamp.clockMs ?? 0) : NaN;
    if (!stamp || Number.isNaN(wallMs)) return UNREADABLE;
    const offsetMs = stamp.offsetMs ?? markedOffsetMs(row);
    return offsetMs === null ? toUtc(wallMs, time.zone ? '' : textOf(row)) : wallMs - offsetMs;
  };
}

/**
 * Null if the table has no time column. Reading throws a `Question` on meeting a time that it would have to guess.
 * `allowElapsed` is for a caller that needs only the intervals; `options` tries others than the table's own.
 */
export function timeReader(table: Table, { allowElapsed = false, options = table.options } = {}): TimeReader | null {
  const columns = timeColumns(table, options, allowElapsed);
  if (columns.length === 0) return null;
  const [format, otherFormat] = options.timeFormat
    ? [options.timeFormat]
    : timeFormatOf(table, columns, options, allowElapsed);
  if (format === 'elapsed' && !allowElapsed) throw new Question('timeFormat', 'Elapsed times give no date.');
  const mayBePacked = !isNumericClock(format) && (columns.length > 1 || (format === 'calendar' && !!options.date));
  const textOf = timeText(table, columns, mayBePacked);
  const statesOffset = (row: Row) => typeof parseStamp(textOf(row))?.offsetMs === 'number';
  const needsNoZone = allowElapsed || (isCount(format) ? format !== 'spreadsheet' : table.sample.every(statesOffset));
  const zones = needsNoZone
    ? { zone: options.zone ?? columns.map(zoneInHeading).find(Boolean), hinted: [] }
    : zonesOf(table, columns, options.zone);
  const time = { columns, format, otherFormat, textOf, ...zones };
  const readMs = formatReader(table, time, allowElapsed ? { date: '2000-01-01', ...options } : options);
  const read = (row: Row) => {
    const timeMs = row.fault ?? readMs(row);
    if (typeof timeMs === 'string') return timeMs;
    if (Number.isNaN(timeMs)) return UNREADABLE;
    const isInRange = format === 'elapsed' || (timeMs >= EARLIEST_MS && timeMs < LATEST_MS);
    return isInRange ? timeMs : 'a time outside the years 1900 to 2199';
  };
  return { ...time, read };
}
