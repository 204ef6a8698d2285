// Turns each row's time into a `Stamp`, for the formats that are written by a clock on the wall.
import { DAY_MS, HOUR_MS } from '../../app/common/clock';
import type { TableOptions, TimeFormat } from '../../app/import/table-options';
import { clockMsOfParts, parseStamp, type Stamp } from './calendar';
import { askForDate, askForYear, runningDate, runningYear } from './missing-date';
import type { Row, Table } from './table';
import { splitLastWord, type TextOf } from './time-text';

export type StampOf = (row: Row) => Stamp | null;
type Parse = (text: string) => Stamp | null;

const decimal = (text: string) => (/^(\d+[.,]?\d*|[.,]\d+)$/.test(text) ? Number(text.replace(',', '.')) : NaN);

/** A night's log may count on past 24 h. */
const counting = (unitMs: number) => (text: string) => {
  const clockMs = Math.round(decimal(text) * unitMs);
  return clockMs < 2 * DAY_MS ? clockMs : NaN;
};

/** A spreadsheet writes 10.30 as 10.3. */
function dottedClockMs(text: string): number {
  const [, hour, rest = ''] = /^(\d\d?)(?:[.,](\d{1,4}|\d\d\.\d\d))?$/.exec(text) ?? [];
  const digits = rest.replace('.', '').padEnd(4, '0');
  return hour ? (clockMsOfParts([hour, digits.slice(0, 2), digits.slice(2)]) ?? NaN) : NaN;
}

/** Times of day that are written as one number, in ms from midnight. */
export const NUMERIC_CLOCKS = {
  hours: counting(HOUR_MS),
  seconds: counting(1000),
  'day-fraction': counting(DAY_MS),
  'hh.mm': dottedClockMs,
};

export const isNumericClock = (format: TimeFormat): format is keyof typeof NUMERIC_CLOCKS => format in NUMERIC_CLOCKS;

function stampAt(wallMs: number): Stamp | null {
  if (Number.isNaN(wallMs)) return null;
  const day = new Date(wallMs);
  const date: Stamp['date'] = [day.getUTCFullYear(), day.getUTCMonth() + 1, day.getUTCDate()];
  return { date, isYearFirst: true, clockMs: wallMs - Math.floor(wallMs / DAY_MS) * DAY_MS, offsetMs: null };
}

/** Year, day of the year from 1, and the time of day: as its fraction, as 0930, as 09:30 or in further cells. */
export function parseDayOfYear(text: string): Stamp | null {
  const spaced = text.replace(/^(\d{4})[-/]?(\d{3})(?:T|(?=\d{4}))?/, '$1 $2 ').replace(' .', '.');
  const [year = '', day = '', ...clock] = spaced.trim().split(/[\s:]+/);
  const dayMs = Date.UTC(Number(year), 0) + (decimal(day) - 1) * DAY_MS;
  if (new Date(dayMs).getUTCFullYear() !== Number(year)) return null;
  return stampAt(Math.round(dayMs) + (clockMsOfParts(clock) ?? 0));
}

/** 240305, 2403051030 and the like, of the years 1970 to 2069. */
export const parseShortYear: Parse = (text) =>
  /^\d{6}/.test(text) ? parseStamp(`${text < '70' ? 20 : 19}${text}`) : null;

const startsWithYear = (text: string) => /^(19|2[01])\d\d/.test(text);
const MONTH_AND_DAY = /^(\p{L}{3,9}\.? +\d\d?|\d\d?[ -]\p{L}{3,9}|\d\d?[/.-]\d\d?\.?)(?= +\d\d?:|$)/u;
/** What a spreadsheet or a script puts before a time that has no date. */
const NO_DATE = /^(1899-12-3[01]|1900-01-0[01]|0?[01][/.]0?[01][/.]1900|(12[/.]3[01]|3[01][/.]12)[/.]1899)[T ]/;

