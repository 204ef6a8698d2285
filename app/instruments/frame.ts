import { QUANTITIES, type Quantity } from '../quantities/table';
import { entriesOf, isMissingMarker, isPlausible, type Values } from '../quantities/values';
import type { TelescopeReport } from '../telescope/report';
import type { Trouble } from './status';

/** What a driver made of one line or packet. An `empty` one is well formed but holds no value that we use. */
export interface Decoded {
  verdict: 'reading' | 'empty' | 'rejected';
  values: Values;
  /** Why it, or one of its values, was left out. */
  reason: string | null;
  /** The quantities whose field is there, but void or impossible. */
  voided?: Quantity[];
  /** The quantities whose value is being repeated, and not measured. The last good one stands for a while. */
  held?: Quantity[];
  /** What to do about `reason`, where the driver knows. */
  advice?: string;
  /** Something to put right that does not stop the readings, such as a second sender. */
  notice?: Trouble;
  /** The amplitude of an interferometer's weaker arm. */
  signalV?: number;
  /** The numbers as the device sent them, before their units were converted. */
  printed?: Values;
  /** How long before it arrived it was measured, where the source says. */
  ageS?: number;
  /** It only says again what the last poll found. */
  isRepeat?: boolean;
  pointing?: TelescopeReport;
}

export interface Frame extends Decoded {
  /** The line as text, or the packet in hexadecimal. */
  raw: string;
}

export const rejected = (reason: string): Decoded => ({ verdict: 'rejected', values: {}, reason });
export const empty = (reason: string): Decoded => ({ verdict: 'empty', values: {}, reason });

/** The device itself shows that it is not measuring these quantities. */
export const failed = (voided: Quantity[], reason: string, advice: string): Decoded => ({
  ...empty(reason),
  voided,
  advice,
});

/** Keeps the values that can be measurements. NaN stands for a field that the device left void. */
export function reading(candidates: Values, printed?: Values): Decoded {
  const values: Values = {};
  const reasons: string[] = [];
  const voided: Quantity[] = [];
  for (const [quantity, value] of entriesOf(candidates)) {
    const label = QUANTITIES[quantity].label;
    // Twelve digits drop the dust that converting a unit leaves.
    const tidy = Number(value.toPrecision(12));
    const isMarked = Number.isNaN(value) || isMissingMarker(quantity, printed?.[quantity] ?? tidy);
    if (!isMarked && isPlausible(quantity, tidy)) values[quantity] = tidy;
    else {
      reasons.push(isMarked ? `${label} is marked as missing` : `${label} cannot be ${tidy}`);
      voided.push(quantity);
    }
  }
  const reason = reasons.join('; ') || null;
  const decoded: Decoded =
    entriesOf(values).length > 0 ? { verdict: 'reading', values, reason } : empty(reason ?? 'It has no value to use');
  if (voided.length > 0) decoded.voided = voided;
  if (printed) decoded.printed = printed;
  return decoded;
}

/** The same message with some of its values left out, and why. They become `voided` or `held`, if either. */
export function without<Message extends Decoded>(
  message: Message,
  quantities: Quantity[],
  why: string,
  fate?: 'voided' | 'held',
): Message {
  if (quantities.length === 0) return message;
  const kept = entriesOf(message.values).filter(([quantity]) => !quantities.includes(quantity));
  return {
    ...message,
    verdict: kept.length > 0 ? 'reading' : 'empty',
    values: Object.fromEntries(kept),
    reason: [why, message.reason].filter(Boolean).join('; '),
    ...(fate && { [fate]: [...(message[fate] ?? []), ...quantities] }),
  };
}

export const quantitiesIn = ({ values }: Decoded): Quantity[] => Object.keys(values) as Quantity[];
