// The unit that a file states for a column, wherever it states it, and values read in that unit.
import type { Column } from '../../app/import/table-options';
import { unitNamed } from '../../app/import/units';
import { QUANTITIES, QUANTITY_NAMES, type Quantity } from '../../app/quantities/table';
import type { Unit } from '../../app/quantities/unit-lists';
import { bareName, nameKey, wordsOf } from './headings';
import { splitUnit } from './numbers';
import type { Row, Table } from './table';
import { cellsIn } from './time-text';

const AVERAGE = /^(avg|ave|average|mean|smp)$/;

const isKnownUnit = (text: string) => QUANTITY_NAMES.some((quantity) => unitNamed(quantity, text));

export const headingWords = (name: string): string[] =>
  wordsOf(
    bareName(name)
      .replace('%', ' pct')
      .replace(/°$/, ' deg')
      .replace(/ in (?!hg$)(?=\S+$)/i, ' '),
  ).filter((word) => !AVERAGE.test(word));

/** The unit that follows the quantity's stem in a heading, '' if none does, and undefined if the stem is not there. */
export function suffixOf(quantity: Quantity, words: string[]): string | undefined {
  const key = nameKey(words.join(''));
  for (let end = key.length; end > 0; end--) {
    const suffix = key.slice(end);
    if (QUANTITIES[quantity].heading.test(key.slice(0, end)) && (!suffix || unitNamed(quantity, suffix))) return suffix;
  }
  return undefined;
}

/** A unit that follows the numbers, in their own cells or in the next column. */
export function unitInCells(table: Table, column: Column): string {
  const cells = cellsIn(table, column);
  const units = cells.flatMap((cell) => splitUnit(cell)?.unit ?? []);
  if (units.length > cells.length / 2) return units[0] as string;
  const next = table.columns[column.index + 1];
  const [beside = '', another] = new Set(next && /^$|units?$/i.test(next.name) ? cellsIn(table, next) : []);
  return !another && (next?.name ? /\p{L}/u.test(beside) : beside.length > 1) && isKnownUnit(beside) ? beside : '';
}

/** As it is written; empty if the file states none. */
export function statedUnit(table: Table, quantity: Quantity, column: Column): string {
  const words = headingWords(column.name);
  const lastWord = words.slice(1).slice(-1).find(isKnownUnit);
  return column.unit || (suffixOf(quantity, words) ?? lastWord) || unitInCells(table, column);
}

/** A cell such as `615 hPa`, in the unit that its quantity is kept in. NaN if it is no number with a unit of that. */
export function valueWithUnit(table: Table, row: Row, column: Column, quantity: Quantity): number | null {
  const { value, unit } = table.numberWithUnit(row, column);
  return value === null ? null : (unitNamed(quantity, unit)?.convert(value) ?? NaN);
}

/** A cell in the unit that its quantity is kept in, from `unit` unless the cell names its own. */
export function convertedValue(table: Table, row: Row, column: Column, quantity: Quantity, unit: Unit): number | null {
  const written = table.number(row, column);
  if (Number.isNaN(written)) return valueWithUnit(table, row, column, quantity);
  return written === null ? null : unit.convert(written);
}
