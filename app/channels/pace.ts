/** Lines this close together are one report. */
const BURST_MS = 5000;
const STEPS_KEPT = 8;
const MISSED_STEPS = 3;
export const LEAST_OVERDUE_MS = 30_000;
/** An hourly report, which may come a little late. */
const LONGEST_INTERVAL_MS = 3_960_000;
const LIKENESS = 0.8;

/** How often one quantity is reported. One outage is not taken for its pace. Times are on a clock that never steps. */
export class Pace {
  /** The step between reports, once that is regular. The first step is taken on trust. */
  intervalS: number | null = null;
  /** Two steps in a row have been alike, so `intervalS` is no guess. */
  isConfirmed = false;
  /** How long after a value the next is overdue. Never, until a second value has come. */
  overdueMs = Infinity;
  #reportMs: number | null = null;
  readonly #stepsMs: number[] = [];

  add(timeMs: number): void {
    if (this.#reportMs === null) return void (this.#reportMs = timeMs);
    const stepMs = timeMs - this.#reportMs;
    if (stepMs >= BURST_MS) {
      this.#reportMs = timeMs;
      this.#learnInterval(stepMs);
      if (this.#stepsMs.push(stepMs) > STEPS_KEPT) this.#stepsMs.shift();
    }
    this.overdueMs = Math.max(LEAST_OVERDUE_MS, MISSED_STEPS * this.#longestUsualStepMs());
  }

  #learnInterval(stepMs: number): void {
    const lastMs = this.#stepsMs.at(-1) ?? stepMs;
    const isRegular = Math.min(stepMs, lastMs) >= LIKENESS * Math.max(stepMs, lastMs);
    if (isRegular && stepMs <= LONGEST_INTERVAL_MS) {
      this.intervalS = stepMs / 1000;
      this.isConfirmed = this.#stepsMs.length > 0;
    } else if (stepMs < LIKENESS * 1000 * (this.intervalS ?? 0)) this.intervalS = null;
  }

  /** Among three steps or more, the longest may be an outage. */
  #longestUsualStepMs(): number {
    let [longestMs, secondMs] = [0, 0];
    for (const stepMs of this.#stepsMs) {
      secondMs = Math.max(secondMs, Math.min(stepMs, longestMs));
      longestMs = Math.max(longestMs, stepMs);
    }
    return this.#stepsMs.length > 2 ? secondMs : longestMs;
  }
}
