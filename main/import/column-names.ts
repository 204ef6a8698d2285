// Which columns' headings name a quantity: plainly, with more words, or only in passing.
import type { Column } from '../../app/import/table-options';
import { unitNamed } from '../../app/import/units';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import { nameKey, OTHER_THING } from '../table/headings';
import { headingWords, statedUnit, suffixOf } from '../table/stated-unit';
import type { Table } from '../table/table';

const HEIGHT = /(?:[ _]at)?[ _]\d+(\.\d+)? ?m(?![a-z\d])/i;

export const isSeeing = (quantity: Quantity): boolean => QUANTITIES[quantity].role === 'phase';

const namesOtherThing = ({ name }: Column) =>
  headingWords(name).some(
    (word, at, words) => OTHER_THING.test(word) && !(word === 'in' && at > 0 && words[at + 1] === 'hg'),
  );

/** "rms" alone does not say whether it is of phase or of path; its unit does. */
function suitsUnit(table: Table, quantity: Quantity, column: Column): boolean {
  if (!isSeeing(quantity) || quantity === 'sigmaArcsec') return true;
  const stated = statedUnit(table, quantity, column);
  return stated ? unitNamed(quantity, stated) !== undefined : column.name.toLowerCase().includes(quantity.slice(0, 4));
}

const hasStem = (quantity: Quantity, words: string[]) => suffixOf(quantity, words) !== undefined;

/** The columns that are headed with the quantity's name and no more. */
export function plainlyNamed(table: Table, quantity: Quantity, free: Column[]): Column[] {
  const named = (nameOf: (column: Column) => string) =>
    free.filter((column) => hasStem(quantity, headingWords(nameOf(column))) && suitsUnit(table, quantity, column));
  const whole = named(({ name }) => name);
  const exact = whole.filter(({ name }) => nameKey(name) === nameKey(quantity));
  if (whole.length > 0) return exact.length > 0 ? exact : whole;
  return named((column) => (namesOtherThing(column) ? '' : (column.lowerName ?? '')));
}

/** Those that add only a height, or a word that the time's heading has too: `seeing_start` goes with `start_utc`. */
export function looselyNamed(table: Table, quantity: Quantity, free: Column[], timeWords: string[]): Column[] {
  const shared = timeWords.find((word) => /^(start|begin|mid|end)$/.test(word));
  return free.filter((column) => {
    const words = headingWords(column.name.replace(HEIGHT, '')).filter((word) => word !== shared);
    const isAir =
      quantity === 'temperatureC' && words[0] === 'air' && unitNamed(quantity, words.slice(1).join('') || column.unit);
    return (isAir || hasStem(quantity, words)) && suitsUnit(table, quantity, column);
  });
}

/** Whether the quantity's name is anywhere in the heading. */
export function mentions(quantity: Quantity, { name }: Column): boolean {
  const words = headingWords(name.replace(/(?<=\p{L})\d+/gu, ' '));
  const { firstWord } = QUANTITIES[quantity];
  if (firstWord && words[0] === firstWord) return true;
  return words.some((_, from) => [1, 2].some((count) => hasStem(quantity, words.slice(from, from + count))));
}

/** Whether a person might take the column for this quantity: not for its maximum, its error or its indoor value. */
export function resembles(table: Table, quantity: Quantity, column: Column): boolean {
  const isOtherFrequency = quantity === 'tau225' && /(?<!\d)(?!225)\d{3}/.test(column.name);
  const stated = statedUnit(table, quantity, column);
  const isUnitPossible = !stated || unitNamed(quantity, stated) !== undefined;
  return mentions(quantity, column) && !namesOtherThing(column) && !isOtherFrequency && isUnitPossible;
}
