import type { Cancel } from '../../app/common/clock';
import { messageOf } from '../../app/common/errors';
import { reading, without, type Decoded, type Frame } from '../../app/instruments/frame';
import { FLOOD, HealthTracker } from '../../app/instruments/health';
import { RMS_OF } from '../../app/instruments/roles';
import {
  mainQuantityOf,
  promisedQuantities,
  staleAfterS,
  type InstrumentSettings,
} from '../../app/instruments/settings';
import type { Health, Trouble } from '../../app/instruments/status';
import { WildRms } from '../../app/instruments/wild-rms';
import type { Role } from '../../app/quantities/roles';
import type { Measurement, Sample } from '../../app/quantities/sample';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import { entriesOf } from '../../app/quantities/values';
import { maskedText } from '../../app/settings/secrets';
import type { Settings } from '../../app/settings/settings';
import type { AcquisitionOptions } from './acquisition-options';
import type { OpenLink } from './links/link';
import { stayConnected } from './reconnect';
import { Reduction } from './reduction';

export interface InstrumentOptions extends Omit<AcquisitionOptions, 'settings'> {
  role: Role;
  settings: InstrumentSettings;
  openLink: OpenLink;
  monitor: () => Settings['monitor'];
  /** False for a quantity that is another instrument's to give. */
  mayGive: (quantity: Quantity) => boolean;
}

const ageMsOf = ({ ageS = 0 }: Decoded) => Math.round(ageS * 1000);

/** One instrument of the station: its link, its readings and their health. */
export class Instrument {
  readonly role: Role;
  readonly settings: InstrumentSettings;
  readonly #options: InstrumentOptions;
  readonly #tracker: HealthTracker;
  readonly #promised: Quantity[];
  readonly #reduction: Reduction | undefined;
  readonly #listeners = new Set<(frame: Frame) => void>();
  readonly #measurements = new Map<Quantity, Measurement>();
  readonly #main: Quantity;
  readonly #wildRms: WildRms | undefined;
  /** An rms that has leapt, and waits for the next to bear it out. */
  #leap: { value: number; atMs: number; timeMs: number; ageS?: number; stopWaiting: Cancel } | null = null;
  #signal: { atMs: number; volts: number } | null = null;
  #running: AbortController | null = null;
  #stopped = Promise.resolve();
  #isFlooded = false;
  #linkNews = '';

  constructor(options: InstrumentOptions) {
    const { clock, role, settings } = options;
    [this.#options, this.role, this.settings] = [options, role, settings];
    const main = (this.#main = mainQuantityOf(settings, role));
    this.#tracker = new HealthTracker(clock.monotonicMs(), {
      main,
      staleAfterS: staleAfterS(settings, role),
      followsPace: settings.staleAfterS === undefined && !(main in RMS_OF),
      frozenAfterS: settings.frozenAfterS,
    });
    if (QUANTITIES[main].role === 'phase' && !(main in RMS_OF)) this.#wildRms = new WildRms();
    this.#promised = promisedQuantities(settings, role);
    const raw = this.#promised.find((quantity) => quantity in RMS_OF);
    const reduced = raw && RMS_OF[raw];
    this.#reduction = reduced && new Reduction(raw, reduced, settings);
    if (reduced) this.#promised.unshift(reduced);
  }

