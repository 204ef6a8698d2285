import { DAY_MS, type Span } from '../../app/common/clock';
import type { Column, TableOptions } from '../../app/import/table-options';
import type { Observation } from '../../app/scan/graded-list';
import { parseStamp } from '../table/calendar';
import { COMMENT_MARK, filledWidth, splitter } from '../table/cells';
import { zoneInHeading } from '../table/stated-zones';
import { Table, type Row } from '../table/table';
import { timeReader, type TimeReader } from '../table/times';
import { durationReader, edgeColumns, isFitsDate, type ListColumns } from './list-columns';

const MOST_ROWS = 100_000;

/** Rows that a log's reader passes over: those above the first that has a time, and those that start as comments do. */
function passedOver({ file, layout }: Table): Row[] {
  const { columns } = layout;
  const split = splitter(layout.separator);
  const rows: Row[] = [];
  let [line, isBelowHeadings] = [0, false];
  for (const { lines } of file.batches()) {
    for (const text of lines) {
      const [isData, isComment] = [++line >= layout.firstDataLine, COMMENT_MARK.test(text)];
      if (isData && !isComment) continue;
      const cells = split(text) ?? [text];
      const isRow = isComment ? cells.length === columns.length && filledWidth(cells) > 1 : filledWidth(cells) > 0;
      if (isRow && (isData || isBelowHeadings)) rows.push({ line, text, cells, fault: null });
      isBelowHeadings ||= columns.some(({ name, index }) => name !== '' && cells[index] === name);
    }
  }
  return rows;
}

function everyRow(table: Table): Row[] {
  const rows: Row[] = [];
  for (const row of table.rows()) {
    if (rows.push(row) > MOST_ROWS) throw new Error(`The list has more than the limit of ${MOST_ROWS} rows. Split it.`);
  }
  return rows.concat(passedOver(table)).sort((a, b) => a.line - b.line);
}

/** Less any that the reader adds to a table with one quantity a row. A row that could not be split is kept whole. */
function ownCells({ longForm, layout }: Table, { cells, text }: Row): string[] {
  if (cells.length === 0) return [text];
  return longForm ? cells.slice(0, layout.columns.length) : cells;
}

function edgeReader(table: Table, options: TableOptions, columns: Column[]): TimeReader['read'] {
  const time = columns.map(({ index }) => index + 1).join();
  const reader = timeReader(table, { options: { ...options, time } }) as TimeReader;
  const isDateAlone = ({ cells }: Row) =>
    reader.format === 'calendar' &&
    columns.length === 1 &&
    parseStamp(cells[columns[0]?.index ?? 0] ?? '')?.clockMs === null;
  return (row) => (isDateAlone(row) ? 'a date with no time of day' : reader.read(row));
}

function spanReader(table: Table, chosen: ListColumns): (row: Row) => Span | string {
  const start = edgeColumns(table, 'start', chosen.start);
  const end = chosen.duration ? [] : edgeColumns(table, 'end', chosen.end);
  const durationOf = end.length === 0 ? durationReader(table, chosen.duration) : null;
  if (start.length === 0)
    throw new Error('No column is headed Start or DATE-OBS. Name one with --start, or give its number.');
  if (end.length === 0 && !durationOf) {
    throw new Error(
      'No column is headed End, DATE-END or Duration. Name one with --end or --duration, or give its number.',
    );
  }
  const stated = (columns: Column[]) => columns.map(zoneInHeading).find(Boolean);
  // FITS defines its dates as UTC.
  const readerOf = (own: Column[], other: Column[]) => {
    const zone = table.options.zone ?? stated(own) ?? (own.some(isFitsDate) ? 'UTC' : stated(other));
    return edgeReader(table, { ...table.options, zone }, own);
  };
  const [startOf, endOf] = [readerOf(start, end), end.length > 0 ? readerOf(end, start) : null];
  const sharesDate = end.length > 1 && end[0] === start[0];
  return (row) => {
    if (row.fault) return `the row has ${row.fault}`;
    const fromMs = startOf(row);
    if (typeof fromMs === 'string') return `the start has ${fromMs}`;
    const toMs = endOf ? endOf(row) : Math.round(fromMs + (durationOf?.(row) ?? NaN));
    if (typeof toMs === 'string') return `the end has ${toMs}`;
    if (Number.isNaN(toMs)) return 'the duration cannot be read';
    // Under one date, an end more than half a day before its start has passed midnight.
    return { fromMs, toMs: sharesDate && toMs < fromMs - DAY_MS / 2 ? toMs + DAY_MS : toMs };
  };
}

/** A table of observations as people save it. No row is left out: one that cannot be read says why. */
export function readList(
  path: string,
  options: TableOptions & ListColumns,
): { headings: string[]; observations: Observation[] } {
  const table = new Table(path, options);
  const spanOf = spanReader(table, options);
  const target = table.find('object', 'target', 'source', 'target name', 'source name', 'object name');
  const observations = everyRow(table).map((row) => ({
    line: row.line,
    cells: ownCells(table, row),
    span: spanOf(row),
    target: (target && row.cells[target.index]) ?? '',
  }));
  return { headings: table.layout.columns.map(({ name }) => name), observations };
}
