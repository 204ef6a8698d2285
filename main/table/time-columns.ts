// Finds the columns that hold a table's time.
import { Question } from '../../app/import/question';
import { columnLabel, columnNumbers, type Column, type TableOptions } from '../../app/import/table-options';
import { isClock, parseStamp } from './calendar';
import { isTimeOfDay } from './elapsed';
import { bareName, wordsOf } from './headings';
import { most } from './layout';
import { isNumber } from './numbers';
import { UTC_WORD, zoneInHeading } from './stated-zones';
import type { Table } from './table';
import { absoluteFormat, DAY_OF_YEAR, DAY_OF_YEAR_STAMP, looksLikeSeconds, numbersIn } from './time-format';
import { leadingParts } from './time-parts';
import { cellsIn, stepsOf, timeText } from './time-text';

const PART_NAMES = [/^(year|yr|yyyy|yy|y)$/, /^(month|mon|mo|mm|m)$/, /^(day|dd|dy|d)$/];
const CLOCK_NAMES = [/^(hour|hr|hh|h|hhmm|hhmmss|hourminute)$/, /^(minute|min|mi|mn|mm|m)$/, /^(seconds?|sec|ss|s)$/];
const TIME_OF_DAY =
  /^(dec(imal)?)?(|time|hst|timehst|localtime|hours|hrs|h|sod|seconds(ofday)?|zeit|uhrzeit|hora|heure)$/;
const TIME_NAME = /^(t|utc?|m?jd|date|datetime|epoch|unix|posix|unixtime|time|timestamp|elapsed|seconds|secs?)$/;

const keyOf = ({ name }: Column) =>
  wordsOf(bareName(name))
    .filter((word) => !UTC_WORD.test(word))
    .join('');

const holds = (table: Table, column: Column, test: (cell: string) => boolean) =>
  most(cellsIn(table, column).slice(0, 30), test);
const stampIn = (cell: string, { name }: Column) =>
  isNumber(cell) && !/dat(e|um)|time|yyyymmdd|^utc?$/i.test(name) ? null : parseStamp(cell);
const distinctCount = (table: Table, columns: Column[]) =>
  new Set(table.sample.map(timeText(table, columns, false))).size;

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

/** Columns that each hold a date and a time, the most trustworthy first. */
export function stampColumns(table: Table): Column[] {
  const rank = (column: Column) => (column.name === '_time' ? 0 : zoneInHeading(column) ? 1 : 2);
  const ranked = [...table.columns].sort((a, b) => rank(a) - rank(b));
  const having = (part: 'offsetMs' | 'clockMs') =>
    ranked.filter((column) => holds(table, column, (cell) => Number.isFinite(stampIn(cell, column)?.[part])));
  const ofYear = ranked.filter((column) =>
    holds(table, column, (cell) => DAY_OF_YEAR_STAMP.test(cell) && /:\d\d/.test(cell)),
  );
  return [...new Set([...having('offsetMs'), ...having('clockMs'), ...ofYear])];
}

/** A column of numbers whose heading makes it the time of day. */
function numericClock(table: Table, taken: Column[]): Column[] {
  const isOfDay = (column: Column) => {
    const limit = /sod|seconds/.test(keyOf(column)) || column.unit === 's' ? 172_800 : 48;
    const isPacked = (cell: string) => /^([01]?\d|2[0-4])[0-5]\d(\.?[0-5]\d)?$|^\d\d?\.\d\d\.\d\d$/.test(cell);
    return holds(table, column, (cell) => isPacked(cell) || (isNumber(cell) && parseFloat(cell) < limit));
  };
  // In a log with a row a day, hours and seconds are more likely a duration.
  const isDaily = taken.length > 0 && distinctCount(table, taken) === table.sample.length;
  const isDuration = (column: Column) =>
    isDaily && /^(h|hours|hrs|seconds)$/.test(keyOf(column)) && !zoneInHeading(column);
  const countsSeconds = (column: Column) =>
    !isDaily && holds(table, column, (cell) => /^\d+$/.test(cell)) && looksLikeSeconds(cellsIn(table, column));
  const isNamed = (column: Column) =>
    /\p{L}/u.test(column.name) && column.name !== 'H' && TIME_OF_DAY.test(keyOf(column));
  return table.columns
    .filter(
      (column) =>
        !taken.includes(column) && isNamed(column) && !isDuration(column) && (isOfDay(column) || countsSeconds(column)),
    )
    .slice(0, 1);
}

