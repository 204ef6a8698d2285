import { MAX_VALUE_CHARS } from '../../app/import/limits';
import { Question, quoted } from '../../app/import/question';
import type { DecimalMark } from '../../app/import/table-options';
import { USUAL_MISSING } from '../../app/quantities/table';

const MISSING_WORD = /^(|[-–—?*/.]+|[+-]?(nan|inf(inity)?)|n\/?a|n\.a\.|null|none|nil|missing|indef|#[\w/]+[!?]?)$/i;
const WITH_POINT = /^[+-]?((\d+|[1-9]\d{0,2}([, ']\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?((\d+|[1-9]\d{0,2}([. ']\d{3})+)(,\d+)?|,\d+)(e[+-]?\d+)?$/i;

const SENTINELS = new Set(USUAL_MISSING);

export const isSentinel = (value: number): boolean => Math.abs(value) >= 999 && SENTINELS.has(value);
export const isMissingWord = (text: string): boolean => MISSING_WORD.test(text);

const tidy = (text: string) =>
  text
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/\s*%$|\0+/g, '')
    .replace(/(?<=\d)d(?=[+-]\d+$)/i, 'e');

/** The value by each convention; NaN where the text does not follow it. */
function readings(cell: string): Record<DecimalMark, number> {
  const text = cell.length > MAX_VALUE_CHARS ? '' : tidy(cell);
  return {
    point: WITH_POINT.test(text) ? Number(text.replace(/[, ']/g, '')) : NaN,
    comma: WITH_COMMA.test(text) ? Number(text.replace(/[. ']/g, '').replace(',', '.')) : NaN,
  };
}

export const isNumber = (text: string): boolean => !Object.values(readings(text)).every(Number.isNaN);

/** The two parts of a cell such as `615 hPa` or `-0.2°C`. */
export function splitUnit(cell: string): { number: string; unit: string } | undefined {
  if (cell.length > MAX_VALUE_CHARS) return undefined;
  const [, number, unit] = /^([+−-]?[\d.,' ]*\d(?:e[+-]?\d+)?)\s*([\p{L}°%″"'℃℉][\p{L}°%'/ ]{0,11})$/u.exec(cell) ?? [];
  return number && unit && isNumber(number) ? { number, unit } : undefined;
}

/** The mark that the cells prove; undefined if they prove neither or both. */
export function decimalMarkOf(cells: string[]): DecimalMark | undefined {
  const all = cells.map((cell) => readings(splitUnit(cell)?.number ?? cell));
  const hasPoint = all.some(({ point, comma }) => !Number.isNaN(point) && Number.isNaN(comma));
  const hasComma = all.some(({ point, comma }) => Number.isNaN(point) && !Number.isNaN(comma));
  return hasPoint === hasComma ? undefined : hasPoint ? 'point' : 'comma';
}

/** Null for a blank or a word such as NaN; NaN for text that is not a number. */
export function parseNumber(text: string, mark: DecimalMark | undefined): number | null {
  if (text === '') return null;
  // The check on the second character keeps out 0x, 0b and 0o, which Number would take.
  if (mark !== 'comma' && !(text.charCodeAt(1) > 57)) {
    const value = Number(text);
    if (Number.isFinite(value)) return value;
  }
  if (isMissingWord(text)) return null;
  const { point, comma } = readings(text);
  if (Number.isNaN(point) || Number.isNaN(comma) || point === comma) {
    const value = Number.isNaN(point) ? comma : point;
    return Number.isFinite(value) ? value : NaN;
  }
  if (!mark && text.includes(',')) throw new Question('decimal', `${quoted(text)} could be ${comma} or ${point}.`);
  return mark === 'comma' ? comma : point;
}
