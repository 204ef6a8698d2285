/** Lines this close together are one report. */
const BURST_MS = 5000;
const LONGEST_INTERVAL_MS = 3_600_000;
const LIKENESS = 0.8;

/** How often an instrument reports, once that is regular. One outage is not taken for its pace. */
export class ReportingInterval {
  /** Null while the steps are uneven, or there has been none. */
  seconds: number | null = null;
  #reportMs: number | null = null;
  #stepMs: number | null = null;

  get hasSeenAStep(): boolean {
    return this.#stepMs !== null;
  }

  add(nowMs: number): void {
    const stepMs = nowMs - (this.#reportMs ??= nowMs);
    if (stepMs < BURST_MS) return;
    const lastMs = this.#stepMs ?? stepMs;
    const isRegular = Math.min(stepMs, lastMs) >= LIKENESS * Math.max(stepMs, lastMs);
    if (isRegular && stepMs <= LONGEST_INTERVAL_MS * 1.1) this.seconds = stepMs / 1000;
    else if (stepMs < LIKENESS * 1000 * (this.seconds ?? 0)) this.seconds = null;
    [this.#reportMs, this.#stepMs] = [nowMs, stepMs];
  }
}
