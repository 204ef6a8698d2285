import { LONGEST_STEP_S, RawPhase, unwrap } from '../refraction/raw-phase';
import { isStuck, StuckSamples, type Motion } from './stuck-samples';

/** A step is wild if it is this many times the usual one, and this share of a turn. */
const WILD_STEPS = 10;
const LEAST_WILD_TURNS = 1 / 72;
const STEPS_AVERAGED = 30;

type RawSample = [timeS: number, value: number];

/** The rms of raw phase, live or imported, from which stuck samples and single wild ones are kept out. */
export class ScreenedPhase {
  readonly stuck: StuckSamples;
  #series = new RawPhase();
  /** Repeats wait here until a new value shows that the monitor had not hung. */
  #repeats: RawSample[] = [];
  /** A jump waits here until the next sample shows whether it lasts. */
  #jump: RawSample | null = null;
  #last = NaN;
  #lastS = NaN;
  #usualStep = 0;
  #stepCount = 0;

  constructor(frozenAfterS?: number | null) {
    this.stuck = new StuckSamples(frozenAfterS);
  }

  /** `turn` is one whole wrap in the unit of `value`. */
  add(timeS: number, value: number, turn: number): Motion {
    const motion = this.stuck.add(timeS, value);
    if (this.stuck.hasWoken) this.#series = new RawPhase();
    if (isStuck(motion) || timeS - this.#lastS > LONGEST_STEP_S) this.restart();
    this.#lastS = timeS;
    if (!isStuck(motion)) this.#repeats.push([timeS, value]);
    if (motion === 'moving') for (const sample of this.#repeats.splice(0)) this.#addUnlessWild(sample, turn);
    return motion;
  }

  /** The unwrapping and the window start again. The drift is remembered. */
  restart(): void {
    [this.#repeats, this.#jump, this.#last] = [[], null, NaN];
    this.#series.breakOff();
  }

  waitS(): number {
    return this.#series.waitS();
  }

  rms(noiseFloor: number): number | null {
    return this.#series.rms(noiseFloor);
  }

  #addUnlessWild(sample: RawSample, turn: number): void {
    const step = Math.abs(unwrap(sample[1], this.#last, turn) - this.#last);
    const limit = Math.max(WILD_STEPS * this.#usualStep, LEAST_WILD_TURNS * turn);
    const isWild = this.#stepCount >= STEPS_AVERAGED / 3 && step > limit;
    // Wild steps count too, or a sky that has turned rough would go on losing its peaks.
    if (step >= 0)
      this.#usualStep += (Math.min(step, limit) - this.#usualStep) / Math.min(++this.#stepCount, STEPS_AVERAGED);
    if (isWild && !this.#jump) return void (this.#jump = sample);
    if (isWild && this.#jump) this.#series.add(...this.#jump, turn);
    this.#series.add(...sample, turn);
    [this.#jump, this.#last] = [null, sample[1]];
  }
}
