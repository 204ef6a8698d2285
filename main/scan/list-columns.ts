// Which columns of a list of observations say when each was made.
import { HOUR_MS, MINUTE_MS } from '../../app/common/clock';
import { columnLabel, type Column } from '../../app/import/table-options';
import { isClock } from '../table/calendar';
import { bareName, nameKey, wordsOf } from '../table/headings';
import { most } from '../table/layout';
import type { Row, Table } from '../table/table';

/** Columns by name or number from 1. A date and a time of day are given as `Date,Start`. */
export interface ListColumns {
  start?: string;
  end?: string;
  duration?: string;
}

const FILLER = /^(utc?|gmt|hst|local|obs|observation|scan|date|time|datetime|m?jd|unix|at|of|\d+)$/;
const KINDS = {
  start: { fits: 'dateobs', words: /^(ut)?(start(ed)?|begin|beg|from)(date)?(time)?(utc?)?$/ },
  end: { fits: 'dateend', words: /^(ut)?(end(ed)?|stop|finish|to|until)(date)?(time)?(utc?)?$/ },
};
const DURATION = /^(duration|dur|length|elapsed|exptime|exposure)(.*)$/;
const UNITS_MS: [RegExp, number][] = [
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(mins?|minutes?)$/, MINUTE_MS],
  [/^(h|hrs?|hours?)$/, HOUR_MS],
];

const keyOf = ({ name }: Column) =>
  wordsOf(bareName(name))
    .filter((word) => !FILLER.test(word))
    .join('');

export const isFitsDate = ({ name }: Column): boolean =>
  Object.values(KINDS).some(({ fits }) => fits === nameKey(name));

const holdsClocks = (table: Table, { index }: Column) =>
  most(table.sample.map(({ cells }) => cells[index] ?? '').filter(Boolean), isClock);

/** One column, or a date and a time of day. Empty if the table has none. */
export function edgeColumns(table: Table, kind: keyof typeof KINDS, chosen?: string): Column[] {
  const { fits, words } = KINDS[kind];
  const named = chosen
    ? chosen.split(',').map((part) => table.column(part.trim()))
    : table.columns.filter((column) => nameKey(column.name) === fits || words.test(keyOf(column)));
  const clocks = named.filter((column) => holdsClocks(table, column));
  const dates = named.filter((column) => !clocks.includes(column));
  if (chosen && named.length > 1) return named;
  if (clocks.length > 1 || dates.length > 1) {
    throw new Error(`The ${kind} could be ${named.map(columnLabel).join(' or ')}. Choose with --${kind}.`);
  }
  // The old FITS way keeps the time of day in TIME-OBS or TIME-END.
  const [clock = dates.some(isFitsDate) ? table.find(fits.replace('date', 'time')) : undefined] = clocks;
  if (!clock) return dates;
  const date =
    dates[0] ?? table.find('date', 'ut date', 'utc date', 'date utc', 'date ut', 'obs date', 'start date', 'date-obs');
  if (!date && table.options.date) return [clock];
  if (!date)
    throw new Error(`The times in ${columnLabel(clock)} have no date. Name its column too, as in --${kind} Day,Time.`);
  return [date, clock];
}

/** Returns a function from a row to its length in milliseconds, or NaN. Null if the table has no such column. */
export function durationReader(table: Table, chosen?: string): ((row: Row) => number) | null {
  const column = chosen ? table.column(chosen) : table.columns.find((each) => DURATION.test(keyOf(each)));
  if (!column) return null;
  const spelt = [
    column.unit.toLowerCase(),
    wordsOf(column.name).at(-1) ?? '',
    nameKey(column.name) === 'exptime' ? 's' : '',
  ];
  const unitMs = UNITS_MS.find(([pattern]) => spelt.some((unit) => pattern.test(unit)))?.[1];
  return (row) => {
    const clock = /^(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/.exec(row.cells[column.index] ?? '');
    if (clock) return Number(clock[1]) * HOUR_MS + Number(clock[2]) * MINUTE_MS + Number(clock[3]) * 1000;
    const count = table.number(row, column, false) ?? NaN;
    if (unitMs || Number.isNaN(count)) return count * (unitMs ?? NaN);
    throw new Error(`The durations in ${columnLabel(column)} have no unit. Add (s), (min) or (h) to the heading.`);
  };
}
