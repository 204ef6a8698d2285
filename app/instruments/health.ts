import { duration } from '../common/format';
import { QUANTITIES, type Quantity } from '../quantities/table';
import { entriesOf, nounOf, type Values } from '../quantities/values';
import type { Decoded } from './frame';
import { Freshness } from './freshness';
import { ReportingInterval } from './reporting-interval';
import type { Health, Trouble } from './status';

export const GARBLED = 'It is not text';
export const PORT_SETTINGS_HINT = 'Check the baud rate and framing, and that the right instrument is on this port.';

export const FLOOD: Trouble = {
  cause: 'The instrument is flooding the port, so it is throttled: most of what it sends is dropped.',
  advice: 'Set it to send at most 10 readings a second.',
};

export const SET_UP_HINT = 'In Settings, choose what to read, or check that the right instrument is on this port.';
const SILENCE_HINT = 'Check its power and cable, and that it is set to send or to answer.';
export const REPEATING_HINT = 'It is probably repeating an old value. Check it, and restart it if need be.';

/** A purge holds a humidity sensor's outputs for about 6 minutes. Waiting raises no alarm, so it must end. */
const LONGEST_HELD_MS = 15 * 60_000;
const NOTICE_MS = 10 * 60_000;
/** One report may be lost before a slow instrument is stale. */
const INTERVALS_HELD = 2.5;

interface Note {
  atMs: number;
  reason: string;
  advice?: string;
}

const aside = (reason: string) => (reason ? ` ${reason}.` : '');

function givesNo(quantity: Quantity, { reason, advice }: Note): Trouble {
  if (advice) return { cause: `${reason}.`, advice };
  return {
    cause: `The instrument is sending, but gives no ${nounOf(quantity)}.${aside(reason)}`,
    advice: 'Check the sensor itself, and that its output includes this quantity.',
  };
}

export interface HealthOptions {
  staleAfterS: number;
  /** The time was not chosen by the site, so it grows to suit an instrument that reports less often. */
  followsPace: boolean;
  frozenAfterS?: number | null;
  /** The quantity that the instrument is there for. */
  main: Quantity;
}

/** Judges each quantity of one instrument from what its link has done. Times are monotonic. */
export class HealthTracker {
  readonly freshness: Freshness;
  readonly #options: HealthOptions;
  readonly #interval = new ReportingInterval();
  readonly #startedMs: number;
  #down: Trouble | null = null;
  /** Values from before this moment belong to a link that has since been lost. */
  #upSinceMs: number;
  /** Why the latest value of a quantity was unusable. */
  readonly #voided = new Map<Quantity, Note>();
  readonly #held = new Map<Quantity, Note>();
  /** How long each latest value was given to stand when it came. */
  readonly #holdsS = new Map<Quantity, number>();
  /** When each latest value came, which is later than it was measured if it had a time stamp. */
  readonly #arrivalsMs = new Map<Quantity, number>();
  #bytesAtMs = -Infinity;
  #understood: Note = { atMs: -Infinity, reason: '' };
  #refused: Note = { atMs: -Infinity, reason: '' };
  #notice: { atMs: number; trouble: Trouble } | null = null;

  constructor(nowMs: number, options: HealthOptions) {
    this.freshness = new Freshness(options.frozenAfterS);
    this.#options = options;
    this.#upSinceMs = this.#startedMs = nowMs;
  }

