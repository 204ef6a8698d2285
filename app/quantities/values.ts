import { fixed } from '../common/format';
import { QUANTITIES, type Quantity } from './table';

/** An absent key is a missing value. */
export type Values = Partial<Record<Quantity, number>>;

export const entriesOf = <Value>(byQuantity: Partial<Record<Quantity, Value>>) =>
  Object.entries(byQuantity) as [Quantity, Value][];

/** An object with one entry for each of these quantities. */
export function byQuantity<Name extends Quantity, Value>(
  names: readonly Name[],
  of: (name: Name) => Value,
): Record<Name, Value> {
  const result = {} as Record<Name, Value>;
  for (const name of names) result[name] = of(name);
  return result;
}

export function isPlausible(quantity: Quantity, value: number): boolean {
  const { above, below } = QUANTITIES[quantity];
  return value > above && value < below;
}

export const isMissingMarker = (quantity: Quantity, value: number): boolean =>
  QUANTITIES[quantity].missing.includes(value);

/** With its usual decimals, and its unit. */
export function withUnit(quantity: Quantity, value: number | null): string {
  const { decimals, unit } = QUANTITIES[quantity];
  return fixed(value, decimals, ['', '°', '″'].includes(unit) ? unit : ` ${unit}`);
}

/** A quantity's name in the middle of a sentence. */
export const nounOf = (quantity: Quantity): string =>
  QUANTITIES[quantity].label.replace(/^./, (first) => first.toLowerCase());