export const clockAloneMs = (text: string): number => {
  const clock = text.replace(NO_DATE, '');
  const isAlone = /^(\d\d?:\d\d\S*( ?[a-z.]{1,4})?|\d{4}|\d{6}(\.\d+)?|\d\d?( \d\d?){1,2})$/i.test(clock);
  return isAlone ? (parseStamp(`2000-01-01 ${clock}`)?.clockMs ?? NaN) : NaN;
};

/** Reads dates that lack a year, with the one that the user gives. Null if these dates have their own. */
function yearlessParser(table: Table, texts: string[], isDayOfYear: boolean, options: TableOptions): Parse | null {
  const [first] = texts;
  const isInColumns = options.year !== undefined && texts.every((text) => /^\d\d? \d\d?( |$)/.test(text));
  const lacksYear = (text: string) => (isDayOfYear ? !startsWithYear(text) : isInColumns || MONTH_AND_DAY.test(text));
  if (first === undefined || texts.filter(lacksYear).length <= texts.length / 2) return null;
  if (!options.year) throw askForYear(table.name, first);
  if (isDayOfYear) {
    const yearOf = runningYear(options.year, texts.map(parseFloat));
    return (text) => parseDayOfYear(`${yearOf(parseFloat(text))} ${text}`);
  }
  const inYear = (year: number | string, text: string) => {
    const [date = ''] = (isInColumns ? /^\d+ \d+/ : MONTH_AND_DAY).exec(text) ?? [];
    return parseStamp(`${date.replace(/\W+/g, ' ')} ${year} ${text.slice(date.length)}`);
  };
  // Near enough to tell December from January.
  const roughDay = (text: string) => {
    const stamp = inYear(2000, text);
    const [a = NaN, b = NaN] = stamp?.date ?? [];
    return 30 * (stamp?.isYearFirst || options.dateOrder === 'dmy' || a > 12 ? b : a);
  };
  const yearOf = runningYear(options.year, texts.map(roughDay));
  return (text) => inYear(yearOf(roughDay(text)), text);
}

function undatedReader(table: Table, textOf: TextOf, clockMsOf: (text: string) => number, date?: string): StampOf {
  const texts = table.sample.map(textOf);
  if (!date) throw askForDate(table.name, texts[0] ?? '');
  const wallMsOf = runningDate(date, texts.map(clockMsOf));
  return (row) => stampAt(wallMsOf(clockMsOf(textOf(row)), row.line));
}

/** Give it rows in order: where the log lacks a date or a year, it counts them. */
export function stampReader(table: Table, textOf: TextOf, format: TimeFormat, options: TableOptions): StampOf {
  const texts = table.sample.map(textOf);
  const mostly = (test: (text: string) => boolean) => texts.filter(test).length > texts.length / 2;
  if (isNumericClock(format)) {
    const clockMsOf = NUMERIC_CLOCKS[format];
    if (mostly((text) => !text.includes(' '))) return undatedReader(table, textOf, clockMsOf, options.date);
    const dates = texts.map((text) => splitLastWord(text)[0]);
    const isDayOfYear = dates.some((date) => /^(\d{4} ?)?\d{1,3}$/.test(date) && date.length !== 6);
    const parseDate: Parse = (text) => parseStamp(text) ?? parseShortYear(text);
    const parse = yearlessParser(table, dates, isDayOfYear, options) ?? (isDayOfYear ? parseDayOfYear : parseDate);
    return (row) => {
      const [date, clock] = splitLastWord(textOf(row));
      const stamp = parse(date);
      return stamp && !stamp.clockMs ? { ...stamp, clockMs: clockMsOf(clock) } : null;
    };
  }
  if (format === 'yymmdd') return (row) => parseShortYear(textOf(row));
  const isDayOfYear = format === 'day-of-year';
  const isClockAlone = (text: string) => (!!options.date || text.includes(':')) && !Number.isNaN(clockAloneMs(text));
  if (!isDayOfYear && mostly(isClockAlone)) return undatedReader(table, textOf, clockAloneMs, options.date);
  const parse = yearlessParser(table, texts, isDayOfYear, options) ?? (isDayOfYear ? parseDayOfYear : parseStamp);
  return (row) => parse(textOf(row));
}
