import type { Moment } from '../common/clock';
import { duration } from '../common/format';
import { PORT_SETTINGS_HINT } from '../instruments/advice';
import type { Health, Trouble } from '../instruments/status';
import type { LinkState, Remark } from './link-state';
import { LEAST_OVERDUE_MS, Pace } from './pace';

/** A purge holds a humidity sensor's outputs for about 6 minutes. Waiting raises no alarm, so it must end. */
const LONGEST_WITHHELD_MS = 15 * 60_000;
/** One report may be lost before a slow instrument is stale. */
const INTERVALS_HELD = 2.5;
const SILENCE_HINT = 'Check its power and cable, and that it is set to send or to answer.';
const LAG_HINT = 'Check the program that writes it, and that computer’s clock.';

export interface ChannelOptions {
  /** What it carries, as in "gives no humidity". */
  noun: string;
  staleAfterS: number;
  /** The time was not chosen by the site, so it grows to suit an instrument that reports less often. */
  followsPace?: boolean;
  /** Its status once a message has marked it as missing. While that is `live`, the last value is held. */
  ifMissing: 'live' | 'waiting' | 'stale';
}

export interface Latest<Value> {
  value: Value;
  /** When it was measured, by the calendar and on the monotonic clock. */
  timeMs: number;
  atMs: number;
  /** Later than `atMs` for a value with a time stamp of its own. */
  arrivedMs: number;
  holdS: number;
}

const aside = (reason: string | null) => (reason ? ` ${reason}.` : '');

/** One thing that an instrument reports: its latest value, its pace, and its status. */
export class Channel<Value> {
  latest: Latest<Value> | null = null;
  protected readonly pace = new Pace();
  /** How old the latest value was when it came, if it came while the link was being watched. */
  #lagS = 0;
  /** A message since the latest value had none to use. One that is `withheld` is expected to come back by itself. */
  #missed: { remark: Remark; isWithheld: boolean } | null = null;

  constructor(
    private readonly link: LinkState,
    private readonly options: ChannelOptions,
  ) {}

  /** How long a value that comes now will stand. */
  get holdS(): number {
    const { staleAfterS, followsPace } = this.options;
    const intervalS = (followsPace && this.pace.intervalS) || 0;
    // An instrument that only just makes it would go stale with the least delay.
    return intervalS > 0.9 * staleAfterS ? Math.round(INTERVALS_HELD * intervalS) : staleAfterS;
  }

  /** Returns false for a value that is stale when it comes. */
  add(value: Value, arrived: Moment, ageS = 0): boolean {
    const ageMs = Math.round(ageS * 1000);
    const [timeMs, atMs] = [arrived.wallMs - ageMs, arrived.monotonicMs - ageMs];
    // A value that was lying on a server says nothing of how often, or how promptly, its writer writes.
    const wasLying = atMs < this.link.upSinceMs && !this.#isOfThisLink();
    if (!wasLying) this.pace.add(atMs);
    this.#lagS = wasLying ? 0 : ageS;
    this.#missed = null;
    this.latest = { value, timeMs, atMs, arrivedMs: arrived.monotonicMs, holdS: this.holdS };
    return ageS <= this.latest.holdS;
  }

  miss(remark: Remark, isWithheld = false): void {
    this.#missed = { remark, isWithheld: isWithheld && !this.#isMissing() };
  }

