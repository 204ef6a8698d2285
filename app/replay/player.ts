import type { Alarm, AlarmTransition } from '../alarms/alarm';
import { AlarmBook } from '../alarms/book';
import { judge } from '../alarms/judge';
import type { AlarmSettings } from '../alarms/settings';
import { conditionsOf, type Conditions } from '../conditions';
import type { Quantity, Values } from '../quantities';
import { RecentSky } from '../recent-sky';
import { bandsDiffer, type Setup } from '../setup';
import type { Recording, Track } from './recording';

/** The rules see the same moments at every speed, so a replay always gives the same alarms. */
const STEP_MS = 1000;

export interface Frame {
  conditions: Conditions;
  setup: Setup;
  alarms: Alarm[];
}

/** Plays a recording through the live rules, with alarms of its own. It only goes forward. */
export class Player {
  readonly transitions: (AlarmTransition & { timeMs: number })[] = [];
  frame: Frame;
  #timeMs: number;
  readonly #recent = new RecentSky();
  readonly #played = new Map<Quantity, number>();
  readonly #book = new AlarmBook({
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
    this.frame = this.#step(null);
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
      this.frame = this.#step(this.frame.setup);
    }
    return true;
  }

  acknowledge(id: string): void {
    this.#book.acknowledge(id, this.#now());
    this.frame = { ...this.frame, alarms: this.#book.list(this.rules, this.#now()) };
  }

  #now() {
    return { wallMs: this.#timeMs, monotonicMs: this.#timeMs };
  }

  #step(lastSetup: Setup | null): Frame {
    const { setups } = this.recording;
    const setup = this.setup ?? (setups.findLast(({ fromMs }) => fromMs <= this.#timeMs) ?? setups[0]).setup;
    const conditions = conditionsOf(this.#values(), this.#recent.variability(this.#timeMs), setup, this.#timeMs);
    const bandsChanged = lastSetup !== null && bandsDiffer(setup, lastSetup);
    this.#book.step(judge({ conditions }, this.rules), this.rules, this.#now(), bandsChanged);
    return { conditions, setup, alarms: this.#book.list(this.rules, this.#now()) };
  }

  #values(): Values {
    const values: Values = {};
    for (const [quantity, track] of Object.entries(this.recording.tracks) as [Quantity, Track][]) {
      let next = this.#played.get(quantity) ?? 0;
      for (; (track.timesMs[next] ?? Infinity) <= this.#timeMs; next++) {
        this.#recent.add(track.timesMs[next] as number, { [quantity]: track.values[next] });
      }
      this.#played.set(quantity, next);
      const ageMs = this.#timeMs - (track.timesMs[next - 1] ?? -Infinity);
      if (ageMs <= 1000 * (track.holdsS[next - 1] ?? 0)) values[quantity] = track.values[next - 1];
    }
    return values;
  }
}
