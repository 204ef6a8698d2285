// Works out how a time is written, from the first rows.
import { DAY_MS, MINUTE_MS } from '../../app/common/clock';
import { ANY_DATE, ANY_YEAR, type Answer } from '../../app/import/answers';
import { Question } from '../../app/import/question';
import { columnLabel, type Column, type TableOptions, type TimeFormat } from '../../app/import/table-options';
import { clockMsOfParts, dayMsOf, parseStamp, type Stamp } from './calendar';
import { isTimeOfDay } from './elapsed';
import { bareName, nameKey, wordsOf } from './headings';
import { most } from './layout';
import { dateInName, suggestion, yearInName } from './missing-date';
import { isNumber, parseNumber } from './numbers';
import { NUMERIC_CLOCKS, parseDayOfYear, parseShortYear } from './stamp-reader';
import type { Table } from './table';
import { cellsIn, evenness, everyRow, splitLastWord, stepsOf, timeText } from './time-text';

export const COUNTS = {
  unix: { unitMs: 1000, epoch: 0 },
  'unix-ms': { unitMs: 1, epoch: 0 },
  'unix-us': { unitMs: 1e-3, epoch: 0 },
  'unix-ns': { unitMs: 1e-6, epoch: 0 },
  mjd: { unitMs: DAY_MS, epoch: 40_587 },
  jd: { unitMs: DAY_MS, epoch: 2_440_587.5 },
  spreadsheet: { unitMs: DAY_MS, epoch: 25_569 },
};
export const isCount = (format: TimeFormat): format is keyof typeof COUNTS => format in COUNTS;

export const DAY_OF_YEAR = /^(doy|dayofyear|yday|jday)$/;
export const DAY_OF_YEAR_STAMP = /^\d{4}[-:]\d{3}(?!\d)/;

/** The format, and any other that fits as well. */
type Found = [format: TimeFormat, other?: TimeFormat];

const isDayOfYear = ({ name }: Column) => DAY_OF_YEAR.test(nameKey(bareName(name)).replace(/utc?$/, ''));
const wallMsOf = (stamp: Stamp | null) => (stamp ? dayMsOf(stamp, 'ymd') + (stamp.clockMs ?? 0) : NaN);

export const numbersIn = (table: Table, column: Column): number[] =>
  cellsIn(table, column).flatMap((cell) => (isNumber(cell) ? (parseNumber(cell, table.decimal ?? 'comma') ?? []) : []));

/** The format of a column of numbers that give the date as well as the time. */
export function absoluteFormat(table: Table, column: Column, allowElapsed = false): TimeFormat | undefined {
  const values = numbersIn(table, column);
  const within = (low: number, high: number) => most(values, (value) => value > low && value < high);
  const key = nameKey(`${column.name} ${column.unit}`);
  if (key.includes('mjd')) return 'mjd';
  if (within(2_415_000, 2_525_000) && /jd|julian/.test(key)) return 'jd';
  if (most(cellsIn(table, column), (cell) => cell.length >= 10 && wallMsOf(parseStamp(cell)) > -Infinity))
    return 'calendar';
  const unix = (['unix', 'unix-ms', 'unix-us', 'unix-ns'] as const).find((format) =>
    within(3e11 / COUNTS[format].unitMs, 5e12 / COUNTS[format].unitMs),
  );
  if (unix) return unix;
  if (allowElapsed && !/date|jd/.test(key)) return 'elapsed';
  // A spreadsheet's day count would put these after 2036, and seconds would not come this close together.
  return within(50_000, 70_000) && most(stepsOf(values), (step) => Math.abs(step) < 0.05) ? 'mjd' : undefined;
}

