export type Cancel = () => void;

export interface Clock {
  /** UTC, for labelling data. It can step, so no duration is measured with it. */
  nowMs(): number;
  /** Never steps, and keeps counting while the computer sleeps. */
  monotonicMs(): number;
  after(delayMs: number, run: () => void): Cancel;
  /** The first run may come up to a second late. */
  every(periodMs: number, run: () => void): Cancel;
}

export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** From `fromMs` up to, but not including, `toMs`. */
export interface Span {
  fromMs: number;
  toMs: number;
}

export const floorTo = (timeMs: number, stepMs: number): number => Math.floor(timeMs / stepMs) * stepMs;

/** One instant, by both clocks. */
export interface Moment {
  wallMs: number;
  monotonicMs: number;
}

export const momentOf = (clock: Clock): Moment => ({ wallMs: clock.nowMs(), monotonicMs: clock.monotonicMs() });