  /** Connects once `portIsFree` has resolved. */
  start(portIsFree: Promise<unknown>): void {
    if (this.#running) return;
    const { signal } = (this.#running = new AbortController());
    const { clock, role, settings, openLink } = this.#options;
    const link = {
      ...{ clock, role, settings, openLink },
      silenceMs: () => this.#tracker.holdS * 1000,
      onUp: () => this.#setLink(null),
      onDown: (trouble: Trouble) => this.#setLink(trouble),
      onBytes: (_: Buffer, isFlooded: boolean) => this.#heardBytes(isFlooded),
      onFrame: (frame: Frame) => this.#heard(frame),
    };
    this.#stopped = Promise.all([this.#stopped, portIsFree]).then(() => stayConnected(link, signal));
  }

  /** Resolves once the port is free. `why` is shown until it is started again. */
  stop(why?: Trouble): Promise<void> {
    this.#running?.abort();
    this.#running = null;
    this.#takeLeap();
    if (why) this.#setLink(why);
    return this.#stopped;
  }

  listen(listener: (frame: Frame) => void): Cancel {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** What it gives, or should; an rms comes before the raw phase behind it. */
  quantities(): Quantity[] {
    return [...new Set([...this.#promised, ...this.#tracker.freshness.quantities()])].filter(this.#options.mayGive);
  }

  /** The latest that it has given, whatever that is now worth. */
  sample(quantity: Quantity): Sample | undefined {
    const { clock, origin } = this.#options;
    const measurement = this.#measurements.get(quantity);
    const value = measurement?.values[quantity];
    if (!measurement || value === undefined) return undefined;
    const sent = quantity === this.#reduction?.reduced ? this.#reduction.raw : quantity;
    const worth = this.#tracker.isHeld(sent, clock.monotonicMs()) ? 'held' : 'fresh';
    const quality = this.health(quantity).status === 'live' ? worth : 'void';
    return { timeMs: measurement.timeMs, value, holdS: measurement.holdS, origin, quality };
  }

  health(quantity: Quantity): Health {
    const nowMs = this.#options.clock.monotonicMs();
    const health = this.#tracker.of(quantity, nowMs);
    if (health.status !== 'disconnected' && this.#isFlooded && this.#tracker.isHearing(nowMs)) {
      Object.assign(health, FLOOD);
    }
    if (this.#signal && nowMs - this.#signal.atMs <= this.#tracker.holdS * 1000) health.signalV = this.#signal.volts;
    const mayBeFrozen = quantity === this.#reduction?.raw && health.status !== 'disconnected';
    const frozen = mayBeFrozen && this.#tracker.isHearing(nowMs) && this.#reduction?.frozen();
    if (frozen) return { ...health, status: 'frozen', ...frozen };
    if (quantity !== this.#reduction?.reduced) return health;
    const raw = this.health(this.#reduction.raw);
    if (raw.status !== 'live') return { ...raw, ageS: health.ageS };
    // The last rms can be a few seconds older than the last sample, whose health says why there is no other.
    const own = health.status === 'live' ? health : { ...health, status: 'waiting' as const };
    return { ...own, ...this.#reduction.hindrance() };
  }

  #setLink(trouble: Trouble | null): void {
    const { clock } = this.#options;
    const news = trouble ? `${trouble.cause} ${trouble.advice}` : 'Connected.';
    if (news === this.#linkNews) return;
    this.#linkNews = news;
    if (trouble) this.#reduction?.restart();
    if (trouble) this.#tracker.linkDown(trouble);
    else this.#tracker.linkUp(clock.monotonicMs());
    this.#log(news);
    this.#tell(() => this.#options.onLinkChange());
  }

  #heardBytes(isFlooded: boolean): void {
    this.#tracker.heardBytes(this.#options.clock.monotonicMs());
    if (isFlooded && !this.#isFlooded) this.#log(FLOOD.cause);
    this.#isFlooded = isFlooded;
  }

  #heard(frame: Frame): void {
    const { clock, mayGive, monitor } = this.#options;
    for (const listener of this.#listeners) listener(frame);
    const nowMs = clock.monotonicMs();
    if (frame.signalV !== undefined) this.#signal = { atMs: nowMs, volts: frame.signalV };
    const values = Object.fromEntries(entriesOf(frame.values).filter(([quantity]) => mayGive(quantity)));
    const given = { ...frame, values };
    this.#measure(
      this.#reduction?.screen(nowMs - ageMsOf(frame), given, monitor()) ?? this.#withoutLeap(nowMs, given),
      nowMs,
      clock.nowMs(),
    );
  }

  /** One wild rms from a fast monitor is dropped. If the next bears it out, or does not come, it is believed. */
  #withoutLeap(nowMs: number, message: Decoded): Decoded {
    const value = message.values[this.#main];
    if (!this.#wildRms || value === undefined) return message;
    if (this.#leap && this.#wildRms.confirms(value)) this.#believeLeap();
    const wasDoubting = this.#takeLeap() !== null;
    const doubtMs = wasDoubting ? 0 : this.#wildRms.doubtMs(nowMs, value);
    if (doubtMs === 0) {
      this.#wildRms.believe(nowMs, value);
      return message;
    }
    const { clock } = this.#options;
    const stopWaiting = clock.after(doubtMs, () => this.#believeLeap());
    this.#leap = { value, atMs: nowMs, timeMs: clock.nowMs(), ageS: message.ageS, stopWaiting };
    return without(message, [this.#main], 'It leapt, and the next reading must bear that out', 'held');
  }

  #takeLeap() {
    const leap = this.#leap;
    leap?.stopWaiting();
    this.#leap = null;
    return leap;
  }

  #believeLeap(): void {
    const leap = this.#takeLeap();
    if (!leap) return;
    this.#wildRms?.believe(leap.atMs, leap.value);
    this.#measure({ ...reading({ [this.#main]: leap.value }), ageS: leap.ageS }, leap.atMs, leap.timeMs);
  }

  /** `arrivedMs` is monotonic, and `arrivedTimeMs` is the same moment by the calendar. */
  #measure(message: Decoded, arrivedMs: number, arrivedTimeMs: number): void {
    const measured = this.#tracker.heard(arrivedMs, message);
    const [atMs, timeMs] = [arrivedMs - ageMsOf(message), arrivedTimeMs - ageMsOf(message)];
    if (Object.keys(measured).length === 0) return;
    const reduction = this.#reduction;
    const reduced = reduction && reduction.raw in measured ? reduction.reduce(atMs, this.#options.monitor()) : {};
    this.#tracker.freshness.add(atMs, reduced);
    const measurement: Measurement = { timeMs, values: { ...measured, ...reduced }, holdS: this.#tracker.holdS };
    if (message.ageS !== undefined) measurement.isStamped = true;
    for (const [quantity] of entriesOf(measurement.values)) this.#measurements.set(quantity, measurement);
    this.#tell(() => this.#options.onMeasurement(measurement));
  }

  /** A fault in the station must not be taken for one in the link, nor end the reconnecting. */
  #tell(station: () => void): void {
    try {
      station();
    } catch (error) {
      this.#log(`The station could not take an update: ${messageOf(error)}`);
    }
  }

  #log(message: string): void {
    this.#options.log(`${this.role} instrument on ${maskedText(this.settings.port)}: ${message}`);
  }
}
