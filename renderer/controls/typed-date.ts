import { isNightDate } from '../../app/night/dates';

const YEAR_FIRST = /^(\d{4})(?:[-/. ](\d\d?)[-/. ](\d\d?)|(\d\d)(\d\d))$/;
const YEAR_LAST = /^\d\d?[-/. ]\d\d?[-/. ]\d\d(\d\d)?$/;

/** `month` is written as 2026-03. */
export const daysInMonth = (month: string): number =>
  new Date(Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5)), 0)).getUTCDate();

/** A date typed with the year first, as YYYY-MM-DD. Throws what is wrong with any other text. */
export function typedDate(typed: string): string {
  // Text pasted from a document may have other dashes.
  const text = typed
    .normalize('NFKC')
    .trim()
    .replace(/[‐-―−]/g, '-');
  if (YEAR_LAST.test(text)) throw new Error('Put the year first, in four digits, as in 2026-03-01.');
  const [, year, ...parts] = YEAR_FIRST.exec(text) ?? [];
  if (!year) throw new Error('Type the year, month and day, as in 2026-03-01.');
  const [month = '', day = ''] = parts.filter(Boolean).map((part) => part.padStart(2, '0'));
  if (!isNightDate(`${year}-01-01`)) throw new Error('The year must be from 1900 to 2199.');
  if (!isNightDate(`${year}-${month}-01`))
    throw new Error(`There is no month ${month}. The order is year, month, day.`);
  const date = `${year}-${month}-${day}`;
  if (isNightDate(date)) return date;
  throw new Error(`There is no day ${day} in ${year}-${month}, which has ${daysInMonth(`${year}-${month}`)} days.`);
}
