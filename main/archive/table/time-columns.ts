import { Question } from '../../../app/import/question';
import { columnLabel, type Column, type TimeFormat } from '../../../app/import/table-options';
import { isClock, parseStamp } from './calendar';
import { isTimeOfDay } from './elapsed';
import { bareName, nameKey, wordsOf } from './headings';
import { most } from './layout';
import { isNumber, parseNumber } from './numbers';
import type { Table } from './table';

const PART_NAMES = [/^(year|yr|yyyy|yy|y)$/, /^(month|mon|mo|mm|m)$/, /^(day|dd|dy|d)$/];
const CLOCK_NAMES = [/^(hour|hr|hh|h|hhmm|hhmmss|hourminute)$/, /^(minute|min|mi|mn|mm|m)$/, /^(seconds?|sec|ss|s)$/];
const DAY_OF_YEAR = /^(doy|dayofyear|yday|jday)$/;
const TIME_NAME = /^(t|utc?|m?jd|date|datetime|epoch|unix|posix|unixtime|time|timestamp|elapsed|seconds|secs?)$/;

const UTC_WORD = /^(utc?|gmt|zulu)$/;
const wordsIn = ({ name, unit }: Column) => wordsOf(`${name} ${unit}`);
const keyOf = ({ name }: Column) =>
  wordsOf(bareName(name))
    .filter((word) => !UTC_WORD.test(word))
    .join('');

/** The zone that a heading states: `time_utc`, `Time[UT]`, `Date (UTC-10)`. */
export function zoneInHeading(column: Column): string | undefined {
  const offset = /(?:utc?|gmt) ?([+−-]\d\d?(?::?\d\d)?)/i.exec(`${column.name} ${column.unit}`)?.[1];
  if (offset) return `UTC${offset}`;
  if (wordsIn(column).includes('hst')) return 'Pacific/Honolulu';
  const isUtc =
    wordsIn(column).some((word) => UTC_WORD.test(word)) || /^(utc?(date|time)|(date|time)utc?)$/i.test(column.name);
  return isUtc ? 'UTC' : undefined;
}

function cellsIn(table: Table, { index }: Column): string[] {
  return table.sample.map(({ cells }) => cells[index] ?? '').filter(Boolean);
}

const numbersIn = (table: Table, column: Column) =>
  cellsIn(table, column).flatMap((cell) => (isNumber(cell) ? (parseNumber(cell, table.decimal ?? 'comma') ?? []) : []));

function referredTo(table: Table, time: string): Column[] {
  const whole = /^[\d\s,-]+$/.test(time) ? undefined : table.find(time);
  if (whole) return [whole];
  return time.split(',').flatMap((part) => {
    const [, from, to] = /^\s*(\d+)\s*[-–]\s*(\d+)\s*$/.exec(part) ?? [];
    if (!from || !to) return table.column(part.trim(), 'time');
    const [first, last] = [table.column(from, 'time'), table.column(to, 'time')];
    if (last.index < first.index) throw new Question('time', `The range of columns ${part} runs backwards.`);
    return table.columns.slice(first.index, last.index + 1);
  });
}

/** Columns for as many of the patterns, from the first on, as have one. */
function namedRun(table: Table, patterns: RegExp[], taken: Column[] = []): Column[] {
  const run = [...taken];
  for (const pattern of patterns) {
    const column = table.columns.find((other) => !run.includes(other) && pattern.test(keyOf(other)));
    if (!column) break;
    run.push(column);
  }
  return run.slice(taken.length);
}

function writtenTimes(table: Table): Column[] | undefined {
  const utcFirst = [...table.columns].sort((a, b) => Number(!zoneInHeading(a)) - Number(!zoneInHeading(b)));
  const holding = (test: (cell: string, column: Column) => boolean) =>
    utcFirst.filter((column) => most(cellsIn(table, column).slice(0, 30), (cell) => test(cell, column)));
  const stampIn = (cell: string, { name }: Column) =>
    isNumber(cell) && !/date|time|^utc?$/i.test(name) ? null : parseStamp(cell);

  const [stamp] = [
    ...holding((cell, column) => typeof stampIn(cell, column)?.offsetMs === 'number'),
    ...holding((cell, column) => typeof stampIn(cell, column)?.clockMs === 'number'),
  ];
  if (stamp) return [stamp];

  const [dates, clocks] = [holding((cell, column) => stampIn(cell, column) !== null), holding(isClock)];
  if (dates.length > 0 && clocks.length > 1 && dates.length !== clocks.length) {
    throw new Question('time', `The date could go with ${clocks.map(columnLabel).join(' or ')}.`);
  }
  const parts = [namedRun(table, PART_NAMES), namedRun(table, [PART_NAMES[0] as RegExp, DAY_OF_YEAR])];
  const date = dates[0] ? [dates[0]] : parts.find((run, at) => run.length === 3 - at);
  if (!date) return undefined;
  const clock = clocks[0] ? [clocks[0]] : namedRun(table, CLOCK_NAMES, date);
  if (clock.length > 0) return [...date, ...clock];
  // Dates alone are the time only in a daily log.
  const days = table.sample.map(({ cells }) => date.map(({ index }) => cells[index]).join());
  return new Set(days).size === days.length ? date : undefined;
}

