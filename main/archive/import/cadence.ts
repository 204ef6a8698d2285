const MIN_HOLD_S = 10;
const MAX_HOLD_S = 5400;
const LONE_HOLD_S = 60;
const MIN_STEPS = 16;

/** Follows how often a log gives one quantity, which may change along the file. */
export class Cadence {
  #stepsMs: number[] = [];
  #lastMs: number | undefined;

  /** How long each of the next readings may stand: enough for jitter, but a row that is missing leaves a gap. */
  holdS(timesMs: number[]): number {
    const sorted = Float64Array.from(this.#lastMs === undefined ? timesMs : [this.#lastMs, ...timesMs]).sort();
    this.#lastMs = timesMs.at(-1) ?? this.#lastMs;
    const stepsMs = [];
    for (let at = 1; at < sorted.length; at++) {
      const stepMs = (sorted[at] as number) - (sorted[at - 1] as number);
      if (stepMs > 0) stepsMs.push(stepMs);
    }
    this.#stepsMs = stepsMs.length >= MIN_STEPS ? stepsMs : [...this.#stepsMs, ...stepsMs].slice(-MIN_STEPS);
    const usualMs = Float64Array.from(this.#stepsMs).sort()[Math.floor(0.75 * (this.#stepsMs.length - 1))];
    if (usualMs === undefined) return LONE_HOLD_S;
    return Math.min(MAX_HOLD_S, Math.max(MIN_HOLD_S, Math.ceil((1.5 * usualMs) / 1000)));
  }
}
