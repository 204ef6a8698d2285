import type { Quantity } from '../quantities/table';
import { isUnit, unitOf } from '../quantities/units';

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
const LABELLED = /^([\p{L}%][^=:]*)[=:](.*)$/u;

/** NaN for anything but a plain decimal number, so that an empty field is never 0. */
export const numberIn = (text = ''): number => (PLAIN_NUMBER.test(text.trim()) ? Number(text) : NaN);

function* leavesOf(node: unknown, path: string[]): Generator<[path: string[], leaf: unknown]> {
  if (node === null || typeof node !== 'object') yield [path, node];
  else for (const [key, child] of Object.entries(node)) yield* leavesOf(child, [...path, key]);
}

/** A cell for each value of a JSON object, labelled with its keys, as `air.humidity`. Null for any other line. */
export function jsonCellsOf(line: string): Cell[] | null {
  if (!/^\s*\{\s*"/.test(line)) return null;
  try {
    return [...leavesOf(JSON.parse(line), [])].map(([path, leaf], index) => {
      const [, digits, unit] = NUMBER_AND_UNIT.exec(String(leaf).replace(' ', '')) ?? [];
      const label = path.join('.');
      const text = `${label}=${String(leaf)}`;
      return { text, column: index + 1, label, value: digits ? Number(digits) : null, unit: unit || null };
    });
  } catch {
    return null;
  }
}

/** Splits at commas, semicolons, tabs and spaces, but for those in a time stamp that has a column to itself. */
export function cellsOf(line: string, decimalComma = false): Cell[] {
  const json = jsonCellsOf(line);
  if (json) return json;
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

/** Labels that say by themselves what the number is. */
export const OWN_LABELS: Partial<Record<Quantity, RegExp>> = {
  phaseDeg: /^phase$/i,
  pathUm: /^path$/i,
  phaseRmsDeg: /^rms$/i,
  pathRmsUm: /^rms$/i,
  sigmaArcsec: /^(rms|sigma|seeing)$/i,
  humidityPct: /^(%?rh|humidity)$/i,
  tau225: /^tau(225)?$/i,
  pwvMm: /^pwv$/i,
};

/** The number that a line's own labels and units point to, and what it is: the first of `quantities` that fits one. */
export function likelyCell(cells: Cell[], quantities: Quantity[]): { cell: Cell; quantity: Quantity } | null {
  const fitsUnit = ({ unit }: Cell, quantity: Quantity) => unit !== null && unitOf(quantity, unit) !== undefined;
  const fitsLabel = (cell: Cell, quantity: Quantity) =>
    OWN_LABELS[quantity]?.test(cell.label ?? '') && (cell.unit === null || fitsUnit(cell, quantity));
  for (const fits of [fitsLabel, fitsUnit]) {
    for (const quantity of quantities) {
      const [cell, other] = cells.filter((each) => each.value !== null && fits(each, quantity));
      if (cell && !other) return { cell, quantity };
    }
  }
  return null;
}
