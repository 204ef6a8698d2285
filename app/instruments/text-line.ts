import { isUnit } from './units';

/** One column of a line of text. */
export interface Cell {
  text: string;
  /** From 1. */
  column: number;
  /** The word before the number, as in `rms=1.84`, `rms: 1.84` or `rms 1.84`. */
  label: string | null;
  value: number | null;
  /** Letters that touch the number, or a known unit in the next column. */
  unit: string | null;
}

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;
const PLAIN_NUMBER = new RegExp(`^${NUMBER}$`);
const NUMBER_AND_UNIT = new RegExp(`^(${NUMBER})([\\p{L}°%'"″]*)$`, 'u');
const TIME_STAMP = /^[^=]*\d:\d\d(\.\d+)? ?([A-Z]{1,4}|[-+]\d{4})?"?$/;
const LABELLED = /^(\p{L}[^=:]*)[=:](.*)$/u;

/** NaN for anything but a plain decimal number, so that an empty field is never 0. */
export const numberIn = (text = ''): number => (PLAIN_NUMBER.test(text.trim()) ? Number(text) : NaN);

/** Splits at commas, semicolons, tabs and spaces, but for those in a time stamp that has a column to itself. */
export function cellsOf(line: string, decimalComma = false): Cell[] {
  const texts = (decimalComma ? line.replace(/(?<=\d),(?=\d)/g, '.') : line)
    .replace(/^ +| +$/g, '')
    .replace(/ +/g, ' ')
    .replace(/(?<=[^\s,;]) ?([=:])\s?(?=[-+.\d*])/g, '$1')
    .split(/ ?[,;\t] ?/)
    .flatMap((part, _, parts) => (parts.length > 1 && TIME_STAMP.test(part) ? part : part.split(' ')))
    .map((text) => text.replace(/^"(.*)"$/, '$1'));
  return texts.map((text, index) => {
    const [, ownLabel, rest = text] = LABELLED.exec(text) ?? [];
    const [, digits, suffix] = NUMBER_AND_UNIT.exec(rest) ?? [];
    const [before = '', after = ''] = [texts[index - 1], texts[index + 1]];
    const wordBefore = digits && /^\p{L}[\p{L}\d_]*$/u.test(before) && !isUnit(before) ? before : null;
    return {
      text,
      column: index + 1,
      label: ownLabel ?? wordBefore,
      value: digits ? Number(digits) : null,
      unit: suffix || (digits && isUnit(after) ? after : null),
    };
  });
}
