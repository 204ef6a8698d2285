import * as z from 'zod';

export const TIME_FORMATS = [
  'calendar',
  'day-of-year',
  'unix',
  'unix-ms',
  'mjd',
  'jd',
  'spreadsheet',
  'elapsed',
  'unix-us',
  'unix-ns',
  'hours',
  'hh.mm',
  'seconds',
  'day-fraction',
  'yymmdd',
] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const SEPARATORS = ['comma', 'semicolon', 'tab', 'bar', 'space'] as const;
export const DECIMAL_MARKS = ['point', 'comma'] as const;

export const shortText = z.string().trim().min(1).max(200);

/** How to read a table. Whatever is left out is detected, or asked for with a `Question`. */
export const tableOptions = z.strictObject({
  /** Columns by name or number from 1: `1-5`, `Date,Time`. */
  time: shortText.optional(),
  timeFormat: z.enum(TIME_FORMATS).optional(),
  /** Of the first row, for a log that gives only the time of day. */
  date: z.iso.date('Expected a date such as 2024-03-05').optional(),
  /** Of the first row, for a log whose dates have none. */
  year: z
    .string()
    .regex(/^(19|2[01])\d\d$/, 'Expected a year such as 2024')
    .optional(),
  /** For times that carry no offset: `Pacific/Honolulu`, `UTC`, `UTC-10`. */
  zone: shortText.optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  separator: z.enum(SEPARATORS).optional(),
  decimal: z.enum(DECIMAL_MARKS).optional(),
  encoding: shortText.optional(),
  /** Further spellings of a missing value. */
  missing: z.array(shortText).max(20).optional(),
});

export type TableOptions = z.output<typeof tableOptions>;
export type TimeFormat = (typeof TIME_FORMATS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
export type Separator = (typeof SEPARATORS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

export interface Column {
  /** From 0. People count from 1. */
  index: number;
  /** Its heading; empty where the file has none. */
  name: string;
  /** From a line of units, or from brackets in the heading; otherwise empty. */
  unit: string;
  /** Where the heading takes two lines, the second alone. */
  lowerName?: string;
}

/** As `--time` takes them. */
export const columnNumbers = (columns: Column[]): string => columns.map(({ index }) => index + 1).join();

export const columnLabel = ({ index, name }: Omit<Column, 'unit'>): string =>
  `column ${index + 1}${name && ` (${name})`}`;
