import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../app/common/clock';
import { Question, quoted } from '../../app/import/question';
import { columnLabel, type Column } from '../../app/import/table-options';
import { isClock, parseStamp } from './calendar';
import { wordsOf } from './headings';
import { parseNumber } from './numbers';
import type { Table } from './table';

const UNITS_MS: [RegExp, number][] = [
  [/^(ns|nsecs?|nanos(ec(ond)?s?)?)$/, 1e-6],
  [/^([uμ]s|[uμ]secs?|micros(ec(ond)?s?)?)$/, 1e-3],
  [/^(ms|msecs?|millis(ec(ond)?s?)?)$/, 1],
  [/^(mins?|minutes?)$/, MINUTE_MS],
  [/^(h|hrs?|hours?)$/, HOUR_MS],
  [/^(d|days?)$/, DAY_MS],
];
const SECONDS = /^(s|secs?|seconds?)$/;
const TIME_OF_DAY = /^(utc?|gmt|lst|hst)$/;

/** Without its seconds, 12:34 could be hours and minutes or minutes and seconds. */
export const isTimeOfDay = (text: string): boolean => /^\d\d?:\d\d:\d\d/.test(text) && isClock(text);

function unitMsOf(table: Table, column: Column): number {
  const words = wordsOf(`${column.name} ${column.unit}`);
  const has = (pattern: RegExp) => words.some((word) => pattern.test(word));
  if (has(SECONDS)) return 1000;
  const stated = UNITS_MS.find(([pattern]) => has(pattern));
  if (stated) return stated[1];
  if (table.options.timeFormat) return 1000;
  const mayBeHours = has(TIME_OF_DAY) && table.sample.every((row) => (table.number(row, column) ?? 0) < 48);
  const isUnknown = wordsOf(column.unit).some((word) => !TIME_OF_DAY.test(word));
  if (!mayBeHours && !isUnknown) return 1000;
  if (!mayBeHours)
    throw new Error(`The time in ${columnLabel(column)} is in ${quoted(column.unit)}: head it t (s), t (ms) or t (h).`);
  throw new Question('timeFormat', `The time in ${columnLabel(column)} could be hours or seconds.`, [
    { timeFormat: 'hours' },
    { timeFormat: 'elapsed' },
  ]);
}

/** Reads times that have no date: a count of seconds or of the heading's unit, or a clock that may pass midnight. */
export function elapsedReader(table: Table, column: Column): (text: string) => number {
  if (!table.sample.some(({ cells }) => isTimeOfDay(cells[column.index] ?? ''))) {
    const unitMs = unitMsOf(table, column);
    return (text) => (parseNumber(text, table.decimal) ?? NaN) * unitMs;
  }
  let lastMs: number | undefined;
  return (text) => {
    const clockMs = isTimeOfDay(text) ? (parseStamp(`2000-01-01 ${text}`)?.clockMs ?? NaN) : NaN;
    if (Number.isNaN(clockMs)) return NaN;
    return (lastMs = clockMs + DAY_MS * Math.round(((lastMs ?? clockMs) - clockMs) / DAY_MS));
  };
}
