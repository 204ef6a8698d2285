// Finds a time that is spread over the first columns of a file with no headings for them.
import { DAY_MS } from '../../app/common/clock';
import { Question } from '../../app/import/question';
import { columnNumbers, type Column } from '../../app/import/table-options';
import { isClock, parseStamp } from './calendar';
import { most } from './layout';
import type { Row, Table } from './table';
import { cellsIn, everyRow, stepsOf, timeText } from './time-text';

/** Year, month, day, hour, minute and perhaps second, known by their ranges and by how they count up. */
function partsAmong(table: Table, columns: Column[]): Column[] | undefined {
  const keys = (count: number) => table.sample.map(timeText(table, columns.slice(0, count), false));
  const distinct = (count: number) => new Set(keys(count)).size;
  const countsUp = (count: number) => {
    const stamps = keys(count).map(parseStamp);
    const isTime = most(stamps, (stamp) => stamp?.isYearFirst === true && Number.isFinite(stamp.clockMs));
    const steps = stepsOf(stamps.map((stamp) => Number(stamp?.clockMs)));
    return isTime && steps.filter((step) => step > 0).length >= 0.8 * steps.length;
  };
  if (columns.length > 4 && most(cellsIn(table, columns[3] as Column), isClock)) return columns.slice(0, 4);
  const count = [6, 5].find((n) => n < columns.length && distinct(n) > 1.2 * distinct(n - 1) && countsUp(n));
  return count ? columns.slice(0, count) : undefined;
}

/** The table's columns, less a day of the year that in every row repeats the month and day beside it. */
function withoutDayOfYear(table: Table): Column[] | undefined {
  const repeatsDate = (at: number) => (row: Row) => {
    const numbers = row.cells.slice(0, 4).map(Number);
    const [year = NaN, month = NaN, day = NaN] = numbers.filter((_, index) => index !== at);
    return Date.UTC(year, month - 1, day) === Date.UTC(year, 0) + ((numbers[at] ?? NaN) - 1) * DAY_MS;
  };
  const isHeading = ({ cells }: Row) => Number.isNaN(Number(cells[0]));
  const at = [1, 3].find(
    (index) =>
      table.sample.some(repeatsDate(index)) && everyRow(table, (row) => isHeading(row) || repeatsDate(index)(row)),
  );
  return at === undefined ? undefined : table.columns.filter(({ index }) => index !== at);
}

/** Whether the column after the minutes gives the same time again, in decimal hours. */
function isConfirmed(table: Table, parts: Column[]): boolean {
  const [hour = 0, minute = 0] = parts.slice(3).map(({ index }) => index);
  return table.sample.every(
    ({ cells }) => Math.abs(Number(cells[hour]) + Number(cells[minute]) / 60 - Number(cells[minute + 1])) < 0.02,
  );
}

export function leadingParts(table: Table): Column[] | undefined {
  const plain = partsAmong(table, table.columns);
  const rest = withoutDayOfYear(table);
  const skipping = rest && rest.length > 5 && (partsAmong(table, rest) ?? rest.slice(0, 5));
  if (!skipping) return plain;
  if (!plain || isConfirmed(table, skipping)) return skipping;
  const [first] = table.sample as [Row];
  const [one, other] = [skipping, plain].map((parts) => timeText(table, parts, false)(first));
  throw new Question(
    'time',
    `One of the first columns may be the day of the year, so the first time could be ${one} or ${other}.`,
    [skipping, plain].map((parts) => ({ time: columnNumbers(parts) })),
  );
}
