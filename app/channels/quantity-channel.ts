import type { Moment } from '../common/clock';
import { duration } from '../common/format';
import { REPEATING_HINT } from '../instruments/advice';
import type { Health } from '../instruments/status';
import type { Origin, Sample } from '../quantities/sample';
import { QUANTITIES, type Quantity } from '../quantities/table';
import { nounOf } from '../quantities/values';
import { Channel, type ChannelOptions } from './channel';
import type { LinkState } from './link-state';
import { Repeats, type PastRuns } from './repeats';
import { isFrozen, isRepeating, type Sender } from './stillness';

export interface QuantityOptions extends Sender, Pick<ChannelOptions, 'staleAfterS' | 'followsPace'> {
  origin: Origin;
  /** The channel that last had each quantity, so that neither a restart nor an edit makes a hung value look new. */
  forerunners?: Map<Quantity, { past: ChannelPast }>;
}

export interface ChannelPast extends PastRuns {
  overdueMs: number | null;
}

/** A channel of measurements, which also watches for a value that has stuck, and gives samples with their quality. */
export class QuantityChannel extends Channel<number> {
  readonly repeats: Repeats;

  /** The channels of one instrument share `link` and `sender`. */
  constructor(
    readonly quantity: Quantity,
    link: LinkState,
    private readonly sender: QuantityOptions,
  ) {
    // Phase and opacity sometimes lose a single sample, so their last value is held meanwhile.
    const ifMissing = QUANTITIES[quantity].role === 'humidity' ? 'stale' : 'live';
    super(link, { ...sender, noun: nounOf(quantity), ifMissing });
    const past = sender.forerunners?.get(quantity)?.past;
    this.repeats = new Repeats(past);
    this.pace.overdueMs = past?.overdueMs ?? Infinity;
  }

  get past(): ChannelPast {
    const { overdueMs } = this.pace;
    return { ...this.repeats.past, overdueMs: overdueMs < Infinity ? overdueMs : null };
  }

  override add(value: number, arrived: Moment, ageS = 0): boolean {
    if (!this.latest) {
      this.sender.repeats.set(this.quantity, this.repeats);
      this.sender.forerunners?.set(this.quantity, this);
    }
    this.repeats.add(arrived.monotonicMs - ageS * 1000, value);
    return super.add(value, arrived, ageS);
  }

  /** `repeating` is in doubt, and `frozen` is no measurement. */
  get stillness(): Sample['stillness'] {
    if (isFrozen(this.quantity, this.sender)) return 'frozen';
    return isRepeating(this.quantity, this.sender) ? 'repeating' : undefined;
  }

  override health(nowMs: number): Health {
    const health = super.health(nowMs);
    const stillness = health.status === 'live' && this.stillness;
    if (!stillness) return health;
    const { value, stillMs } = this.repeats;
    const cause = `${QUANTITIES[this.quantity].label} has been exactly ${value} for ${duration(stillMs / 1000)}.`;
    return { ...health, status: stillness === 'frozen' ? 'frozen' : 'live', cause, advice: REPEATING_HINT };
  }

  /** The latest value, with what it is now worth. */
  sample(nowMs: number): Sample | undefined {
    if (!this.latest) return undefined;
    const { timeMs, value, holdS } = this.latest;
    const { stillness } = this;
    const isVoid = stillness === 'frozen' || super.health(nowMs).status !== 'live';
    const quality = isVoid ? 'void' : stillness || this.isLate(nowMs) ? 'held' : 'fresh';
    return { timeMs, value, holdS, origin: this.sender.origin, quality, ...(stillness && { stillness }) };
  }
}
