import { QUANTITIES, type Quantity } from './table';
import type { Unit } from './unit-lists';

const SPELLINGS = new Set(
  Object.values(QUANTITIES).flatMap(({ units }) => units.flatMap(({ spellings }) => spellings)),
);

export const isUnit = (text: string): boolean => SPELLINGS.has(text.toLowerCase());

/** The unit of `quantity` that is spelt so, or its own unit when none is named. */
export function unitOf(quantity: Quantity, spelling?: string): Unit | undefined {
  const wanted = spelling?.toLowerCase();
  return QUANTITIES[quantity].units.find(({ spellings }) => wanted === undefined || spellings.includes(wanted));
}