function dateAndClock(table: Table, { date: givenDate, year }: TableOptions): Column[] | undefined {
  const utcFirst = [...table.columns].sort((a, b) => Number(!zoneInHeading(a)) - Number(!zoneInHeading(b)));
  const dates = utcFirst.filter((column) => holds(table, column, (cell) => stampIn(cell, column)?.clockMs === null));
  const clocks = utcFirst.filter((column) => holds(table, column, isClock));
  if (dates.length > 0 && clocks.length > 1 && dates.length !== clocks.length) {
    const answers = clocks.map((clock) => ({ time: columnNumbers([dates[0] as Column, clock]) }));
    throw new Question('time', `The date could go with ${clocks.map(columnLabel).join(' or ')}.`, answers);
  }
  const runs = [
    PART_NAMES,
    [PART_NAMES[0] as RegExp, DAY_OF_YEAR],
    [DAY_OF_YEAR],
    ...(year ? [PART_NAMES.slice(1)] : []),
  ];
  const named = runs.map((patterns) => namedRun(table, patterns)).find((run, at) => run.length === runs[at]?.length);
  const date = dates[0] ? [dates[0]] : (named ?? (givenDate ? [] : undefined));
  if (!date) return undefined;
  const clock = [clocks.slice(0, 1), namedRun(table, CLOCK_NAMES, date), numericClock(table, date)].find(
    (run) => run.length > 0,
  );
  if (clock) return [...date, ...clock];
  // Dates alone are the time only in a daily log.
  return date.length > 0 && distinctCount(table, date) === table.sample.length ? date : undefined;
}

function numericTime(table: Table, { date, year }: TableOptions, allowElapsed: boolean): Column[] | undefined {
  const numeric = table.columns.filter((column) => most(cellsIn(table, column), isNumber));
  const named = numeric.filter((column) => wordsOf(bareName(column.name)).some((word) => TIME_NAME.test(word)));
  const rises = (column: Column) => stepsOf(numbersIn(table, column)).every((step) => step >= 0);
  const absolute = [...named, ...numeric.filter(({ index }) => index === 0)].find(
    (column) => absoluteFormat(table, column) && (named.includes(column) || rises(column)),
  );
  // T alone is as often a temperature, and `integration time` is no clock.
  const relative = named.find((column) => {
    const [first = ''] = wordsOf(column.name);
    return TIME_NAME.test(first) && (allowElapsed || first !== 't');
  });
  const unnamed = (date ?? year) ? numeric.find(({ index, name }) => index === 0 && !name) : undefined;
  const column = absolute ?? relative ?? unnamed;
  return column && [column];
}

/** The first way of finding a time whose times differ from row to row; a query's start, say, is the same in all. */
function detected(table: Table, options: TableOptions, allowElapsed: boolean): Column[] {
  const ways = [
    ...stampColumns(table).map((column) => () => [column]),
    () => dateAndClock(table, options),
    () => leadingParts(table),
    () => numericTime(table, options, allowElapsed),
  ];
  let first: Column[] | undefined;
  for (const way of ways) {
    const columns = way();
    first ??= columns;
    if (columns && distinctCount(table, columns) > Math.min(2, table.sample.length - 1)) return columns;
  }
  const isClockColumn = (column: Column) => holds(table, column, allowElapsed ? isTimeOfDay : isClock);
  return first ?? table.columns.filter(isClockColumn).slice(0, 1);
}

/** Empty if no column appears to hold the time. A column of AM and PM goes with the clock before it. */
export function timeColumns(table: Table, options = table.options, allowElapsed = false): Column[] {
  const columns = options.time ? referredTo(table, options.time) : detected(table, options, allowElapsed);
  const next = table.columns[(columns.at(-1)?.index ?? NaN) + 1];
  const isHalfOfDay = next && !columns.includes(next) && holds(table, next, (cell) => /^[ap]\.?m\.?$/i.test(cell));
  return isHalfOfDay ? [...columns, next] : columns;
}
