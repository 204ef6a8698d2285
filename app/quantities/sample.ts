import type { Quantity } from './table';
import { entriesOf, type Values } from './values';

export type Origin = 'measured' | 'imported' | 'simulated';

/**
 * - `fresh`: the latest from an instrument that is keeping its pace.
 * - `held`: still shown, but the next one is overdue or was unusable. It can raise an alarm, and never clear one.
 * - `void`: no longer stands for the sky.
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
}

export type Samples = Partial<Record<Quantity, Sample>>;

/** A sample in the archive. */
export interface Reading extends Sample {
  quantity: Quantity;
}

/** A reading on its way into an archive, whose file says where it came from. */
export type NewReading = Omit<Reading, 'origin' | 'quality'>;

/** What one instrument, or one row of a log, gave at one moment. */
export interface Measurement {
  timeMs: number;
  values: Values;
  holdS: number;
  /** Its time is that of its source's stamp, so it may be one that was read before a restart. */
  isStamped?: true;
}

export const isUsable = ({ quality }: Pick<Sample, 'quality'>): boolean => quality === 'fresh' || quality === 'held';

export function usableValues(samples: Samples): Values {
  const values: Values = {};
  for (const [quantity, sample] of entriesOf(samples)) if (isUsable(sample)) values[quantity] = sample.value;
  return values;
}

/** For figures that have already been vetted, such as the mean of a bin, or a value that is being tried out. */
export function samplesOf(values: Values, timeMs: number, origin: Origin): Samples {
  const samples: Samples = {};
  for (const [quantity, value] of entriesOf(values))
    if (value !== undefined) samples[quantity] = { timeMs, value, holdS: 0, origin, quality: 'fresh' };
  return samples;
}
