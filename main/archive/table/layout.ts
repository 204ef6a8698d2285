import { MAX_COLUMNS } from '../../../app/import/limits';
import { SEPARATORS, type Column, type Separator } from '../../../app/import/table-options';
import { isClock, parseStamp } from './calendar';
import { COMMENT_MARK, filledWidth, SEPARATOR_CHARS, splitter } from './cells';
import { columnOf, isUnit } from './headings';
import { isMissingWord, isNumber } from './numbers';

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

const isTime = (cell: string) => isClock(cell) || (!/^[\d\s]*$/.test(cell) && parseStamp(cell) !== null);
export const isDatum = (cell: string): boolean => isNumber(cell) || isTime(cell);
const isValue = (cell: string) => isDatum(cell) || isMissingWord(cell);

export const most = <Item>(items: Item[], test: (item: Item) => boolean): boolean =>
  items.filter(test).length > items.length / 2;

function commonest(counts: number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

function cellsOf(text: string, separator: Separator): string[] {
  const split = splitter(separator);
  return split(text) ?? split(`${text}"`) ?? [text];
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
    return cells.length > 1 && (cells.every(isValue) || !cellsOf(text, 'space').every(isValue));
  };
  return (['tab', 'semicolon', 'bar', 'comma'] as const).find((separator) => most(tail, fits(separator))) ?? 'space';
}

/** Headings set apart by spaces may hold spaces themselves, and one may stand over both a date and a time. */
function spacedHeadings(text: string, data: string[]): string[] {
  const words = cellsOf(text, 'space');
  const ways = [words, text.trim().split(/\s+(?![\s([])/), text.trim().split(/\s{2,}|\t/)];
  const clockAt = data.findIndex((cell, at) => isClock(cell) && isTime(data[at - 1] ?? ''));
  const spread = clockAt < 0 ? [] : ways.map((way) => [...way.slice(0, clockAt), ...way.slice(clockAt - 1)]);
  return [...ways, ...spread].find((way) => way.length === data.length) ?? [];
}

/** Of the lines above the data, commented or not, the headings are the one that names the most columns. */
function headerIn(preamble: Line[], separator: Separator, data: string[]): { columns: Column[]; line?: number } {
  const candidates = preamble.map(({ text }) => {
    const bare = text.replace(COMMENT_MARK, '');
    const cells = separator === 'space' ? spacedHeadings(bare, data) : cellsOf(bare, separator);
    const named = cells.slice(0, data.length).filter((cell) => !isUnit(cell) && !isDatum(cell)).length;
    const isComment = COMMENT_MARK.test(text);
    const isFull = cells.length >= data.length;
    const fits = filledWidth(cells) > data.length / 2 && (isFull || (!isComment && !cells.some(isDatum)));
    return { cells, score: fits && !cells.every(isValue) ? named + (isComment ? 0.25 : 0.5) : 0 };
  });
  const best = Math.max(...candidates.map(({ score }) => score));
  const at = candidates.findLastIndex(({ score }) => score === best && score > 0);
  const names = candidates[at]?.cells ?? [];
  const below = (at < 0 ? undefined : candidates[at + 1]?.cells) ?? [];
  const units = (below.length >= data.length && !below.some(isDatum)) || below.every(isUnit) ? below : [];
  // Numbers beyond the last heading mean that cells have slipped, so such rows must count as too wide.
  const width = at < 0 ? data.length : Math.max(Math.min(data.length, names.length), filledWidth(names));
  const columns = Array.from({ length: width }, (_, index) => columnOf(index, names[index], units[index]));
  return { columns, line: preamble[at]?.line };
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
function plainLayout(lines: Line[], separator: Separator): Layout | null {
  const rows = lines
    .filter(({ text }) => !COMMENT_MARK.test(text))
    .map(({ line, text }) => ({ line, cells: cellsOf(text, separator) }))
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
  const header = headerIn(preamble, separator, data);
  // Damaged rows just below the headings are data too, and must be accounted for.
  const start = rows.find(({ line }) => line > (header.line ?? Infinity)) ?? first;
  return { separator, columns: header.columns, firstDataLine: start.line };
}

/** Works out a table's shape from its first lines, blank ones left out. */
export function detectLayout(lines: Line[], separator = detectSeparator(lines)): Layout {
  if (lines.some(({ text }) => !COMMENT_MARK.test(text) && cellsOf(text, separator).length > MAX_COLUMNS)) {
    throw new Error(`The file has more than the limit of ${MAX_COLUMNS} columns.`);
  }
  const layout = toa5Layout(lines, separator) ?? plainLayout(lines, separator);
  if (!layout) throw new Error('The file has no rows of data: no line near its start holds numbers or times.');
  return layout;
}