  health(nowMs: number): Health {
    const { latest, link } = this;
    const ageS = latest && (nowMs - latest.atMs) / 1000;
    if (link.down) return { status: 'disconnected', ageS, ...link.down };
    // Reopening does not restart the wait, or a link that keeps dropping would never go stale.
    const waitedMs = nowMs - (latest?.atMs ?? link.startedMs);
    const holdMs = 1000 * (latest?.holdS ?? this.holdS);
    if (waitedMs > holdMs) {
      const isWithheld = this.#missed?.isWithheld && nowMs - this.#missed.remark.atMs <= holdMs;
      return { status: isWithheld && waitedMs < LONGEST_WITHHELD_MS ? 'waiting' : 'stale', ageS, ...this.#why(nowMs) };
    }
    const status = !this.#isOfThisLink() ? 'waiting' : this.#isMissing() ? this.options.ifMissing : 'live';
    if (status !== 'live') return { status, ageS, ...this.#why(nowMs) };
    return { status, ageS, cause: null, advice: null, ...(this.#lag() ?? link.notice(nowMs)) };
  }

  /** Whether the next value is overdue, or came and was unusable. */
  isLate(nowMs: number): boolean {
    const { overdueMs, isConfirmed } = this.pace;
    // One long step may have been an outage, so it keeps the instrument live but no value fresh.
    const limitMs = isConfirmed ? overdueMs : Math.min(overdueMs, this.options.staleAfterS * 1000);
    return this.#missed !== null || nowMs - (this.latest ? this.latest.atMs + this.#lagS * 1000 : nowMs) > limitMs;
  }

  #isOfThisLink(): boolean {
    return this.latest !== null && this.latest.arrivedMs >= this.link.upSinceMs;
  }

  #isMissing(): boolean {
    return this.#missed?.isWithheld === false;
  }

  #lag(): Trouble | null {
    if (this.#lagS * 1000 < Math.min(LEAST_OVERDUE_MS, this.holdS * 1000)) return null;
    return { cause: `Its time stamps lag: each value is ${duration(this.#lagS)} old when it comes.`, advice: LAG_HINT };
  }

  /** Why there is no value, from the most telling thing that has been heard lately. */
  #why(nowMs: number): Trouble {
    const { link, latest } = this;
    const holdMs = this.holdS * 1000;
    const isRecent = (atMs = -Infinity) => atMs >= link.upSinceMs && nowMs - atMs <= holdMs;
    const isNews = (atMs = -Infinity) => isRecent(atMs) && atMs > (latest?.arrivedMs ?? -Infinity);
    const lag = isRecent(latest?.arrivedMs) && this.#lagS > this.holdS / 2 && this.#lag();
    if (this.#missed && isRecent(this.#missed.remark.atMs)) return this.#givesNone(this.#missed.remark);
    if (lag) return lag;
    if (link.understood && isNews(link.understood.atMs)) return this.#givesNone(link.understood);
    if (isNews(link.bytesAtMs)) {
      const refused = isNews(link.refused?.atMs) ? link.refused : null;
      const cause = `Data arrives but cannot be read.${aside(refused?.reason ?? 'No whole message has come')}`;
      return { cause, advice: refused?.advice ?? PORT_SETTINGS_HINT };
    }
    const silentMs = nowMs - Math.max(link.bytesAtMs, link.upSinceMs);
    if (silentMs <= holdMs) return { cause: 'No reading yet.', advice: SILENCE_HINT };
    return { cause: `Nothing has arrived for ${duration(silentMs / 1000)}.`, advice: this.#adviceOnSilence() };
  }

  #givesNone({ reason, advice }: Remark): Trouble {
    if (advice) return { cause: `${reason}.`, advice };
    return {
      cause: `The instrument is sending, but gives no ${this.options.noun}.${aside(reason)}`,
      advice: 'Check the instrument itself, and that its output includes this.',
    };
  }

  #adviceOnSilence(): string {
    const { intervalS, isConfirmed } = this.pace;
    if (intervalS && intervalS > this.holdS)
      return `It reports every ${duration(intervalS)}: set “Stale after” to ${Math.round(INTERVALS_HELD * intervalS)} s.`;
    const mayBeSlow = this.options.followsPace && intervalS === null && !isConfirmed;
    return mayBeSlow
      ? 'Check its power and cable. If it reports less often than this, raise “Stale after”.'
      : SILENCE_HINT;
  }
}
