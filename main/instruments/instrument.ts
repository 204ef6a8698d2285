import { Leaps } from '../../app/channels/leaps';
import { QuantityChannel, type QuantityOptions } from '../../app/channels/quantity-channel';
import { momentOf, type Cancel, type Moment } from '../../app/common/clock';
import { FLOOD } from '../../app/instruments/advice';
import { without, type Decoded, type Frame } from '../../app/instruments/frame';
import { RMS_OF } from '../../app/instruments/roles';
import { mainQuantityOf, promisedQuantities, staleAfterS } from '../../app/instruments/settings';
import type { Health, Trouble } from '../../app/instruments/status';
import type { Role } from '../../app/quantities/roles';
import type { Sample, Samples } from '../../app/quantities/sample';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import { entriesOf, type Values } from '../../app/quantities/values';
import type { Settings } from '../../app/settings/settings';
import { Connection, type ConnectionOptions } from './connection';
import { Reduction } from './reduction';

export interface InstrumentOptions extends ConnectionOptions<Role> {
  monitor: () => Settings['monitor'];
  /** False for a quantity that is another instrument's to give. */
  mayGive: (quantity: Quantity) => boolean;
}

/** One instrument of the station. It shares each message out among the channels of its quantities. */
export class Instrument extends Connection<Role> {
  readonly #channels = new Map<Quantity, QuantityChannel>();
  readonly #channelOptions: QuantityOptions;
  readonly #promised: Quantity[];
  readonly #main: QuantityChannel;
  readonly #reduction: Reduction | undefined;
  readonly #leaps: Leaps | undefined;
  readonly #listeners = new Set<(frame: Frame) => void>();
  #signal: { atMs: number; volts: number } | null = null;
  #mainAtMs = -Infinity;

