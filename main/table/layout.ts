import { MAX_COLUMNS } from '../../app/import/limits';
import { SEPARATORS, type Column, type Separator } from '../../app/import/table-options';
import { isDatum, isTime, isValue } from './cell-kinds';
import { cellsOf, COMMENT_MARK, filledWidth, SEPARATOR_CHARS } from './cells';
import { headerIn } from './header';
import { columnOf } from './headings';
import { isNumber, splitUnit } from './numbers';

export interface Line {
  /** From 1. */
  line: number;
  text: string;
}

export interface Layout {
  separator: Separator;
  columns: Column[];
  firstDataLine: number;
}

export const most = <Item>(items: Item[], test: (item: Item) => boolean): boolean =>
  items.filter(test).length > items.length / 2;

function commonest(counts: number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** A date followed by readings can pass for a date and a time in parts. */
function holdsSeveral(cell: string, line: string): boolean {
  const words = cell.split(/\s+/);
  if (words.length < 2 || isNumber(cell) || !isNumber(words.at(-1) as string)) return false;
  const fractions = words.filter((word) => /^[+-]?\d*[.,]\d+$/.test(word)).length;
  return (
    fractions > 1 || (/\d:\d\d/.test(line) && !cell.includes(':') && (fractions > 0 || isTime(words[0] as string)))
  );
}

function detectSeparator(lines: Line[]): Separator {
  const hint = /^"?sep=(.)"?$/i.exec(lines[0]?.text ?? '')?.[1];
  const declared = SEPARATORS.find((name) => SEPARATOR_CHARS[name] === hint);
  if (declared) return declared;
  const texts = lines.map(({ text }) => text).filter((text) => !COMMENT_MARK.test(text));
  const [heading = '', ...others] = texts;
  if (/^\p{L}[^,]*$/u.test(heading) && others.every((text) => /^-?\d+(,\d+)?$/.test(text))) return 'space';
  const numeric = texts.filter((text) => /\d/.test(text) && !/^"[^"]*$/.test(text));
  const tail = numeric.slice(Math.floor(numeric.length / 3)).slice(-30);
  // Commas may be decimal, and tabs may only line up a table that spaces separate.
  const fits = (separator: Separator) => (text: string) => {
    const cells = cellsOf(text, separator);
    const isOneValue = (cell: string) => isValue(cell) && !(separator === 'tab' && holdsSeveral(cell, text));
    return cells.length > 1 && (cells.every(isOneValue) || !cellsOf(text, 'space').every(isValue));
  };
  // Titles with digits in them can outnumber the rows of a short table.
  const endsInHeadedRows = (separator: Separator) => {
    const at = texts.findLastIndex((text) => !cellsOf(text, separator).some(isDatum));
    const [width, rows] = [cellsOf(texts[at] ?? '', separator).length, texts.slice(at + 1)];
    return rows.length > 0 && rows.every((text) => fits(separator)(text) && cellsOf(text, separator).length === width);
  };
  const separates = (separator: Separator) => most(tail, fits(separator)) || endsInHeadedRows(separator);
  return (['tab', 'semicolon', 'bar', 'comma'] as const).find(separates) ?? 'space';
}

function toa5Layout(lines: Line[], separator: Separator): Layout | null {
  if (!lines.some(({ text }) => /^"?TOA5\b/i.test(text))) return null;
  const rows = lines.map(({ line, text }) => ({ line, cells: cellsOf(text, separator) }));
  const at = rows.findIndex(({ cells }) => cells.some((cell) => /^timestamp$/i.test(cell)));
  if (at < 0) return null;
  const [names, units, ...rest] = rows.slice(at);
  const first = rest.find(({ cells }) => cells.some(isDatum));
  if (!names || !first) throw new Error('The TOA5 file has no rows of data.');
  const headings = names.cells.slice(0, filledWidth(names.cells));
  const columns = headings.map((name, index) => columnOf(index, name, units?.cells[index]));
  return { separator, columns, firstDataLine: first.line };
}

/** The data starts at the first line that has numbers and times where most lines have them. */
function plainLayout(lines: Line[], separator: Separator, bare = (cell: string) => cell): Layout | null {
  const rows = lines
    .filter(({ text }) => !COMMENT_MARK.test(text))
    .map(({ line, text }) => ({ line, cells: cellsOf(text, separator).map(bare) }))
    .filter(({ cells }) => cells.some(isDatum));
  const later = rows.slice(Math.floor(rows.length / 2)).map(({ cells }) => cells);
  const width = commonest(later.map((cells) => cells.length));
  const typical = later.filter((cells) => cells.length === width).slice(-30);
  const where = (test: (cell: string) => boolean) =>
    [...Array(width).keys()].filter((at) => most(typical, (cells) => test(cells[at] as string)));
  const [valuesAt, timesAt] = [where(isValue), where(isTime)];
  const first = rows.find(({ cells }) =>
    timesAt.length > 0
      ? timesAt.some((at) => isTime(cells[at] ?? ''))
      : isValue(cells[valuesAt[0] ?? 0] ?? '?') && most(valuesAt, (at) => isValue(cells[at] ?? '?')),
  );
  if (!first) return null;
  const preamble = lines.filter(({ line }) => line < first.line);
  const data = (typical[0] as string[]).slice(0, Math.max(...rows.map(({ cells }) => filledWidth(cells))));
  const header = headerIn(
    preamble.map(({ text }) => text),
    separator,
    data,
  );
  // Damaged rows just below the headings are data too, and must be accounted for.
  const start = rows.find(({ line }) => line > (preamble[header.at]?.line ?? Infinity)) ?? first;
  return { separator, columns: header.columns, firstDataLine: start.line };
}

/** Works out a table's shape from its first lines, blank ones left out. Null if they hold no data. */
export function detectLayout(lines: Line[], separator = detectSeparator(lines)): Layout | null {
  if (lines.some(({ text }) => !COMMENT_MARK.test(text) && cellsOf(text, separator).length > MAX_COLUMNS)) {
    throw new Error(`The file has more than the limit of ${MAX_COLUMNS} columns.`);
  }
  const withoutUnit = (cell: string) => splitUnit(cell)?.number ?? cell;
  return toa5Layout(lines, separator) ?? plainLayout(lines, separator) ?? plainLayout(lines, separator, withoutUnit);
}
