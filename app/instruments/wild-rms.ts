const READINGS_KEPT = 8;
/** Lines that come in one burst show nothing of the monitor's pace. */
const LEAST_STEADY_MS = 1000;
const LONGEST_FAST_STEP_MS = 5500;
const WILD_FACTOR = 3;
const LEAST_WAIT_MS = 1500;

/** Spots an rms that leaps far above the last few, from a monitor so fast that the next can be waited for. */
export class WildRms {
  #recent: { atMs: number; value: number }[] = [];
  #firstMs: number | null = null;

  /** How long to wait for the next reading before believing this one; 0 to believe it at once. */
  doubtMs(nowMs: number, value: number): number {
    const [oldest] = this.#recent;
    if (!oldest || this.#recent.length < READINGS_KEPT) return 0;
    const stepMs = (nowMs - oldest.atMs) / READINGS_KEPT;
    const hasKeptPace = (this.#recent.at(-1)?.atMs ?? 0) - (this.#firstMs ?? 0) >= LEAST_STEADY_MS;
    const isWild = hasKeptPace && stepMs <= LONGEST_FAST_STEP_MS && this.#isFarAbove(value);
    return isWild ? Math.max(LEAST_WAIT_MS, 2 * stepMs) : 0;
  }

  #isFarAbove(value: number, factor = WILD_FACTOR): boolean {
    return this.#recent.every((recent) => value > factor * recent.value);
  }

  /** Whether the reading after a leap bears it out. */
  confirms(value: number): boolean {
    return this.#isFarAbove(value, WILD_FACTOR / 2);
  }

  believe(atMs: number, value: number): void {
    this.#firstMs ??= atMs;
    if (this.#recent.push({ atMs, value }) > READINGS_KEPT) this.#recent.shift();
  }
}
