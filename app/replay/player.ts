import type { Alarm, AlarmTransition } from '../alarms/alarm';
import type { Overall } from '../alarms/overall';
import type { AlarmSettings } from '../alarms/settings';
import { floorTo } from '../common/clock';
import { isWithin } from '../common/spans';
import { qualityAt, type Samples } from '../quantities/sample';
import type { Quantity } from '../quantities/table';
import { entriesOf } from '../quantities/values';
import type { Conditions } from '../sky/conditions';
import { periodAt, type Setup } from '../sky/setup';
import { Watch } from '../station/watch';
import { noCalmerThan } from './live-alarms';
import type { Recording } from './recording';

/** The rules see the same moments at every speed, so a replay always gives the same alarms. */
const STEP_MS = 1000;
const OF_THE_CONSOLE = /^(instrument|archive)\b/;

export interface ReplaySky {
  conditions: Conditions;
  setup: Setup;
  isSeeingHeld: boolean;
}

export interface ReplayMoment extends ReplaySky {
  alarms: Alarm[];
  overall: Overall;
}

/** Plays a recording through the live rules, with alarms of its own. It only goes forward. */
export class Player {
  readonly transitions: (AlarmTransition & { timeMs: number })[] = [];
  moment: ReplayMoment;
  #timeMs: number;
  /** For each track, the index of the next reading. */
  readonly #next: Partial<Record<Quantity, number>> = {};
  readonly #watch = new Watch({
    onTransition: (transition) => this.transitions.push({ ...transition, timeMs: this.#timeMs }),
    onBandUsable() {},
  });

  /** With `setup`, that one stands in for those that were then in force. */
  constructor(
    private readonly recording: Recording,
    private readonly rules: AlarmSettings,
    private readonly setup: Setup | null = null,
  ) {
    this.#timeMs = recording.fromMs;
    this.moment = this.#step();
  }

  /** The sky at any moment, without playing up to it. The alarms depend on all that came before, so they are not given. */
  skyAt(timeMs: number): ReplaySky {
    const { fromMs, toMs } = this.recording;
    const stepMs = fromMs + floorTo(Math.min(timeMs, toMs) - fromMs, STEP_MS);
    const { conditions, setup, isSeeingHeld } = new Player(
      { ...this.recording, fromMs: stepMs },
      this.rules,
      this.setup,
    ).moment;
    return { conditions, setup, isSeeingHeld };
  }

  get timeMs(): number {
    return this.#timeMs;
  }

  /** Takes at most `mostSteps`, so that a long jump can be spread out. Returns whether it got there. */
  advanceTo(timeMs: number, mostSteps = Infinity): boolean {
    const endMs = Math.min(timeMs, this.recording.toMs);
    for (let steps = 0; this.#timeMs + STEP_MS <= endMs; steps++) {
      if (steps >= mostSteps) return false;
      this.#timeMs += STEP_MS;
      this.moment = this.#step();
    }
    return true;
  }

  acknowledge(id: string): void {
    this.#watch.alarms.acknowledge([id], this.#now());
    this.moment = { ...this.moment, alarms: this.#watch.alarms.list(this.rules, this.#now()) };
  }

  #now() {
    return { wallMs: this.#timeMs, monotonicMs: this.#timeMs };
  }

  #step(): ReplayMoment {
    const { setups, tracks, liveAlarms } = this.recording;
    const recorded = periodAt(setups, this.#timeMs).setup;
    const { measures } = recorded;
    const setup = this.setup ? { ...this.setup, measures } : recorded;
    const samples = this.#samples();
    const hasSensor = measures
      ? measures.includes('humidity') || samples.humidityPct?.origin === 'imported'
      : tracks.humidityPct;
    const watched = this.#watch.step(
      { samples, setup, humiditySensor: hasSensor ? 'recorded' : null },
      this.rules,
      this.#now(),
    );
    // What Live said of another target, or said of a source that the telescope had left, does not bear on this one.
    const standing = liveAlarms.filter(
      (alarm) =>
        isWithin(alarm, this.#timeMs) &&
        !this.#watch.alarms.isAway(alarm.id) &&
        (!this.setup || OF_THE_CONSOLE.test(alarm.id)),
    );
    const isSeeingHeld = samples.sigmaArcsec?.quality === 'held';
    return { ...watched, setup, isSeeingHeld, overall: noCalmerThan(standing, watched.overall) };
  }

  #samples(): Samples {
    const samples: Samples = {};
    for (const [quantity, { timesMs, values, holdsS, freshS, origins }] of entriesOf(this.recording.tracks)) {
      let next = this.#next[quantity] ?? 0;
      for (; (timesMs[next] ?? Infinity) <= this.#timeMs; next++)
        this.#watch.recent.add(timesMs[next] as number, { [quantity]: values[next] });
      const at = (this.#next[quantity] = next) - 1;
      const [timeMs, value, holdS = 0, origin = 'measured'] = [timesMs[at], values[at], holdsS[at], origins[at]];
      if (timeMs === undefined || value === undefined) continue;
      const quality = qualityAt({ timeMs, holdS, freshS: freshS[at] ?? 0 }, this.#timeMs);
      samples[quantity] = { timeMs, value, holdS, origin, quality };
    }
    return samples;
  }
}
