import type { Span } from '../common/clock';
import { RMS_OF } from '../instruments/roles';
import { QUANTITIES, QUANTITY_NAMES, type Quantity } from '../quantities/table';
import type { Values } from '../quantities/values';
import { LinkState } from './link-state';
import { QuantityChannel } from './quantity-channel';
import { isRepeating, type Sender } from './stillness';

/** Readings that a log has already given, which later rows have put in doubt. */
export interface DoubtedRun extends Span {
  quantities: Quantity[];
  quality: 'held' | 'void';
}

/**
 * Passes the rms, or the opacity, of successive rows of a log through a channel, as the station does with its own.
 * A column that has hardly ever changed may have been written by hand, so it is left alone.
 */
export class LogScreen {
  readonly #runs: DoubtedRun[] = [];
  /** The measures of one thing, which stand or fall together. */
  readonly #quantities: Quantity[];
  #watched: { channel: QuantityChannel; sender: Sender } | null = null;
  #run: DoubtedRun | null = null;
  #lastMs = -Infinity;

  constructor(
    role: 'phase' | 'opacity',
    private readonly frozenAfterS?: number | null,
  ) {
    this.#quantities = QUANTITY_NAMES.filter((name) => QUANTITIES[name].role === role && !(name in RMS_OF));
  }

  /** In hindsight, a single repeat was chance. */
  get doubted(): DoubtedRun[] {
    return this.#runs.filter(({ fromMs, toMs }) => toMs > fromMs + 1);
  }

  /** It ends on a run that would be frozen, had it changed often enough before. */
  get isUnchanging(): boolean {
    return this.#run === null && this.#watched?.channel.stillness === 'frozen';
  }

  /** Takes a frozen value out of the row, and says whether it did. */
  dropsFrozen(timeMs: number, values: Values): boolean {
    const quantity = this.#quantities.find((each) => each in values);
    if (!quantity) return false;
    if (timeMs < this.#lastMs || this.#watched?.channel.quantity !== quantity) this.#watched = this.#watch(quantity);
    const { channel, sender } = this.#watched;
    channel.add(values[quantity] as number, { wallMs: timeMs, monotonicMs: (this.#lastMs = timeMs) });
    if (!isRepeating(quantity, sender)) {
      this.#run = null;
      return false;
    }
    if (!this.#run)
      this.#runs.push((this.#run = { quantities: this.#quantities, quality: 'held', fromMs: timeMs, toMs: timeMs }));
    this.#run.toMs = timeMs + 1;
    if (channel.stillness !== 'frozen') return false;
    Object.assign(this.#run, { quality: 'void', fromMs: channel.repeats.sinceMs });
    for (const name of this.#quantities) Reflect.deleteProperty(values, name);
    return true;
  }

  #watch(quantity: Quantity) {
    const sender = { origin: 'imported' as const, staleAfterS: 0, repeats: new Map(), frozenAfterS: this.frozenAfterS };
    return { channel: new QuantityChannel(quantity, new LinkState(-Infinity), sender), sender };
  }
}
