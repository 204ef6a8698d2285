import type { AlarmSettings } from '../../app/alarms/settings';
import { Player, type Frame } from '../../app/replay/player';
import type { Recording } from '../../app/replay/recording';
import type { Setup } from '../../app/setup';

const TICK_MS = 100;
/** A jump is caught up with in slices, so that live alarms still reach the screen. */
const STEPS_A_SLICE = 600;

/** Drives a Player in real time. */
export class Playback {
  frame: Frame;
  transitions = $state.raw<Player['transitions']>([]);
  wantedMs: number;
  playing = $state(false);
  speed = $state(60);
  catchingUp = $state(false);
  #player: Player;
  #timer: number | undefined;
  #tickedMs = 0;
  #rules: AlarmSettings;
  #setup: Setup | null = null;

  constructor(
    readonly recording: Recording,
    rules: AlarmSettings,
  ) {
    this.#rules = rules;
    this.#player = new Player(recording, rules);
    this.frame = $state.raw(this.#player.frame);
    this.wantedMs = $state(recording.fromMs);
    const firstMs = Math.min(...Object.values(recording.tracks).map((track) => track.timesMs[0] ?? Infinity));
    if (Number.isFinite(firstMs)) this.seek(firstMs + 1000);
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
  }

  /** Plays the night again, up to the same moment, under other rules. */
  retry(rules: AlarmSettings, setup: Setup | null): void {
    this.#rules = rules;
    this.#setup = setup;
    this.#rewind();
    this.seek(this.wantedMs);
  }

  acknowledge(id: string): void {
    this.#player.acknowledge(id);
    this.frame = this.#player.frame;
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #rewind(): void {
    this.#player = new Player(this.recording, this.#rules, this.#setup);
  }

  #tick(): void {
    this.stop();
    const elapsedMs = performance.now() - this.#tickedMs;
    this.#tickedMs += elapsedMs;
    if (this.playing && !this.catchingUp)
      this.wantedMs = Math.min(this.wantedMs + elapsedMs * this.speed, this.recording.toMs);
    if (this.wantedMs >= this.recording.toMs) this.playing = false;
    this.catchingUp = !this.#player.advanceTo(this.wantedMs, STEPS_A_SLICE);
    this.frame = this.#player.frame;
    this.transitions = this.#player.transitions.filter(({ transition }) => transition !== 'reminded');
    if (this.catchingUp || this.playing) this.#timer = setTimeout(() => this.#tick(), this.catchingUp ? 0 : TICK_MS);
  }
}
