import type { AlarmSettings } from '../../app/alarms/settings';
import { extendStretches, type AlarmStretch } from '../../app/replay/alarm-stretches';
import { Player, type ReplayMoment, type ReplaySky } from '../../app/replay/player';
import { endOfReadings, type Recording } from '../../app/replay/recording';
import type { Setup } from '../../app/sky/setup';

const TICK_MS = 100;
/** A jump is caught up with in slices, so that live alarms still reach the screen. */
const STEPS_A_SLICE = 600;
const SURVEY_SLICE_MS = STEPS_A_SLICE * 1000;

/** Drives a Player in real time. */
export class Playback {
  moment: ReplayMoment;
  /** The sky at the wanted time, while the alarms are still on their way there. */
  skyAhead = $state.raw<ReplaySky | null>(null);
  transitions = $state.raw<Player['transitions']>([]);
  /** When alarms stand over the whole night, under the rules in use. Null until they are all found. */
  stretches = $state.raw<AlarmStretch[] | null>(null);
  wantedMs: number;
  playing = $state(false);
  speed = $state(60);
  catchingUp = $state(false);
  #player: Player;
  #timer: number | undefined;
  #surveyTimer: number | undefined;
  #tickedMs = 0;
  #rules: AlarmSettings;
  #setup: Setup | null = null;

  constructor(
    readonly recording: Recording,
    rules: AlarmSettings,
  ) {
    this.#rules = rules;
    this.#player = new Player(recording, rules);
    this.moment = $state.raw(this.#player.moment);
    this.wantedMs = $state(recording.fromMs);
    const firstMs = Math.min(...Object.values(recording.tracks).map((track) => track.timesMs[0] ?? Infinity));
    if (Number.isFinite(firstMs)) this.seek(firstMs + 1000);
    this.#survey();
  }

  toggle(): void {
    this.playing = !this.playing;
    this.seek(this.playing && this.wantedMs >= this.recording.toMs ? this.recording.fromMs : this.wantedMs);
  }

  seek(timeMs: number): void {
    if (timeMs < this.#player.timeMs) this.#rewind();
    this.wantedMs = timeMs;
    this.#tickedMs = performance.now();
    this.#tick();
    if (this.catchingUp) this.skyAhead = this.#player.skyAt(this.wantedMs);
  }

  /** Plays the night again, up to the same moment, under other rules. */
  retry(rules: AlarmSettings, setup: Setup | null): void {
    this.#rules = rules;
    this.#setup = setup;
    this.#rewind();
    this.seek(this.wantedMs);
    this.#survey();
  }

  acknowledge(id: string): void {
    if (this.catchingUp) return;
    this.#player.acknowledge(id);
    this.moment = this.#player.moment;
  }

  stop(): void {
    clearTimeout(this.#timer);
    clearTimeout(this.#surveyTimer);
  }

  /** Plays the whole night on a second player, which waits while the first one catches up. */
  #survey(): void {
    clearTimeout(this.#surveyTimer);
    this.stretches = null;
    const player = new Player(this.recording, this.#rules, this.#setup);
    const found: AlarmStretch[] = [];
    let reachedMs = player.timeMs;
    const endMs = endOfReadings(this.recording);
    const slice = () => {
      if (!this.catchingUp) extendStretches(found, player, (reachedMs += SURVEY_SLICE_MS));
      if (reachedMs >= endMs) this.stretches = found;
      else this.#surveyTimer = setTimeout(slice);
    };
    this.#surveyTimer = setTimeout(slice);
  }

  #rewind(): void {
    this.#player = new Player(this.recording, this.#rules, this.#setup);
  }

  #tick(): void {
    clearTimeout(this.#timer);
    const elapsedMs = performance.now() - this.#tickedMs;
    this.#tickedMs += elapsedMs;
    if (this.playing && !this.catchingUp)
      this.wantedMs = Math.min(this.wantedMs + elapsedMs * this.speed, this.recording.toMs);
    if (this.wantedMs >= this.recording.toMs) this.playing = false;
    this.catchingUp = !this.#player.advanceTo(this.wantedMs, STEPS_A_SLICE);
    // The moments on the way are not shown, or every move backwards would flash through the night.
    if (!this.catchingUp) {
      this.skyAhead = null;
      this.moment = this.#player.moment;
      this.transitions = this.#player.transitions.filter(({ transition }) => transition !== 'reminded');
    }
    if (this.catchingUp || this.playing) this.#timer = setTimeout(() => this.#tick(), this.catchingUp ? 0 : TICK_MS);
  }
}
