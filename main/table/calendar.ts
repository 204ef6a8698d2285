import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../app/common/clock';
import { MAX_VALUE_CHARS } from '../../app/import/limits';
import type { DateOrder } from '../../app/import/table-options';

/** A time as written, before any zone is applied. */
export interface Stamp {
  /** Three numbers in the order written, or year, month, day where the text itself settles that. */
  date: [number, number, number];
  isYearFirst: boolean;
  /** Since midnight; null where only a date was written. */
  clockMs: number | null;
  /** East of UTC; null where none was written. */
  offsetMs: number | null;
}

const PLAIN_ISO = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d{3})?)?Z?$/;
const PLAIN_YEAR_LAST = /^(\d\d?)[./-](\d\d?)[./-](\d{4}) (\d\d?):(\d\d)(?::(\d\d))?$/;
const OFFSET = String.raw`(?:\s*(z|utc?|gmt)(?![a-z]))?(?:\s*([+-])(\d\d?)(?::?(\d\d))?(?![\d/.-]))?`;
const CLOCK = new RegExp(
  String.raw`(?:t|(?<![\d:]))(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?(?![\d:.,])(?:\s*([ap])(?:\.?m)?\b\.?)?${OFFSET}`,
);
const COMPACT =
  /^((?:19|20|21)\d\d)(\d\d)(\d\d)(?:(?:[t _:.-]?(?=\d{4})|[t_:-]?)(\d\d)(\d\d)?(\d\d(?:\.\d+|\d{3})?)?)?(?=$|[z+\s-])/;
const COMPACT_DATE = /^((?:19|20|21)\d\d)(\d\d)(\d\d)[t_:-](?=\d\d?:)/;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?/;

function clockMsOf(hour: number, minute: number, second: number): number {
  const isValid = hour === 24 ? minute + second === 0 : hour < 24 && minute < 60 && second < 61;
  return isValid ? Math.round(hour * HOUR_MS + minute * MINUTE_MS + second * 1000) : NaN;
}

function readClock(match: RegExpExecArray): Pick<Stamp, 'clockMs' | 'offsetMs'> {
  const [, hours, minutes, seconds = '0', half, utc, sign, offsetHours, offsetMinutes = 0] = match;
  let hour = Number(hours);
  if (half) hour = hour > 12 ? NaN : (hour % 12) + (half === 'p' ? 12 : 0);
  const offsetMs = (sign === '-' ? -1 : 1) * clockMsOf(Number(offsetHours), Number(offsetMinutes), 0);
  return {
    clockMs: clockMsOf(hour, Number(minutes), Number(seconds.replace(',', '.'))),
    offsetMs: sign ? offsetMs : utc ? 0 : null,
  };
}

/** Hour, minute and second in cells of their own, or run together as 930 or 093000. */
export function clockMsOfParts(parts: string[]): number | null {
  const [first, ...others] = parts;
  if (first === undefined) return null;
  if (others.length > 2 || !parts.every((part) => /^\d+([.,]\d+)?$/.test(part))) return NaN;
  const packed = /^(\d\d?)(\d\d)(\d\d(?:[.,]\d+)?)?$/.exec(first)?.slice(1).filter(Boolean) ?? [first];
  const [hour = 0, minute = 0, second = 0] = [...packed, ...others].map((part) => Number(part.replace(',', '.')));
  return clockMsOf(hour, minute, second);
}

function readDate(parts: string[]): Pick<Stamp, 'date' | 'isYearFirst'> | null {
  const numbers = parts.filter((part) => /^\d{1,4}$/.test(part));
  const [a = NaN, b = NaN, c = NaN] = numbers.map(Number);
  const startsWithYear = numbers[0]?.length === 4;
  if (numbers.length === 3) return { date: [a, b, c], isYearFirst: startsWithYear };
  const word = parts.find((part) => /^[a-z]{3,}$/.test(part)) ?? '?';
  const month = MONTHS.findIndex((name) => name.startsWith(word)) + 1;
  if (month === 0 || numbers.length !== 2) return null;
  if (startsWithYear) return { date: [a, month, b], isYearFirst: true };
  if (numbers[1]?.length === 4) return { date: [b, month, a], isYearFirst: true };
  return { date: parts[0] === word ? [month, a, b] : [a, month, b], isYearFirst: false };
}

