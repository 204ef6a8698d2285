/**
 * - `moving`: a new value, or any value from a monitor whose steps are too coarse for a repeat to mean anything.
 * - `resting`: a repeat such as this monitor often makes. It may yet prove to be the start of a hang.
 * - `suspect`: it has rested for far longer than it usually does.
 * - `frozen`: no sky explains it.
 */
export type Motion = 'moving' | 'resting' | 'suspect' | 'frozen';

const HISTORY_S = 600;
const RECENT_S = 60;
/** With fewer different values than this in a minute, the sky is calmer than the monitor's step. */
const FEWEST_LEVELS = 4;
/** With this many, the sky cannot stay on one for long, whatever it did earlier. */
const MANY_LEVELS = 12;
const LEAST_SUSPECT_S = 2.5;
export const FROZEN_S = 25;
const SUSPECT_RESTS = 3;
const FROZEN_RESTS = 5;
const LEAST_REPEATS = 3;

interface Level {
  value: number;
  /** From its first sample to its last. */
  restS: number;
  /** When it ended, on a clock that stops while the monitor is stuck or silent. */
  endS: number;
}

/** Tells raw phase that has stuck from raw phase that is calm, by how this monitor has been moving. */
export class StuckSamples {
  motion: Motion = 'moving';
  /** How long the latest value has been repeated. */
  stillS = 0;
  /** The monitor has just moved for the first time, after so long that it may have been stuck from the start. */
  hasWoken = false;
  readonly #history: Level[] = [];
  #value = NaN;
  #sinceS = 0;
  #lastS = 0;
  #repeats = 0;
  #limits: { suspectS: number; frozenS: number } | null = null;

  /** Null never calls it stuck. A number replaces the time that is worked out. */
  constructor(private readonly frozenAfterS?: number | null) {}

  add(timeS: number, value: number): Motion {
    if (this.frozenAfterS === null) return this.motion;
    const stepS = Math.min(timeS - this.#lastS, LEAST_SUSPECT_S);
    this.#lastS = timeS;
    this.hasWoken = false;
    if (value !== this.#value) {
      if (!Number.isNaN(this.#value)) this.#remember(stepS);
      [this.#value, this.#sinceS, this.#repeats, this.stillS, this.#limits] = [value, timeS, 0, 0, null];
      return (this.motion = 'moving');
    }
    this.stillS = timeS - this.#sinceS;
    const { suspectS, frozenS } = (this.#limits ??= this.#limitsNow());
    if (suspectS === Infinity) return (this.motion = 'moving');
    if (++this.#repeats < LEAST_REPEATS || this.stillS <= suspectS) return (this.motion = 'resting');
    return (this.motion = this.stillS >= (this.frozenAfterS ?? frozenS) ? 'frozen' : 'suspect');
  }

  #remember(stepS: number): void {
    this.hasWoken = this.#history.length === 0 && this.stillS >= FROZEN_S;
    // A hang must not teach it that long rests are usual.
    const isHang = this.hasWoken || this.motion === 'frozen';
    const restS = isHang ? 0 : Math.min(this.stillS, this.#limits?.suspectS ?? Infinity);
    const endS = (this.#history.at(-1)?.endS ?? 0) + restS + stepS;
    this.#history.push({ value: this.#value, restS, endS });
    while ((this.#history[0]?.endS ?? endS) < endS - HISTORY_S) this.#history.shift();
  }

  #limitsNow(): { suspectS: number; frozenS: number } {
    const nowS = this.#history.at(-1)?.endS ?? 0;
    const levels = new Set([this.#value]);
    let longestS = 0;
    for (const { value, restS, endS } of this.#history) {
      if (endS > nowS - RECENT_S && levels.size < MANY_LEVELS) levels.add(value);
      if (restS > longestS) longestS = restS;
    }
    if (levels.size < FEWEST_LEVELS) return { suspectS: Infinity, frozenS: Infinity };
    const frozenS = levels.size >= MANY_LEVELS ? FROZEN_S : Math.max(FROZEN_S, FROZEN_RESTS * longestS);
    return { suspectS: Math.min(frozenS - 1, Math.max(LEAST_SUSPECT_S, SUSPECT_RESTS * longestS)), frozenS };
  }
}

export const isStuck = (motion: Motion): boolean => motion === 'suspect' || motion === 'frozen';
