import type { Cancel, Clock } from '../common/clock';

const READINGS_KEPT = 8;
/** Lines that come in one burst show nothing of how steady the monitor is. */
const LEAST_STEADY_MS = 1000;
const LONGEST_FAST_STEP_MS = 5500;
const LEAP_FACTOR = 3;
const LEAST_WAIT_MS = 1500;

/** Keeps back an rms that leaps far above the last few, from a monitor so fast that the next can be waited for. */
export class Leaps {
  readonly #recent: number[] = [];
  #firstMs: number | null = null;
  #waiting: { believe: () => void; cancel: Cancel } | null = null;

  constructor(private readonly clock: Clock) {}

  /**
   * Whether to take a value that came `stepMs` after the last. If not, `take` is called once the next bears it out, or
   * fails to come.
   */
  admits(value: number, stepMs: number, take: () => void): boolean {
    const nowMs = this.clock.monotonicMs();
    const waiting = this.#waiting;
    this.forget();
    this.#firstMs ??= nowMs;
    const canWait = nowMs - stepMs - this.#firstMs >= LEAST_STEADY_MS && stepMs <= LONGEST_FAST_STEP_MS;
    if (!waiting && canWait && this.#isAbove(value, LEAP_FACTOR)) {
      const believe = () => (this.forget(), this.#keep(value), take());
      this.#waiting = { believe, cancel: this.clock.after(Math.max(LEAST_WAIT_MS, 2 * stepMs), believe) };
      return false;
    }
    if (this.#isAbove(value, LEAP_FACTOR / 2)) waiting?.believe();
    this.#keep(value);
    return true;
  }

  /** Drops a leap that is waiting. */
  forget(): void {
    this.#waiting?.cancel();
    this.#waiting = null;
  }

  #isAbove(value: number, factor: number): boolean {
    return this.#recent.length === READINGS_KEPT && value > factor * Math.max(...this.#recent);
  }

  #keep(value: number): void {
    if (this.#recent.push(value) > READINGS_KEPT) this.#recent.shift();
  }
}
