const MIN_HOLD_S = 10;
const MAX_HOLD_S = 5400;
const LONE_HOLD_S = 60;
const MIN_STEPS = 16;

/** Follows how often a log gives one quantity, which may change along the file. */
export class Cadence {
  #stepsMs: number[] = [];
  #lastMs = NaN;

  /** How long each of the next readings may stand: enough for jitter, but a row that is missing leaves a gap. */
  holdS(sortedTimesMs: number[]): number {
    const stepsMs = [];
    let lastMs = this.#lastMs;
    for (const timeMs of sortedTimesMs) {
      if (timeMs > lastMs) stepsMs.push(timeMs - lastMs);
      lastMs = timeMs;
    }
    this.#lastMs = lastMs;
    this.#stepsMs = stepsMs.length >= MIN_STEPS ? stepsMs : [...this.#stepsMs, ...stepsMs].slice(-MIN_STEPS);
    const usualMs = new Float64Array(this.#stepsMs).sort()[Math.floor(0.75 * (this.#stepsMs.length - 1))];
    if (usualMs === undefined) return LONE_HOLD_S;
    return Math.min(MAX_HOLD_S, Math.max(MIN_HOLD_S, Math.ceil((1.5 * usualMs) / 1000)));
  }
}
