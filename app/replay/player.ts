import type { Alarm, AlarmTransition } from '../alarms/alarm';
import { Alarms } from '../alarms/alarms';
import { evaluateRules } from '../alarms/evaluate-rules';
import { overallOf, type Overall } from '../alarms/overall';
import type { AlarmSettings } from '../alarms/settings';
import { floorTo } from '../common/clock';
import { Pace } from '../quantities/pace';
import type { Samples } from '../quantities/sample';
import type { Quantity } from '../quantities/table';
import { entriesOf } from '../quantities/values';
import type { Conditions } from '../sky/conditions';
import { evaluateSky } from '../sky/evaluate-sky';
import { RecentSky } from '../sky/recent-sky';
import { periodAt, type Setup } from '../sky/setup';
import type { Recording } from './recording';

/** The rules see the same moments at every speed, so a replay always gives the same alarms. */
const STEP_MS = 1000;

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
  readonly #recent = new RecentSky();
  readonly #played = new Map<Quantity, { next: number; pace: Pace }>();
  readonly #alarms = new Alarms({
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
    this.#alarms.acknowledge([id], this.#now());
    this.moment = { ...this.moment, alarms: this.#alarms.list(this.rules, this.#now()) };
  }

  #now() {
    return { wallMs: this.#timeMs, monotonicMs: this.#timeMs };
  }

  #step(): ReplayMoment {
    const { setups } = this.recording;
    const setup = this.setup ?? periodAt(setups, this.#timeMs).setup;
    const samples = this.#samples();
    const conditions = evaluateSky(samples, setup, this.#timeMs, this.#recent.variability(this.#timeMs));
    const humiditySensor = this.recording.tracks.humidityPct ? 'recorded' : null;
    const verdicts = evaluateRules({ conditions, samples, setup, humiditySensor }, this.rules);
    this.#alarms.step(verdicts, this.rules, this.#now());
    const alarms = this.#alarms.list(this.rules, this.#now());
    const isSeeingHeld = samples.sigmaArcsec?.quality === 'held';
    return { conditions, setup, isSeeingHeld, alarms, overall: overallOf(verdicts, alarms) };
  }

  #samples(): Samples {
    const samples: Samples = {};
    for (const [quantity, { timesMs, values, holdsS, origins }] of entriesOf(this.recording.tracks)) {
      const played = this.#played.get(quantity) ?? { next: 0, pace: new Pace() };
      this.#played.set(quantity, played);
      for (; (timesMs[played.next] ?? Infinity) <= this.#timeMs; played.next++) {
        this.#recent.add(timesMs[played.next] as number, { [quantity]: values[played.next] });
        played.pace.add(timesMs[played.next] as number);
      }
      const at = played.next - 1;
      const [timeMs, value, holdS = 0, origin = 'measured'] = [timesMs[at], values[at], holdsS[at], origins[at]];
      if (timeMs === undefined || value === undefined) continue;
      const worth = played.pace.isOverdue(this.#timeMs) ? 'held' : 'fresh';
      samples[quantity] = {
        timeMs,
        value,
        holdS,
        origin,
        quality: this.#timeMs - timeMs <= 1000 * holdS ? worth : 'void',
      };
    }
    return samples;
  }
}
