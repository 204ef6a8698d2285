import { entriesOf, isPlausible, QUANTITIES, type Quantity, type Values } from '../quantities';

/** What a driver made of one line or packet. An `empty` one is well formed but holds no value that we use. */
export interface Decoded {
  verdict: 'reading' | 'empty' | 'rejected';
  values: Values;
  /** Why it, or one of its values, was left out. */
  reason: string | null;
  /** The quantities whose field is there, but void or impossible. */
  voided?: Quantity[];
}

export interface Frame extends Decoded {
  /** The line as text, or the packet in hexadecimal. */
  raw: string;
}

export const rejected = (reason: string): Decoded => ({ verdict: 'rejected', values: {}, reason });
export const empty = (reason: string): Decoded => ({ verdict: 'empty', values: {}, reason });

/** Keeps the values that can be measurements. NaN stands for a field that the device left void. */
export function reading(candidates: Values): Decoded {
  const values: Values = {};
  const reasons: string[] = [];
  for (const [quantity, value] of entriesOf(candidates)) {
    const label = QUANTITIES[quantity].label;
    // Twelve digits drop the dust that converting a unit leaves.
    const tidy = Number(value.toPrecision(12));
    if (isPlausible(quantity, tidy)) values[quantity] = tidy;
    else reasons.push(Number.isNaN(value) ? `${label} is marked as missing` : `${label} cannot be ${tidy}`);
  }
  const reason = reasons.join('; ') || null;
  const voided = entriesOf(candidates).flatMap(([quantity]) => (quantity in values ? [] : quantity));
  const decoded: Decoded =
    entriesOf(values).length > 0 ? { verdict: 'reading', values, reason } : empty(reason ?? 'It has no value to use');
  return voided.length > 0 ? { ...decoded, voided } : decoded;
}
