import { duration } from '../../app/common/format';
import { without, type Decoded } from '../../app/instruments/frame';
import { REPEATING_HINT } from '../../app/instruments/advice';
import { ScreenedPhase } from '../../app/instruments/screened-phase';
import { ADAM_WAVELENGTH_UM, type InstrumentSettings } from '../../app/instruments/settings';
import type { Trouble } from '../../app/instruments/status';
import { isStuck } from '../../app/instruments/stuck-samples';
import type { Quantity } from '../../app/quantities/table';
import type { Values } from '../../app/quantities/values';
import { CFA_GEOMETRY, umPerDegree } from '../../app/refraction/conversion';
import type { Settings } from '../../app/settings/settings';

/** A little under a second, so that jitter does not make a 1 Hz monitor skip every other rms. */
const LEAST_STEP_MS = 900;
/** A repeated sample adds nothing to the window, so its rms is given again only to keep it from going stale. */
const RESTING_STEP_MS = 5000;
/** Waiting raises no alarm, so it must not last for ever. */
const LONGEST_WAIT_MS = 240_000;

const degreeUm = ({ geometry }: Settings['monitor']) => umPerDegree((geometry ?? CFA_GEOMETRY).frequencyGhz);

/** Turns one instrument's raw phase or path into an rms, about once a second. */
export class Reduction {
  readonly #series: ScreenedPhase;
  #reducedAtMs = -Infinity;
  #rms: number | null = null;
  #waitingSinceMs: number | null = null;

  constructor(
    readonly raw: Quantity,
    readonly reduced: Quantity,
    private readonly settings: InstrumentSettings,
  ) {
    this.#series = new ScreenedPhase(settings.frozenAfterS);
  }

  /** Takes in a message's raw sample. Returns the message, less that sample if it is stuck. */
  screen(nowMs: number, message: Decoded, monitor: Settings['monitor']): Decoded {
    const value = message.values[this.raw];
    if (value === undefined || !isStuck(this.#series.add(nowMs / 1000, value, this.#turn(monitor)))) return message;
    return { ...without(message, [this.raw], this.#stillness(), 'held'), advice: REPEATING_HINT };
  }

  /** The count of turns was lost with the link. */
  restart(): void {
    this.#series.restart();
    this.#rms = null;
  }

  frozen(): Trouble | null {
    return this.#series.stuck.motion === 'frozen' ? { cause: `${this.#stillness()}.`, advice: REPEATING_HINT } : null;
  }

  /** The rms as of the sample just measured, if one is due. */
  reduce(nowMs: number, monitor: Settings['monitor']): Values {
    const stepMs = this.#series.stuck.motion === 'resting' ? RESTING_STEP_MS : LEAST_STEP_MS;
    if (nowMs - this.#reducedAtMs < stepMs) return {};
    if (this.#series.stuck.hasWoken) this.#waitingSinceMs = null;
    const unitUm = this.raw === 'phaseDeg' ? degreeUm(monitor) : 1;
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

  #turn(monitor: Settings['monitor']): number {
    if (this.settings.driver === 'adam-4017') return (this.settings.wavelengthUm ?? ADAM_WAVELENGTH_UM) / 2;
    return this.raw === 'phaseDeg' ? 360 : 360 * degreeUm(monitor);
  }

  #stillness(): string {
    return `The raw phase has not changed at all for ${duration(Math.floor(this.#series.stuck.stillS))}`;
  }
}
