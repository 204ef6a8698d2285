import type { Quantity } from './table';
import { entriesOf, type Values } from './values';

export type Origin = 'measured' | 'imported' | 'simulated';

/**
 * - `fresh`: the latest from an instrument that is keeping its pace.
 * - `held`: still shown, but the next one is overdue or was unusable, or it is a mere repeat. It can raise an alarm,
 *   and never clear one.
 * - `void`: no longer stands for the sky, or never did.
 * - `flagged`: an operator has taken it out of the statistics.
 */
export type Quality = 'fresh' | 'held' | 'void' | 'flagged';

/** A value, and what it is worth. */
export interface Sample {
  /** When it was measured. */
  timeMs: number;
  value: number;
  /** How long the value may stand for the sky. A longer wait for the next one is a gap. */
  holdS: number;
  origin: Origin;
  quality: Quality;
  /** Set by a channel whose instrument keeps sending this very value. */
  stillness?: 'repeating' | 'frozen';
}

export type Samples = Partial<Record<Quantity, Sample>>;

/** A sample in the archive. Its quality is the one that it had at its own time. */
export interface Reading extends Sample {
  quantity: Quantity;
  /** How long it stayed fresh, unless another came first. It was held for the rest of `holdS`. */
  freshS: number;
}

export type Readings = Partial<Record<Quantity, Reading>>;

/** A reading on its way into an archive, whose file says where it came from. */
export type NewReading = Pick<Reading, 'timeMs' | 'quantity' | 'value' | 'holdS'> & { isHeld?: boolean };

/** What one instrument gave at one moment. */
export interface Measurement {
  samples: Samples;
  /** Its time is that of its source's stamp, so it may be one that was read before a restart. */
  isStamped?: boolean;
}

export const isUsable = ({ quality }: Pick<Sample, 'quality'>): boolean => quality === 'fresh' || quality === 'held';

/** Only such a reading counts in a statistic. */
export const isFresh = ({ quality }: Pick<Sample, 'quality'>): boolean => quality === 'fresh';

export const freshUntilMs = ({ timeMs, freshS }: Pick<Reading, 'timeMs' | 'freshS'>): number =>
  timeMs + Math.round(freshS * 1000);

export const heldUntilMs = ({ timeMs, holdS }: Pick<Reading, 'timeMs' | 'holdS'>): number =>
  timeMs + Math.round(holdS * 1000);

/** What the record says that a reading was worth at a moment when it was the latest. */
export function qualityAt(reading: Pick<Reading, 'timeMs' | 'freshS' | 'holdS'>, timeMs: number): Quality {
  if (timeMs < freshUntilMs(reading)) return 'fresh';
  return timeMs < heldUntilMs(reading) ? 'held' : 'void';
}

export function usableValues(samples: Samples): Values {
  const values: Values = {};
  for (const [quantity, sample] of entriesOf(samples)) if (isUsable(sample)) values[quantity] = sample.value;
  return values;
}

/** For figures that have already been vetted, such as the mean of a bin, or a value that is being tried out. */
export function samplesOf(values: Values, timeMs: number, origin: Origin, holdS = 0): Samples {
  const samples: Samples = {};
  for (const [quantity, value] of entriesOf(values))
    if (value !== undefined) samples[quantity] = { timeMs, value, holdS, origin, quality: 'fresh' };
  return samples;
}
