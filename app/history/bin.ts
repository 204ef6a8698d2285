import type { Origin } from '../quantities/sample';

/** The fresh readings of one quantity and one origin in one interval, or in the part of it that counts. */
export interface Bin {
  startMs: number;
  count: number;
  sum: number;
  min: number;
  max: number;
  firstMs: number;
  lastMs: number;
  /** When its last reading stops being fresh. A later bin that starts after this follows a gap. */
  untilMs: number;
  /** The time between its first reading and its last in which none was fresh. */
  gapMs: number;
  origin: Origin;
}

/** `other` is the later. */
export function mergeBins<Part extends Omit<Bin, 'startMs'>>(one: Part, other: Part): Part {
  return {
    ...one,
    count: one.count + other.count,
    sum: one.sum + other.sum,
    min: Math.min(one.min, other.min),
    max: Math.max(one.max, other.max),
    firstMs: Math.min(one.firstMs, other.firstMs),
    lastMs: Math.max(one.lastMs, other.lastMs),
    untilMs: other.lastMs < one.lastMs ? one.untilMs : other.untilMs,
    gapMs: one.gapMs + other.gapMs + Math.max(0, other.firstMs - one.untilMs),
  };
}
