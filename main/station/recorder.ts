import { isDeepStrictEqual } from 'node:util';
import type { Clock } from '../../app/common/clock';
import type { Measurement, NewReading } from '../../app/quantities/sample';
import type { Quantity } from '../../app/quantities/table';
import { entriesOf, type Values } from '../../app/quantities/values';
import { withDerived } from '../../app/sky/derived';
import type { Setup } from '../../app/sky/setup';
import { ArchiveWriter } from '../archive/writer';

/** A smaller disagreement between the two clocks is jitter, or a correction too slight to matter. */
export const LEAST_STEP_MS = 1000;

/** Two reads of one time stamp differ by the delay of the network. */
const SAME_STAMP_MS = 100;

interface RecorderOptions {
  clock: Clock;
  archive: ArchiveWriter;
  onClockStep: (stepMs: number) => void;
}

/** Writes down what the live state rests on, so that a report can give the same verdict for every moment. */
export class Recorder {
  #setup: Setup;
  #offsetMs: number;
  /** Nothing is timed before what was written last, unless the clock has been set. */
  #latestMs = -Infinity;
  readonly #last = new Map<Quantity, NewReading>();

  constructor(
    private readonly options: RecorderOptions,
    setup: Setup,
    fromMs: number,
  ) {
    this.#setup = setup;
    this.#offsetMs = options.clock.nowMs() - options.clock.monotonicMs();
    this.#runFrom(fromMs);
  }

  /** Notices that the clock has been set. Everything else here does so first. */
  followClock(): void {
    const { clock, onClockStep } = this.options;
    const nowMs = clock.nowMs();
    const stepMs = Math.round(nowMs - clock.monotonicMs() - this.#offsetMs);
    this.#offsetMs += stepMs;
    if (Math.abs(stepMs) < LEAST_STEP_MS) return;
    const opacity = [this.#last.get('pwvMm'), this.#last.get('tau225')];
    this.#endHolds(nowMs - stepMs);
    this.#runFrom(nowMs);
    // The NEFD of the seeing still to come rests on the opacity that is standing.
    for (const reading of opacity) {
      const holdS = reading ? reading.holdS - (nowMs - stepMs - reading.timeMs) / 1000 : 0;
      if (reading && holdS > 0) this.#add({ ...reading, timeMs: nowMs, holdS });
    }
    onClockStep(stepMs);
  }

  /** Returns what was stored: any rms also as σ and any PWV as τ225, by the setup in force. */
  measurement({ timeMs: arrivedMs, values, holdS, isStamped }: Measurement): Values {
    this.followClock();
    const stored = withDerived(values, this.#setup);
    for (const [quantity, value] of entriesOf(stored)) {
      const reading = { timeMs: arrivedMs, quantity, value, holdS };
      if (!isStamped || !this.#hasAlready(reading)) this.#add(reading);
    }
    return stored;
  }

  /** Without `setup`, writes the one in force again, for an archive that has been started afresh. */
  setup(setup = this.#setup): void {
    this.followClock();
    const before = this.#setup;
    const timeMs = this.#timeFor(this.options.clock.nowMs());
    this.#setup = setup;
    this.options.archive.add({ setup, timeMs });
    if (!isDeepStrictEqual(setup.conversion, before.conversion)) this.#deriveAgain('sigmaArcsec', timeMs);
    if (!isDeepStrictEqual(setup.opacity, before.opacity)) this.#deriveAgain('tau225', timeMs);
  }

  /** Its last reading has stopped standing for the sky before its time was up. */
  withdraw(quantity: Quantity): void {
    this.followClock();
    const last = this.#last.get(quantity);
    const atMs = Math.max(this.options.clock.nowMs(), last?.timeMs ?? -Infinity);
    if (!last || atMs >= last.timeMs + last.holdS * 1000) return;
    this.#last.set(quantity, { ...last, holdS: 0 });
    this.options.archive.add({ endHolds: { atMs, quantity } });
  }

  stop(): void {
    this.followClock();
    this.#endHolds(this.options.clock.nowMs());
  }

  /** A value that stays on a server is found again after a restart, or a change of the instrument's settings. */
  #hasAlready(reading: NewReading): boolean {
    const isSame = ({ timeMs, value }: NewReading) =>
      value === reading.value && Math.abs(timeMs - reading.timeMs) <= SAME_STAMP_MS;
    const last = this.#last.get(reading.quantity);
    if (last) return isSame(last);
    const span = { fromMs: reading.timeMs - SAME_STAMP_MS, toMs: reading.timeMs + SAME_STAMP_MS + 1 };
    try {
      return [...this.options.archive.reader.readings(span, [reading.quantity])].some(isSame);
    } catch {
      // An archive that cannot be read has an alarm of its own.
      return false;
    }
  }

  #add({ timeMs, ...rest }: NewReading): void {
    // Lines that arrive in one burst keep their order, a millisecond apart.
    const reading = { ...rest, timeMs: Math.max(timeMs, (this.#last.get(rest.quantity)?.timeMs ?? -Infinity) + 1) };
    this.#last.set(rest.quantity, reading);
    this.options.archive.add({ reading });
  }

  /** An rms or PWV that is still standing gives another σ or τ225 from now on. */
  #deriveAgain(derived: 'sigmaArcsec' | 'tau225', timeMs: number): void {
    for (const { quantity, ...source } of [...this.#last.values()]) {
      const value = quantity === derived ? undefined : withDerived({ [quantity]: source.value }, this.#setup)[derived];
      const holdS = source.holdS - (timeMs - source.timeMs) / 1000;
      if (value !== undefined && holdS > 0) this.#add({ timeMs, quantity: derived, value, holdS });
    }
  }

  #endHolds(wallMs: number): void {
    const atMs = Math.max(this.#timeFor(wallMs), ...[...this.#last.values()].map(({ timeMs }) => timeMs));
    this.options.archive.add({ endHolds: { atMs } });
  }

  #runFrom(timeMs: number): void {
    this.#last.clear();
    this.#latestMs = timeMs;
    this.options.archive.add({ runFromMs: timeMs });
    this.options.archive.add({ setup: this.#setup, timeMs });
  }

  #timeFor(wallMs: number): number {
    return (this.#latestMs = Math.max(this.#latestMs, wallMs));
  }
}
