import { duration } from '../../app/format';
import type { Trouble } from '../../app/instruments/health';
import type { Quantity, Values } from '../../app/quantities';
import { CFA_GEOMETRY, umPerDegree } from '../../app/refraction/conversion';
import { RawPhase } from '../../app/refraction/raw-phase';
import type { Settings } from '../../app/settings';

/** A little under a second, so that jitter does not make a 1 Hz monitor skip every other rms. */
const LEAST_STEP_MS = 900;
/** Waiting raises no alarm, so it must not last for ever. */
const LONGEST_WAIT_MS = 240_000;

/** Turns one instrument's raw phase or path into an rms, about once a second. */
export class Reduction {
  readonly #series = new RawPhase();
  #reducedAtMs = -Infinity;
  #rms: number | null = null;
  #waitingSinceMs: number | null = null;

  constructor(
    readonly raw: Quantity,
    readonly reduced: Quantity,
  ) {}

  add(nowMs: number, values: Values, monitor: Settings['monitor']): Values {
    const value = values[this.raw];
    if (value === undefined) return {};
    const degreeUm = umPerDegree((monitor.geometry ?? CFA_GEOMETRY).frequencyGhz);
    const unitUm = this.raw === 'phaseDeg' ? degreeUm : 1;
    this.#series.add(nowMs / 1000, value, 360 * (degreeUm / unitUm));
    if (nowMs - this.#reducedAtMs < LEAST_STEP_MS) return {};
    this.#reducedAtMs = nowMs;
    this.#rms = this.#series.rms(monitor.noiseFloorUm / unitUm);
    this.#waitingSinceMs = this.#rms ? null : (this.#waitingSinceMs ?? nowMs);
    return this.#rms ? { [this.reduced]: this.#rms } : {};
  }

  /** Why raw samples that keep coming give no rms. Null while they give one. */
  hindrance(): (Trouble & { status: 'waiting' | 'stale' }) | null {
    if (this.#rms) return null;
    const waitS = Math.ceil(this.#series.waitS());
    const waitedMs = this.#reducedAtMs - (this.#waitingSinceMs ?? this.#reducedAtMs);
    if (waitS > 0 && waitedMs < LONGEST_WAIT_MS) {
      const cause = `Gathering raw phase: the rms needs ${duration(waitS)} more without a gap.`;
      return { status: 'waiting', cause, advice: 'Wait for it.' };
    }
    const [cause, advice] =
      this.#rms === null
        ? ['Raw samples are too few, or too far apart, for an rms.', 'Have the monitor send 1 to 10 samples a second.']
        : ['The phase varies no more than the noise floor.', 'Check the monitor’s signal and the noise floor setting.'];
    return { status: 'stale', cause, advice };
  }
}