  /** How long a value that comes now will stand. */
  get holdS(): number {
    const { staleAfterS, followsPace } = this.#options;
    const intervalS = (followsPace && this.#interval.seconds) || 0;
    // An instrument that only just makes it would go stale with the least delay.
    return intervalS > 0.9 * staleAfterS ? Math.round(INTERVALS_HELD * intervalS) : staleAfterS;
  }

  linkUp(nowMs: number): void {
    if (this.#down) this.#upSinceMs = nowMs;
    this.#down = null;
  }

  linkDown(trouble: Trouble): void {
    this.#down = trouble;
  }

  heardBytes(nowMs: number): void {
    this.#bytesAtMs = nowMs;
  }

  isHearing(nowMs: number): boolean {
    return nowMs - this.#bytesAtMs < 5000;
  }

  /** Returns the values that count as measurements: one that is frozen, or stale when it comes, does not. */
  heard(nowMs: number, { verdict, values, reason, advice, notice, ageS = 0, voided = [], held = [] }: Decoded): Values {
    const measuredMs = nowMs - ageS * 1000;
    const note = { atMs: nowMs, reason: reason ?? '', advice };
    if (verdict === 'rejected') this.#refused = note;
    else this.#understood = note;
    if (notice) this.#notice = { atMs: nowMs, trouble: notice };
    for (const quantity of voided) this.#voided.set(quantity, note);
    for (const quantity of held) this.#held.set(quantity, note);
    if (this.#options.main in values) this.#interval.add(measuredMs);
    this.freshness.add(measuredMs, values);
    const measured: Values = {};
    for (const [quantity, value] of entriesOf(values)) {
      this.#voided.delete(quantity);
      this.#held.delete(quantity);
      this.#holdsS.set(quantity, this.holdS);
      this.#arrivalsMs.set(quantity, nowMs);
      if (ageS <= this.holdS && !this.freshness.isFrozen(quantity)) measured[quantity] = value;
    }
    return measured;
  }

  of(quantity: Quantity, nowMs: number): Health {
    const latest = this.freshness.latest(quantity);
    const ageS = latest ? (nowMs - latest.atMs) / 1000 : null;
    if (this.#down) return { status: 'disconnected', ageS, ...this.#down };
    const arrivedMs = this.#arrivalsMs.get(quantity) ?? latest?.atMs;
    const sinceMs = Math.max(arrivedMs ?? -Infinity, this.#upSinceMs);
    // Reopening does not restart the wait, or a link that keeps dropping would never go stale.
    const waitedMs = nowMs - (latest?.atMs ?? this.#startedMs);
    const holdMs = 1000 * (this.#holdsS.get(quantity) ?? this.holdS);
    if (waitedMs > holdMs) {
      const isHeld = nowMs - (this.#held.get(quantity)?.atMs ?? -Infinity) <= holdMs && waitedMs < LONGEST_HELD_MS;
      return { status: isHeld ? 'waiting' : 'stale', ageS, ...this.#why(quantity, sinceMs, nowMs) };
    }
    if (!latest || arrivedMs !== sinceMs)
      return { status: 'waiting', ageS, ...this.#why(quantity, sinceMs - 1, nowMs) };
    const voided = this.#voided.get(quantity);
    // Phase and opacity sometimes lose a single sample, so their last value is held meanwhile.
    if (voided && QUANTITIES[quantity].role === 'humidity')
      return { status: 'stale', ageS, ...givesNo(quantity, voided) };
    const isFrozen = this.freshness.isFrozen(quantity);
    if (!isFrozen && !this.freshness.isRepeating(quantity)) {
      const notice = this.#notice && nowMs - this.#notice.atMs < NOTICE_MS && this.#notice.trouble;
      return { status: 'live', ageS, cause: null, advice: null, ...notice };
    }
    const stillFor = duration((latest.atMs - latest.unchangedSinceMs) / 1000);
    const cause = `${QUANTITIES[quantity].label} has been exactly ${latest.value} for ${stillFor}.`;
    return { status: isFrozen ? 'frozen' : 'live', ageS, cause, advice: REPEATING_HINT };
  }

  /** Whether the next value is overdue, or came and was unusable or a mere repeat. */
  isHeld(quantity: Quantity, nowMs: number): boolean {
    if (this.#voided.has(quantity) || this.#held.has(quantity) || this.freshness.isRepeating(quantity)) return true;
    return this.freshness.latest(quantity)?.pace.isOverdue(nowMs) ?? false;
  }

  #why(quantity: Quantity, sinceMs: number, nowMs: number): Trouble {
    const holdMs = this.holdS * 1000;
    const isRecent = (atMs: number) => atMs > sinceMs && nowMs - atMs <= holdMs;
    const notes = [this.#voided.get(quantity), this.#held.get(quantity), this.#understood];
    const understood = notes.find((note) => note && isRecent(note.atMs));
    if (understood) return givesNo(quantity, understood);
    if (isRecent(this.#bytesAtMs)) {
      const refused = isRecent(this.#refused.atMs) ? this.#refused : undefined;
      const cause = `Data arrives but cannot be read.${aside(refused?.reason ?? 'No whole message has come')}`;
      return { cause, advice: refused?.advice ?? PORT_SETTINGS_HINT };
    }
    const silentMs = nowMs - Math.max(this.#bytesAtMs, this.#upSinceMs);
    if (silentMs <= holdMs) return { cause: 'No reading yet.', advice: SILENCE_HINT };
    return { cause: `Nothing has arrived for ${duration(silentMs / 1000)}.`, advice: this.#adviceOnSilence() };
  }

  #adviceOnSilence(): string {
    const { seconds, hasSeenAStep } = this.#interval;
    if (seconds && seconds > this.holdS)
      return `It reports every ${duration(seconds)}: set “Stale after” to ${Math.round(INTERVALS_HELD * seconds)} s.`;
    const mayBeSlow = !hasSeenAStep && this.#options.followsPace;
    return mayBeSlow
      ? 'Check its power and cable. If it reports less often than this, raise “Stale after”.'
      : SILENCE_HINT;
  }
}