function digitsAt(text: string, from: number, count: number): number {
  if (from + count > text.length) return 0;
  let value = 0;
  for (let at = from; at < from + count; at++) value = value * 10 + text.charCodeAt(at) - 48;
  return value;
}

/** The commonest spelling, read without making a string of each part. */
function readPlainIso(text: string): Stamp {
  const second = digitsAt(text, 17, 2) + digitsAt(text, 20, 3) / 1000;
  return {
    date: [digitsAt(text, 0, 4), digitsAt(text, 5, 2), digitsAt(text, 8, 2)],
    isYearFirst: true,
    clockMs: clockMsOf(digitsAt(text, 11, 2), digitsAt(text, 14, 2), second),
    offsetMs: text.endsWith('Z') ? 0 : null,
  };
}

/** The next commonest, as spreadsheets save it. */
function readYearLast([, a, b, year, hour, minute, second = '0']: RegExpExecArray): Stamp {
  const clockMs = clockMsOf(Number(hour), Number(minute), Number(second));
  return { date: [Number(a), Number(b), Number(year)], isYearFirst: false, clockMs, offsetMs: null };
}

/** Reads a date and a clock time in either order and any usual spelling. Null if the text is neither. */
export function parseStamp(written: string): Stamp | null {
  if (PLAIN_ISO.test(written)) return readPlainIso(written);
  const plain = PLAIN_YEAR_LAST.exec(written);
  if (plain) return readYearLast(plain);
  if (written.length > MAX_VALUE_CHARS) return null;
  const text = written
    .toLowerCase()
    .replace(WEEKDAY, '')
    .replace(COMPACT_DATE, '$1-$2-$3 ')
    .replace(COMPACT, (_, y: string, m: string, d: string, hour?: string, minute = '00', second = '00') =>
      hour ? `${y}-${m}-${d} ${hour}:${minute}:${String(second).replace(/^(\d\d)(?=\d)/, '$1.')}` : `${y}-${m}-${d}`,
    );
  const clock = CLOCK.exec(text);
  const parts = (clock ? text.replace(clock[0], ' ') : text)
    .trim()
    .replace(/^(\d\d?)\.(\d\d?)\.(?=\d)|^(\d{4})\.(\d\d?)\.(?=\d)/, '$1$3 $2$4 ')
    .replace(/ (\d\d?)\.(\d\d)\.(\d\d)$/, ' $1 $2 $3')
    .split(/(?:[\s/_-]|[.,](?!\d))+/)
    .filter(Boolean);
  const date = readDate(parts.slice(0, 3));
  if (!date || (clock && parts.length > 3 && !/^[a-z]{2,3}[tz]$/.test(parts.slice(3).join()))) return null;
  return { ...date, ...(clock ? readClock(clock) : { clockMs: clockMsOfParts(parts.slice(3)), offsetMs: null }) };
}

export const isClock = (text: string): boolean =>
  /^\d\d?:\d\d(:\d\d([.,]\d+)?)?\s*([a-z.]{0,4}|[+-][\d:]+)$/i.test(text);

const MONTH_DAYS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The start of the stamp's day, as if it were UTC. NaN for a date that does not exist. */
export function dayMsOf({ date: [a, b, c], isYearFirst }: Stamp, order: DateOrder): number {
  const [written, month, day] = isYearFirst || order === 'ymd' ? [a, b, c] : order === 'dmy' ? [c, b, a] : [c, a, b];
  const year = written >= 100 || isYearFirst ? written : written + (written < 70 ? 2000 : 1900);
  if (year < 100 || day < 1 || day > (MONTH_DAYS[month - 1] ?? 0)) return NaN;
  const dayMs = Date.UTC(year, month - 1, day);
  return month === 2 && dayMs + DAY_MS > Date.UTC(year, 2, 1) ? NaN : dayMs;
}
