import { isDeepStrictEqual } from 'node:util';
import type { Clock } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import {
  isFresh,
  type Measurement,
  type NewReading,
  type Quality,
  type Sample,
  type Samples,
} from '../../app/quantities/sample';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import { entriesOf } from '../../app/quantities/values';
import { derivedFrom, withDerived, withDerivedSamples } from '../../app/sky/derived';
import type { Setup } from '../../app/sky/setup';
import type { StuckRun } from '../archive/holds';
import type { ArchiveWriter } from '../archive/writer';

/** A smaller disagreement between the two clocks is jitter, or a correction too slight to matter. */
export const LEAST_STEP_MS = 1000;

/** Two reads of one time stamp differ by the delay of the network. */
const SAME_STAMP_MS = 100;
/** Links come up, and stamped values arrive, within this time. */
const PROMPT_MS = 3000;
/** A station that has not run for this long, as in a suspend, knew nothing to be fresh meanwhile. */
const LONGEST_STALL_MS = 30_000;

interface RecorderOptions {
  clock: Clock;
  archive: ArchiveWriter;
  onClockStep: (stepMs: number) => void;
  log: (message: string) => void;
}

/** The latest reading of a quantity, and what the archive now says that it is worth. */
interface Latest {
  reading: NewReading;
  quality: Quality;
  isStuck?: boolean;
}

/** A sensor hung when the last of its values stopped. Before that, one of them may rightly have stood still. */
function stuckWith(quantity: Quantity, samples: Samples): StuckRun['stuck'] {
  const isTellingWeather = (each: Quantity) =>
    QUANTITIES[each].role === 'humidity' && QUANTITIES[each].frozenAfterS !== null;
  const isWeather = QUANTITIES[quantity].role === 'humidity';
  return entriesOf(samples)
    .filter(
      ([other, { stillness }]) =>
        other === quantity || (isWeather && stillness === 'frozen' && isTellingWeather(other)),
    )
    .map(([other, { value }]) => ({ quantity: other, value }));
}

/** Writes down what the live state rests on, so that a report can give the same verdict for every moment. */
export class Recorder {
  #setup: Setup;
  #offsetMs: number;
  /** Nothing is timed before what was written last, unless the clock has been set. */
  #latestMs = -Infinity;
  #awakeMs: number;
  readonly #startedMs: number;
  readonly #last = new Map<Quantity, Latest>();

  constructor(
    private readonly options: RecorderOptions,
    setup: Setup,
    fromMs: number,
  ) {
    this.#setup = setup;
    this.#startedMs = this.#awakeMs = options.clock.monotonicMs();
    this.#offsetMs = options.clock.nowMs() - this.#startedMs;
    this.#runFrom(fromMs);
  }

