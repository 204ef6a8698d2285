import type { Origin } from '../quantities/sample';

/** The readings of one quantity and one origin in one interval, or in the part of it that counts. */
export interface Bin {
  startMs: number;
  count: number;
  sum: number;
  min: number;
  max: number;
  firstMs: number;
  lastMs: number;
  /** When its readings stop standing for the sky. A later bin that starts after this follows a gap. */
  untilMs: number;
  origin: Origin;
}

export function mergeBins(one: Bin, other: Bin): Bin {
  return {
    startMs: one.startMs,
    count: one.count + other.count,
    sum: one.sum + other.sum,
    min: Math.min(one.min, other.min),
    max: Math.max(one.max, other.max),
    firstMs: Math.min(one.firstMs, other.firstMs),
    lastMs: Math.max(one.lastMs, other.lastMs),
    untilMs: Math.max(one.untilMs, other.untilMs),
    origin: one.origin,
  };
}