/** Year, month, day, hour, minute and perhaps second, known by their ranges and by how they count up. */
function leadingParts(table: Table): Column[] | undefined {
  const keys = (count: number) => table.sample.map(({ cells }) => cells.slice(0, count).join(' '));
  const distinct = (count: number) => new Set(keys(count)).size;
  const countsUp = (count: number) => {
    const stamps = keys(count).map(parseStamp);
    const isTime = most(stamps, (stamp) => stamp?.isYearFirst === true && Number.isFinite(stamp.clockMs));
    const steps = stamps.slice(1).map((stamp, at) => Number(stamp?.clockMs) - Number(stamps[at]?.clockMs));
    return isTime && steps.filter((step) => step > 0).length >= 0.8 * steps.length;
  };
  if (table.columns.length > 4 && most(cellsIn(table, table.columns[3] as Column), isClock)) {
    return table.columns.slice(0, 4);
  }
  const count = [6, 5].find((n) => n < table.columns.length && distinct(n) > 1.2 * distinct(n - 1) && countsUp(n));
  return count ? table.columns.slice(0, count) : undefined;
}

function numericFormat(table: Table, column: Column, allowElapsed: boolean): TimeFormat | undefined {
  const values = numbersIn(table, column);
  const within = (low: number, high: number) => most(values, (value) => value > low && value < high);
  const key = nameKey(`${column.name} ${column.unit}`);
  if (key.includes('mjd')) return 'mjd';
  if (within(2_415_000, 2_525_000) && /jd|julian/.test(key)) return 'jd';
  if (within(3e8, 5e9)) return 'unix';
  if (within(3e11, 5e12)) return 'unix-ms';
  if (allowElapsed && !/date|jd/.test(key)) return 'elapsed';
  // A spreadsheet's day count would put these after 2036, and seconds would not come this close together.
  const steps = values.slice(1).map((value, at) => Math.abs(value - (values[at] as number)));
  return within(50_000, 70_000) && most(steps, (step) => step < 0.05) ? 'mjd' : undefined;
}

function numericTime(table: Table, allowElapsed: boolean): Column[] | undefined {
  const numeric = table.columns.filter((column) => most(cellsIn(table, column), isNumber));
  const named = numeric.filter((column) => wordsOf(bareName(column.name)).some((word) => TIME_NAME.test(word)));
  const absolute = [...named, ...numeric.filter(({ index }) => index === 0)].find((column) => {
    const values = numbersIn(table, column);
    const rises = values.slice(1).every((value, at) => value >= (values[at] as number));
    return numericFormat(table, column, false) && (rises || named.includes(column));
  });
  // T alone is as often a temperature, and `integration time` is no clock.
  const relative = named.find((column) => {
    const [first = ''] = wordsOf(column.name);
    return TIME_NAME.test(first) && (allowElapsed || first !== 't');
  });
  const column = absolute ?? relative;
  return column && [column];
}

export function timeFormatOf(table: Table, columns: Column[], allowElapsed: boolean): TimeFormat {
  const [first, second] = columns as [Column, Column?];
  if (second) return DAY_OF_YEAR.test(keyOf(second)) ? 'day-of-year' : 'calendar';
  const cells = cellsIn(table, first);
  if (allowElapsed && most(cells, isTimeOfDay)) return 'elapsed';
  if (!most(cells, (cell) => isNumber(cell) && !parseStamp(cell))) return 'calendar';
  const format = numericFormat(table, first, allowElapsed);
  if (format) return format;
  throw new Question(
    'timeFormat',
    `The time ${cells[0]} in ${columnLabel(first)} could be mjd, jd, unix, unix-ms or spreadsheet days.`,
  );
}

/** Empty if no column appears to hold the time. */
export function timeColumns(table: Table, allowElapsed = false): Column[] {
  const { time } = table.options;
  if (time) return referredTo(table, time);
  const clock = table.columns.filter((column) => allowElapsed && most(cellsIn(table, column), isTimeOfDay));
  return writtenTimes(table) ?? leadingParts(table) ?? numericTime(table, allowElapsed) ?? clock.slice(0, 1);
}
