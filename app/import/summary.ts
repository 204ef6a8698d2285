import { utDateTime } from '../format';
import type { Quantity, Values } from '../quantities';
import type { QuestionTopic } from './question';
import type { Column, Separator, TimeFormat } from './table-options';
import type { Skip } from './tally';

export interface Source {
  quantity: Quantity;
  /** From 1. */
  column: number;
  heading: string;
  /** The file's unit, by its name in `UNITS`; empty in a preview while it is in question. */
  unit: string;
}

export interface ImportSummary {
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
  questions: { topic: QuestionTopic; problem: string }[];
  notes: string[];
}

export type ImportRun = { file: string } & (
  | { status: 'running'; progress: number }
  | { status: 'done'; summary: ImportSummary }
  | { status: 'failed'; error: string }
  | { status: 'cancelled' }
);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const describeSpan = ({ firstMs, lastMs }: ImportSummary): string =>
  `${utDateTime(firstMs)} to ${utDateTime(lastMs)} UT`;

export function describeOutcome({ id, file, rowsTaken, rowsRead }: ImportSummary): string {
  if (id === null) return `Nothing new in ${file}: 0 of ${counted(rowsRead, 'row')} taken`;
  return `Imported ${rowsTaken} of ${counted(rowsRead, 'row')} from ${file}`;
}
