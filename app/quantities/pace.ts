/** Enough to span a burst of lines and the pause before it. */
const STEPS_KEPT = 8;
const MISSED_STEPS = 3;
const LEAST_OVERDUE_MS = 30_000;

/** How often one quantity has been arriving. Times may be on any clock that does not step. */
export class Pace {
  #lastMs: number | null = null;
  readonly #stepsMs: number[] = [];

  add(timeMs: number): void {
    if (this.#lastMs !== null && this.#stepsMs.push(timeMs - this.#lastMs) > STEPS_KEPT) this.#stepsMs.shift();
    this.#lastMs = timeMs;
  }

  /** Never true until two values have shown what the pace is. */
  isOverdue(nowMs: number): boolean {
    if (this.#lastMs === null || this.#stepsMs.length === 0) return false;
    return nowMs - this.#lastMs > Math.max(LEAST_OVERDUE_MS, MISSED_STEPS * Math.max(...this.#stepsMs));
  }
}