  /** Notices that the clock has been set, or that the station has stalled. Everything else here does so first. */
  followClock(): void {
    const { clock, onClockStep } = this.options;
    const [nowMs, monotonicMs] = [clock.nowMs(), clock.monotonicMs()];
    if (monotonicMs - this.#awakeMs > LONGEST_STALL_MS)
      for (const last of this.#last.values()) this.#endFreshness(last, this.#awakeMs + this.#offsetMs);
    this.#awakeMs = monotonicMs;
    const stepMs = Math.round(nowMs - monotonicMs - this.#offsetMs);
    this.#offsetMs += stepMs;
    if (Math.abs(stepMs) < LEAST_STEP_MS) return;
    const opacity = [this.#last.get('pwvMm'), this.#last.get('tau225')];
    this.#endHolds(nowMs - stepMs);
    this.#runFrom(nowMs);
    // The NEFD of the seeing still to come rests on the opacity that is standing.
    for (const last of opacity)
      if (last) this.#addAgain({ ...last.reading, timeMs: last.reading.timeMs + stepMs }, last.quality, nowMs);
    onClockStep(stepMs);
  }

  /** Returns what was stored: any rms also as σ and any PWV as τ225, by the setup in force. */
  measurement({ samples, isStamped }: Measurement): Samples {
    this.followClock();
    const stored = withDerivedSamples(samples, this.#setup);
    for (const [quantity, { timeMs, value, holdS, quality }] of entriesOf(stored)) {
      const reading = { timeMs, quantity, value, holdS };
      if (isStamped) this.#addStamped(reading, quality);
      else this.#add(reading, quality);
    }
    return stored;
  }

  /** Makes the archive say of each latest reading what the live state says of it. */
  agreeWith(samples: Samples): void {
    const { archive, clock } = this.options;
    const nowMs = clock.nowMs();
    for (const [quantity, last] of [...this.#last]) {
      const { quality = 'void', stillness }: Partial<Sample> = samples[quantity] ?? {};
      const { timeMs, holdS } = last.reading;
      const atMs = Math.max(nowMs, timeMs);
      if (stillness === 'frozen' && !last.isStuck) {
        archive.add({
          voidRun: { quantity, atMs, stuck: stuckWith(quantity, samples), derived: derivedFrom(quantity) },
        });
        last.isStuck = true;
      }
      if (quality === last.quality) continue;
      if (quality === 'void') {
        if (atMs < timeMs + holdS * 1000) archive.add({ endHolds: { atMs, quantity } });
        last.quality = quality;
      } else if (last.quality === 'fresh') this.#endFreshness(last, nowMs);
      else this.#addAgain(last.reading, quality, nowMs);
    }
    // While nothing can be written, the readings that are held will show how far the run got.
    if (!archive.isFailing) archive.add({ runToMs: nowMs });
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

  stop(): void {
    this.followClock();
    this.#endHolds(this.options.clock.nowMs(), 1);
  }

  /**
   * A value that stays on a server is found again after a restart, or a break in the link. One that was measured while
   * the station had none keeps its own time, but is fresh only from when `agreeWith` finds it so.
   */
  #addStamped(reading: NewReading, quality: Quality): void {
    const { archive, clock } = this.options;
    const isSame = ({ timeMs, value }: NewReading) =>
      value === reading.value && Math.abs(timeMs - reading.timeMs) <= SAME_STAMP_MS;
    const last = this.#last.get(reading.quantity);
    if (last && isSame(last.reading)) return;
    const isStarting = clock.monotonicMs() - this.#startedMs <= PROMPT_MS;
    const stored = last ? undefined : this.#storedNear(reading).find(isSame);
    if (stored) {
      const found = { ...reading, timeMs: stored.timeMs };
      const isRestored = isStarting && quality === 'fresh' && isFresh(stored) && stored.freshS === stored.holdS;
      if (isRestored) archive.add({ restoreHold: found });
      this.#last.set(reading.quantity, { reading: found, quality: isRestored ? 'fresh' : 'void' });
    } else {
      const wasUnknown = last?.quality !== 'fresh' && !isStarting && clock.nowMs() - reading.timeMs > PROMPT_MS;
      this.#add(reading, wasUnknown ? 'held' : quality);
    }
  }

  #storedNear({ timeMs, quantity }: NewReading) {
    const span = { fromMs: timeMs - SAME_STAMP_MS, toMs: timeMs + SAME_STAMP_MS + 1 };
    try {
      return [...this.options.archive.reader.readings(span, [quantity])];
    } catch (error) {
      this.options.log(`Could not look for a reading in the archive: ${messageOf(error)}`);
      return [];
    }
  }

  #add({ timeMs, quantity, value, holdS }: NewReading, quality: Quality): void {
    const last = this.#last.get(quantity);
    // Lines that arrive in one burst keep their order, a millisecond apart.
    const reading = { timeMs: Math.max(timeMs, (last?.reading.timeMs ?? -Infinity) + 1), quantity, value, holdS };
    if (last && quality === 'held') this.#endFreshness(last, reading.timeMs);
    this.#last.set(quantity, { reading, quality });
    this.options.archive.add({ reading: quality === 'held' ? { ...reading, isHeld: true } : reading });
  }

  /** Stores it afresh, for what is left of its hold. */
  #addAgain(reading: NewReading, quality: Quality, timeMs: number): void {
    const holdS = reading.holdS - (timeMs - reading.timeMs) / 1000;
    if (holdS > 0 && quality !== 'void') this.#add({ ...reading, timeMs, holdS }, quality);
  }

  #endFreshness(last: Latest, atMs: number): void {
    if (last.quality !== 'fresh') return;
    last.quality = 'held';
    this.options.archive.add({ endFreshness: last.reading, atMs: Math.ceil(Math.max(atMs, last.reading.timeMs + 1)) });
  }

  /** An rms or PWV that is still standing gives another σ or τ225 from now on. */
  #deriveAgain(derived: 'sigmaArcsec' | 'tau225', timeMs: number): void {
    for (const [quantity, { reading, quality }] of [...this.#last]) {
      const value = quantity === derived ? undefined : withDerived({ [quantity]: reading.value }, this.#setup)[derived];
      if (value !== undefined) this.#addAgain({ ...reading, quantity: derived, value }, quality, timeMs);
    }
  }

  #endHolds(wallMs: number, leastHoldMs = 0): void {
    const readMs = [...this.#last.values()].map(({ reading }) => reading.timeMs + leastHoldMs);
    this.options.archive.add({ endHolds: { atMs: Math.max(this.#timeFor(wallMs), ...readMs) } });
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
