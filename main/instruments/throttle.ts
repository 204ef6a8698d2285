const CALM_AFTER_MS = 5000;
const LEAST_USEFUL_BYTES = 2048;

class Allowance {
  #left: number;
  #atMs = -Infinity;

  constructor(
    readonly burst: number,
    readonly perS: number,
  ) {
    this.#left = burst;
  }

  /** Grants up to `wanted`, or nothing while less than `least` is left. */
  take(wanted: number, least: number, nowMs: number): number {
    this.#left = Math.min(this.burst, this.#left + ((nowMs - this.#atMs) / 1000) * this.perS);
    this.#atMs = nowMs;
    const granted = this.#left < least ? 0 : Math.min(wanted, Math.floor(this.#left));
    this.#left -= granted;
    return granted;
  }
}

/** Bounds the work that one device can cause, while letting through a backlog that arrives all at once. */
export class Throttle {
  readonly #bytes = new Allowance(128 * 1024, 12 * 1024);
  readonly #readings = new Allowance(2000, 25);
  #droppedAtMs = -Infinity;

  /** How many of these bytes to decode. */
  admitBytes(count: number, nowMs: number): number {
    const admitted = this.#bytes.take(count, LEAST_USEFUL_BYTES, nowMs);
    if (admitted < count) this.#droppedAtMs = nowMs;
    return admitted;
  }

  admitReading(nowMs: number): boolean {
    const isAdmitted = this.#readings.take(1, 1, nowMs) === 1;
    if (!isAdmitted) this.#droppedAtMs = nowMs;
    return isAdmitted;
  }

  isFlooded(nowMs: number): boolean {
    return nowMs - this.#droppedAtMs < CALM_AFTER_MS;
  }
}