  constructor(private readonly options: InstrumentOptions) {
    super(options);
    const { clock, role, settings, origin, forerunners } = options;
    const main = mainQuantityOf(settings, role);
    this.#channelOptions = {
      ...{ origin, forerunners, repeats: new Map(), frozenAfterS: settings.frozenAfterS },
      staleAfterS: staleAfterS(settings, role),
      followsPace: settings.staleAfterS === undefined && !(main in RMS_OF),
    };
    this.#main = this.#channel(main);
    if (QUANTITIES[main].role === 'phase' && !(main in RMS_OF)) this.#leaps = new Leaps(clock);
    this.#promised = promisedQuantities(settings, role);
    const raw = this.#promised.find((quantity) => quantity in RMS_OF);
    const reduced = raw && RMS_OF[raw];
    this.#reduction = reduced && new Reduction(raw, reduced, settings);
    if (reduced) this.#promised.unshift(reduced);
  }

  override stop(why?: Trouble): Promise<void> {
    this.#leaps?.forget();
    return super.stop(why);
  }

  listen(listener: (frame: Frame) => void): Cancel {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** What it gives, or should; an rms comes before the raw phase behind it. */
  quantities(): Quantity[] {
    return [...new Set([...this.#promised, ...this.#channelOptions.repeats.keys()])].filter(this.options.mayGive);
  }

  /** The latest that it has given, whatever that is now worth. An rms is worth no more than its raw phase. */
  sample(quantity: Quantity): Sample | undefined {
    const sample = this.#channel(quantity).sample(this.options.clock.monotonicMs());
    const reduction = this.#reduction;
    if (!sample || !reduction || (quantity !== reduction.raw && quantity !== reduction.reduced)) return sample;
    const { status } = this.health(quantity);
    if (status === 'frozen' && quantity === reduction.raw) return { ...sample, quality: 'void', stillness: 'frozen' };
    const isLate = this.#channel(reduction.raw).isLate(this.options.clock.monotonicMs());
    return { ...sample, stillness: undefined, quality: status !== 'live' ? 'void' : isLate ? 'held' : 'fresh' };
  }

  health(quantity: Quantity): Health {
    const nowMs = this.options.clock.monotonicMs();
    const health = this.#channel(quantity).health(nowMs);
    const isHearing = health.status !== 'disconnected' && this.link.isHearing(nowMs);
    if (isHearing && this.isFlooded) Object.assign(health, FLOOD);
    if (this.#signal && nowMs - this.#signal.atMs <= this.silenceS() * 1000) health.signalV = this.#signal.volts;
    const frozen = isHearing && quantity === this.#reduction?.raw && this.#reduction.frozen();
    if (frozen) return { ...health, status: 'frozen', ...frozen };
    if (quantity !== this.#reduction?.reduced) return health;
    const raw = this.health(this.#reduction.raw);
    if (raw.status !== 'live') return { ...raw, ageS: health.ageS };
    // The last rms can be a few seconds older than the last sample, whose health says why there is no other.
    const own = health.status === 'live' ? health : { ...health, status: 'waiting' as const };
    return { ...own, ...this.#reduction.hindrance() };
  }

  protected silenceS(): number {
    return this.#main.holdS;
  }

  protected override setLink(trouble: Trouble | null): void {
    if (trouble) this.#reduction?.restart();
    super.setLink(trouble);
  }

  protected heard(frame: Frame): void {
    const { clock, mayGive, monitor } = this.options;
    for (const listener of this.#listeners) listener(frame);
    const now = momentOf(clock);
    if (frame.signalV !== undefined) this.#signal = { atMs: now.monotonicMs, volts: frame.signalV };
    const values = Object.fromEntries(entriesOf(frame.values).filter(([quantity]) => mayGive(quantity)));
    const given = { ...frame, values };
    const message =
      this.#reduction?.screen(now.monotonicMs - 1000 * (frame.ageS ?? 0), given, monitor()) ??
      this.#withoutLeap(given, now);
    const remark = this.link.heard(message, now.monotonicMs);
    for (const quantity of message.held ?? []) this.#channel(quantity).miss(remark, true);
    for (const quantity of message.voided ?? []) this.#channel(quantity).miss(remark);
    this.#measure(message.values, now, message.ageS);
  }

  #withoutLeap(message: Decoded, now: Moment): Decoded {
    const { quantity } = this.#main;
    const value = message.values[quantity];
    if (!this.#leaps || value === undefined) return message;
    const stepMs = now.monotonicMs - this.#mainAtMs;
    this.#mainAtMs = now.monotonicMs;
    const takeLate = () => this.#measure({ [quantity]: value }, now, message.ageS, true);
    if (this.#leaps.admits(value, stepMs, takeLate)) return message;
    return without(message, [quantity], 'It leapt, and the next reading must bear that out', 'held');
  }

  /** A value that is frozen, or stale when it comes, is no measurement. One that was kept back was not fresh then. */
  #measure(values: Values, arrived: Moment, ageS?: number, wasKeptBack = false): void {
    const add = ([quantity, value]: [Quantity, number]) => this.#channel(quantity).add(value, arrived, ageS);
    const inTime = entriesOf(values).filter(add);
    const reduction = this.#reduction;
    if (reduction && inTime.some(([quantity]) => quantity === reduction.raw)) {
      const atMs = arrived.monotonicMs - 1000 * (ageS ?? 0);
      inTime.push(...entriesOf(reduction.reduce(atMs, this.options.monitor())).filter(add));
    }
    const samples: Samples = {};
    for (const [quantity] of inTime) {
      const sample = this.#channel(quantity).sample(arrived.monotonicMs);
      if (sample && sample.quality !== 'void')
        samples[quantity] = wasKeptBack ? { ...sample, quality: 'held' } : sample;
    }
    const measurement = { samples, isStamped: ageS !== undefined };
    if (Object.keys(samples).length > 0) this.tell(() => this.options.onMeasurement(measurement));
  }

  #channel(quantity: Quantity): QuantityChannel {
    const channel = this.#channels.get(quantity) ?? new QuantityChannel(quantity, this.link, this.#channelOptions);
    this.#channels.set(quantity, channel);
    return channel;
  }
}