/** 1503051030 is a Unix time in 2017, and also 10:30 on 5 March 2015. The reading with the more even steps is right. */
function unixOrShortYear(cells: string[]): Found {
  const stampsMs = cells.map((cell) => (cell.length === 10 ? wallMsOf(parseShortYear(cell)) : NaN));
  if (cells.length < 3 || stampsMs.some(Number.isNaN)) return ['unix'];
  const isStamp = evenness(stampsMs) > Math.max(0.7, evenness(cells.map((cell) => Number(cell) * 1000)));
  return isStamp ? ['yymmdd', 'unix'] : ['unix', 'yymmdd'];
}

/** 10.15 is a quarter past ten, or nine minutes past. */
function fractionalClock(table: Table, columns: Column[], clocks: string[]): Found {
  const column = columns.at(-1) as Column;
  const heading = `${column.name} ${column.unit}`;
  const ask = (choices: string, ...formats: TimeFormat[]) =>
    new Question(
      'timeFormat',
      `The time ${clocks.findLast((clock) => /[.,]\d*[1-9]/.test(clock))} in ${columnLabel(column)} could be ${choices}.`,
      formats.map((timeFormat) => ({ timeFormat })),
    );
  if (/hh?[.,]?mm/i.test(heading) || most(clocks, (clock) => /\..*\./.test(clock))) return ['hh.mm'];
  if (wordsOf(heading).some((word) => /^(h|hrs|hours|dec(imal)?)$/.test(word))) return ['hours'];
  const textOf = timeText(table, columns, false);
  if (everyRow(table, (row) => !(NUMERIC_CLOCKS.hours(splitLastWord(textOf(row))[1]) >= 60 * MINUTE_MS))) {
    throw ask('decimal hours or a fraction of the day', 'hours', 'day-fraction');
  }
  const [hoursMs, dottedMs] = [clocks.map(NUMERIC_CLOCKS.hours), clocks.map(NUMERIC_CLOCKS['hh.mm'])];
  if (dottedMs.some(Number.isNaN) || dottedMs.every((clockMs, at) => clockMs === hoursMs[at])) return ['hours'];
  if (evenness(dottedMs) > Math.max(0.6, evenness(hoursMs))) return ['hh.mm', 'hours'];
  const hasTwoPlaces = Math.max(...clocks.map((clock) => clock.split(/[.,]/)[1]?.length ?? 0)) === 2;
  if (!hasTwoPlaces || hoursMs.every((clockMs) => clockMs % (15 * MINUTE_MS) === 0)) return ['hours', 'hh.mm'];
  throw ask('hours and minutes, or decimal hours', 'hh.mm', 'hours');
}

/** Seconds of the day pass for hhmmss more often than not, but count on through 60 where a clock would not. */
export function looksLikeSeconds(clocks: string[]): boolean {
  const counts = clocks.map(Number);
  const digits = Math.max(...counts) < 10_000 ? 4 : 6;
  const noClocks = counts.filter((count) =>
    Number.isNaN(clockMsOfParts([String(Math.floor(count)).padStart(digits, '0')])),
  );
  const isOfDay = counts.every((count) => count <= DAY_MS / 1000);
  return (
    isOfDay &&
    new Set(noClocks).size > Math.max(1, counts.length / 20) &&
    evenness(counts.map((count) => count * 1000)) > 0.3
  );
}

