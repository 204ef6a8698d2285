import { counted, utDateTime } from '../common/format';
import type { Quantity } from '../quantities/table';
import type { Values } from '../quantities/values';
import type { Answer } from './answers';
import type { QuestionTopic } from './question';
import type { Column, Separator, TimeFormat } from './table-options';
import type { Skip } from './tally';

export interface Source {
  quantity: Quantity;
  /** From 1. */
  column: number;
  heading: string;
  /** The file's unit, by its name in the table of quantities; empty in a preview while it is in question. */
  unit: string;
}

export interface UnusedColumn {
  /** From 1. */
  column: number;
  heading: string;
  /** What it looks like, if anything, and the flags that would take it as that. */
  quantity: Quantity | null;
  flag: string | null;
}

/** How a file was read. */
export interface Understanding {
  time: {
    columns: { column: number; heading: string }[];
    format: TimeFormat;
    /** Null where the times carry offsets that differ. */
    zone: string | null;
    /** Only where the date is kept in another zone than the clock. */
    dateZone?: string;
  } | null;
  /** `written` is its time as the file has it. */
  firstRow: { line: number; written: string; timeMs: number; values: Values } | null;
  unused: UnusedColumn[];
}

export const TIME_FORMAT_NAMES: Record<TimeFormat, string> = {
  calendar: 'calendar dates and times',
  'day-of-year': 'days of the year',
  unix: 'Unix seconds',
  'unix-ms': 'Unix milliseconds',
  'unix-us': 'Unix microseconds',
  'unix-ns': 'Unix nanoseconds',
  mjd: 'modified Julian dates',
  jd: 'Julian dates',
  spreadsheet: 'spreadsheet days',
  elapsed: 'elapsed time',
  hours: 'decimal hours',
  'hh.mm': 'hours and minutes with a point between',
  seconds: 'seconds of the day',
  'day-fraction': 'fractions of the day',
  yymmdd: 'compact stamps with a two-digit year',
};

/** Summaries that version 1 stored say nothing of how the file was read. */
export interface ImportSummary extends Partial<Understanding> {
  /** Null where there was nothing new to store. */
  id: number | null;
  file: string;
  importedMs: number;
  rowsRead: number;
  rowsTaken: number;
  rowsSkipped: number;
  /** The times of the first and last rows that have a value. */
  firstMs: number;
  lastMs: number;
  /** `count` is how many values of each were stored. */
  sources: (Source & { count: number })[];
  skippedRows: Skip[];
  /** Single values dropped from rows that had others. */
  skippedValues: Skip[];
  notes: string[];
}

export interface ImportPreview {
  encoding: string;
  separator: Separator;
  columns: Column[];
  time: { columns: number[]; format?: TimeFormat; zone?: string };
  sources: Source[];
  /** The first rows as written and as understood. `time` is UTC in ms, or why there is none. */
  rows: { line: number; cells: string[]; time: number | string | null; values: Values }[];
  /** Each must be answered before the file can be imported. */
  questions: { topic: QuestionTopic; problem: string; answers: Answer[] }[];
  understood: Understanding;
  notes: string[];
}

export type ImportRun = { file: string } & (
  | { status: 'running'; progress: number }
  | { status: 'done'; summary: ImportSummary }
  | { status: 'failed'; error: string }
  | { status: 'cancelled' }
);

export const describeSpan = ({ firstMs, lastMs }: ImportSummary): string =>
  `${utDateTime(firstMs)} to ${utDateTime(lastMs)} UT`;

export function describeOutcome({ id, file, rowsTaken, rowsRead }: ImportSummary): string {
  if (id === null) return `Nothing new in ${file}: 0 of ${counted(rowsRead, 'row')} taken`;
  return `Imported ${rowsTaken} of ${counted(rowsRead, 'row')} from ${file}`;
}
