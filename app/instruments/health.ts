import { duration } from '../format';
import { entriesOf, QUANTITIES, type Quantity, type Values } from '../quantities';
import type { Decoded } from './frame';
import { Freshness } from './freshness';
import { ROLE_OF } from './roles';
import type { Health } from './status';

/** Shown on shared screens too, so it names no port. */
export interface Trouble {
  cause: string;
  advice: string;
}

export const GARBLED = 'It is not text';
export const PORT_SETTINGS_HINT = 'Check the baud rate and framing, and that the right instrument is on this port.';

export const FLOOD: Trouble = {
  cause: 'The instrument is flooding the port, so it is throttled: most of what it sends is dropped.',
  advice: 'Set it to send at most 10 readings a second.',
};

const aside = (reason: string) => (reason ? ` ${reason}.` : '');

function givesNo(quantity: Quantity, reason: string): Trouble {
  const name = QUANTITIES[quantity].label.replace(/^./, (first) => first.toLowerCase());
  return {
    cause: `The instrument is sending, but gives no ${name}.${aside(reason)}`,
    advice: 'Check the sensor itself, and that its output includes this quantity.',
  };
}

/** Judges each quantity of one instrument from what its link has done. Times are monotonic. */
export class HealthWatch {
  readonly freshness: Freshness;
  readonly #staleAfterMs: number;
  readonly #startedMs: number;
  #down: Trouble | null = null;
  /** Values from before this moment belong to a link that has since been lost. */
  #upSinceMs: number;
  /** Why the sensor has withdrawn a weather value. Phase and opacity drop the odd sample, and ride that out. */
  readonly #voided = new Map<Quantity, string>();
  #bytesAtMs = -Infinity;
  #understood = { atMs: -Infinity, reason: '' };
  #refused = { atMs: -Infinity, reason: '' };

  constructor(nowMs: number, staleAfterS: number, frozenAfterS?: number | null) {
    this.freshness = new Freshness(frozenAfterS);
    this.#staleAfterMs = staleAfterS * 1000;
    this.#upSinceMs = this.#startedMs = nowMs;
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

  /** Returns the values that count as measurements: a frozen one does not. */
  heard(nowMs: number, { verdict, values, reason, voided = [] }: Decoded): Values {
    const note = { atMs: nowMs, reason: reason ?? '' };
    if (verdict === 'rejected') this.#refused = note;
    else this.#understood = note;
    for (const quantity of voided) if (ROLE_OF[quantity] === 'humidity') this.#voided.set(quantity, note.reason);
    for (const [quantity] of entriesOf(values)) this.#voided.delete(quantity);
    this.freshness.add(nowMs, values);
    return Object.fromEntries(entriesOf(values).filter(([quantity]) => !this.freshness.isFrozen(quantity)));
  }

  of(quantity: Quantity, nowMs: number): Health {
    const latest = this.freshness.latest(quantity);
    const ageS = latest ? (nowMs - latest.atMs) / 1000 : null;
    if (this.#down) return { status: 'disconnected', ageS, ...this.#down };
    const sinceMs = Math.max(latest?.atMs ?? -Infinity, this.#upSinceMs);
    // Reopening does not restart the wait, or a link that keeps dropping would never go stale.
    const waitedMs = nowMs - (latest?.atMs ?? this.#startedMs);
    if (waitedMs > this.#staleAfterMs) return { status: 'stale', ageS, ...this.#why(quantity, sinceMs, nowMs) };
    if (latest?.atMs !== sinceMs) return { status: 'waiting', ageS, ...this.#why(quantity, sinceMs - 1, nowMs) };
    const voidedWhy = this.#voided.get(quantity);
    if (voidedWhy !== undefined) return { status: 'stale', ageS, ...givesNo(quantity, voidedWhy) };
    if (!this.freshness.isFrozen(quantity)) return { status: 'live', ageS, cause: null, advice: null };
    const stillFor = duration((latest.atMs - latest.unchangedSinceMs) / 1000);
    return {
      status: 'frozen',
      ageS,
      cause: `${QUANTITIES[quantity].label} has been exactly ${latest.value} for ${stillFor}.`,
      advice: 'The instrument is probably repeating an old value. Check it, and restart it if need be.',
    };
  }

  #why(quantity: Quantity, sinceMs: number, nowMs: number): Trouble {
    const isRecent = (atMs: number) => atMs > sinceMs && nowMs - atMs <= this.#staleAfterMs;
    if (isRecent(this.#understood.atMs)) return givesNo(quantity, this.#understood.reason);
    if (isRecent(this.#bytesAtMs)) {
      const reason = isRecent(this.#refused.atMs) ? this.#refused.reason : 'No whole message has come';
      return { cause: `Data arrives but cannot be read.${aside(reason)}`, advice: PORT_SETTINGS_HINT };
    }
    const silentMs = nowMs - Math.max(this.#bytesAtMs, this.#upSinceMs);
    return {
      cause:
        silentMs > this.#staleAfterMs ? `Nothing has arrived for ${duration(silentMs / 1000)}.` : 'No reading yet.',
      advice: 'Check that the instrument has power, that its cable is in, and that it is set to send or to answer.',
    };
  }
}