/** For a time that ends in one number for the time of day, after a date or with one from the user. */
function numericClock(table: Table, columns: Column[], options: TableOptions): Found | undefined {
  const parts = table.sample.map(timeText(table, columns, false)).map(splitLastWord);
  // 2024 3 could as well be a year and a month.
  const hasDayOfYear = columns.some(isDayOfYear) || parts.some(([date]) => Number(date.slice(5)) > 12);
  const isDate = (text: string) =>
    text ? parseStamp(text)?.clockMs === null || (hasDayOfYear && /^\d{4} \d+$/.test(text)) : !!options.date;
  const clocks = parts.filter(([date, clock]) => isDate(date) && /^[\d.,]+$/.test(clock)).map(([, clock]) => clock);
  if (clocks.length <= parts.length / 2) return undefined;
  const { name, unit } = columns.at(-1) as Column;
  const words = wordsOf(`${name} ${unit}`);
  if (words.some((word) => /^(s|secs?|seconds?|sod)$/.test(word))) return ['seconds'];
  if (looksLikeSeconds(clocks)) {
    throw new Question(
      'timeFormat',
      `The time of day in ${columnLabel(columns.at(-1) as Column)} could be in seconds, since some of it is neither hhmm nor hhmmss.`,
      [{ timeFormat: 'seconds' }, { timeFormat: hasDayOfYear ? 'day-of-year' : 'calendar' }],
    );
  }
  if (!most(clocks, (clock) => /^\d\d?([.,]|$)/.test(clock))) return undefined;
  if (clocks.some((clock) => /[.,]\d*[1-9]/.test(clock))) return fractionalClock(table, columns, clocks);
  const isAlone = columns.length === 1 && clocks.every((clock) => parseFloat(clock) < 48);
  return isAlone || most(clocks, (clock) => /[.,]/.test(clock)) ? ['hours'] : undefined;
}

/** Asks about a column of bare numbers, offering only the formats that would put them in living memory. */
function askForFormat(table: Table, column: Column): Question {
  const [cells, values] = [cellsIn(table, column), numbersIn(table, column)];
  const within = (low: number, high: number) => most(values, (value) => value >= low && value < high);
  const [date, year] = [dateInName(table.name), yearInName(table.name)];
  const counts = (Object.keys(COUNTS) as (keyof typeof COUNTS)[]).filter((format) => {
    const { unitMs, epoch } = COUNTS[format];
    return within(epoch + Date.UTC(1971, 0) / unitMs, epoch + Date.UTC(2100, 0) / unitMs);
  });
  const answers: Answer[] = counts.map((timeFormat) => ({ timeFormat }));
  if (cells.every((cell) => wallMsOf(parseShortYear(cell)) > 0)) answers.unshift({ timeFormat: 'yymmdd' });
  if (cells.every((cell) => cell.length > 6 && parseDayOfYear(cell))) answers.unshift({ timeFormat: 'day-of-year' });
  if (within(0, 48)) answers.push({ timeFormat: 'hours', date: date ?? ANY_DATE });
  else if (date && within(0, 86_400)) answers.push({ timeFormat: 'seconds', date });
  if (within(1, 367) && !(date && within(0, 48))) answers.push({ timeFormat: 'day-of-year', year: year ?? ANY_YEAR });
  const choices = answers.map(({ timeFormat }) => (timeFormat === 'spreadsheet' ? 'spreadsheet days' : timeFormat));
  const doubt = answers.length > 0 ? `could be ${choices.join(' or ')}` : 'is in no format that gives a date';
  const named = suggestion(answers.some((answer) => answer.date === date) ? date : undefined);
  return new Question('timeFormat', `The time ${cells[0]} in ${columnLabel(column)} ${doubt}.${named}`, answers);
}

export function timeFormatOf(table: Table, columns: Column[], options: TableOptions, allowElapsed: boolean): Found {
  const [first, second] = columns as [Column, Column?];
  const cells = cellsIn(table, first);
  const isBare = !second && most(cells, (cell) => isNumber(cell) && !(wallMsOf(parseStamp(cell)) > -Infinity));
  const absolute = isBare && absoluteFormat(table, first, allowElapsed && !options.date && !options.year);
  if (absolute) return absolute === 'unix' ? unixOrShortYear(cells) : [absolute];
  if (!second && allowElapsed && most(cells, isTimeOfDay)) return ['elapsed'];
  const clock = numericClock(table, columns, options);
  if (clock) return clock;
  if (isDayOfYear(first) || (second && isDayOfYear(second)) || (isBare && options.year)) return ['day-of-year'];
  if (most(cells, (cell) => DAY_OF_YEAR_STAMP.test(cell))) return ['day-of-year'];
  if (isBare && !options.date) throw askForFormat(table, first);
  return ['calendar'];
}
