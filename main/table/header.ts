// Finds the headings among the lines above a table's data.
import type { Column, Separator } from '../../app/import/table-options';
import { isClock } from './calendar';
import { isDatum, isTime, isValue } from './cell-kinds';
import { cellsOf, COMMENT_MARK, filledWidth } from './cells';
import { columnOf, isUnit, OTHER_THING } from './headings';

/** Databases describe their columns in lines that look like headings. */
const ANNOTATION = /^"?#\s*(group|datatype|default|types?|formats?)"?[,;\t|:]/i;
/** A line with one of these is the second half of the headings, not a line of units. */
const SECOND_HALF = /^(temp(erature)?|hum(id(ity)?)?|press(ure)?|speed|point|opacity|out)\.?$/i;

/** Headings set apart by spaces may hold spaces themselves, and one may stand over both a date and a time. */
function spacedHeadings(text: string, data: string[]): string[] {
  const words = cellsOf(text, 'space');
  const ways = [words, text.trim().split(/\s+(?![\s([])/), text.trim().split(/\s{2,}|\t/)];
  const clockAt = data.findIndex((cell, at) => isClock(cell) && isTime(data[at - 1] ?? ''));
  const spread = clockAt < 0 ? [] : ways.map((way) => [...way.slice(0, clockAt), ...way.slice(clockAt - 1)]);
  return [...ways, ...spread].find((way) => way.length === data.length) ?? [];
}

/** Whether two lines are the halves of one set of headings, as in `Out` over `Hum`. A title or a group's name is not. */
function areHalves(upper: string[] = [], lower: string[] = []): boolean {
  const [above, below] = [upper.filter(Boolean), lower.filter((cell) => !isUnit(cell))];
  if (above.length < 2 || Math.abs(upper.length - lower.length) > 1 || [...upper, ...lower].some(isDatum)) return false;
  const isQualifier = (cell: string) =>
    /^(out(side|door)?|air|rel(ative)?)\.?$/i.test(cell) || OTHER_THING.test(cell.toLowerCase());
  return (
    below.some((cell) => SECOND_HALF.test(cell)) && (new Set(below).size < below.length || above.some(isQualifier))
  );
}

/** Of the lines above the data, commented or not, the headings are the one that names the most columns. */
export function headerIn(preamble: string[], separator: Separator, data: string[]): { columns: Column[]; at: number } {
  const candidates = preamble.map((text) => {
    const bare = text.replace(COMMENT_MARK, '');
    const cells = separator === 'space' ? spacedHeadings(bare, data) : cellsOf(bare, separator);
    const named = cells.slice(0, data.length).filter((cell) => !isUnit(cell) && !isDatum(cell)).length;
    const isComment = COMMENT_MARK.test(text);
    const isFull = cells.length >= data.length;
    const fits = filledWidth(cells) > data.length / 2 && (isFull || (!isComment && !cells.some(isDatum)));
    const score = fits && !cells.every(isValue) ? named + (isComment ? 0.25 : 0.5) : 0;
    return { cells, score: ANNOTATION.test(text) ? score / 1000 : score };
  });
  const cellsAt = (index: number) => candidates[index]?.cells;
  const best = Math.max(...candidates.map(({ score }) => score));
  const found = candidates.findLastIndex(({ score }) => score === best && score > 0);
  const at = found >= 0 && areHalves(cellsAt(found), cellsAt(found + 1)) ? found + 1 : found;
  const names = cellsAt(at) ?? [];
  const upper = areHalves(cellsAt(at - 1), names) ? (cellsAt(at - 1) ?? []) : [];
  const below = (at < 0 ? undefined : cellsAt(at + 1)) ?? [];
  const units = (below.length >= data.length && !below.some(isDatum)) || below.every(isUnit) ? below : [];
  // Numbers beyond the last heading mean that cells have slipped, so such rows must count as too wide.
  const width =
    at < 0 ? data.length : Math.max(Math.min(data.length, names.length), filledWidth(names), filledWidth(upper));
  const columns = Array.from({ length: width }, (_, index): Column => {
    const [first, lowerName = ''] = [upper[index], names[index]];
    if (!first) return columnOf(index, lowerName, units[index]);
    return { ...columnOf(index, `${first} ${lowerName}`.trim(), units[index]), lowerName };
  });
  return { columns, at };
}
