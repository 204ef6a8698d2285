import type { Cancel } from '../../app/clock';
import { messageOf } from '../../app/errors';
import type { Frame } from '../../app/instruments/frame';
import { FLOOD, HealthWatch, type Trouble } from '../../app/instruments/health';
import { RMS_OF } from '../../app/instruments/roles';
import { promisedQuantities, staleAfterS, type InstrumentSettings } from '../../app/instruments/settings';
import type { Health, Role } from '../../app/instruments/status';
import { entriesOf, type Quantity } from '../../app/quantities';
import type { Settings } from '../../app/settings';
import type { AcquisitionOptions } from './acquisition';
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

/** One instrument of the station: its link, its readings and their health. */
export class Instrument {
  readonly role: Role;
  readonly settings: InstrumentSettings;
  readonly #options: InstrumentOptions;
  readonly #watch: HealthWatch;
  readonly #promised: Quantity[];
  readonly #reduction: Reduction | undefined;
  readonly #listeners = new Set<(frame: Frame) => void>();
  #running: AbortController | null = null;
  #stopped = Promise.resolve();
  #isFlooded = false;
  #linkNews = '';

  constructor(options: InstrumentOptions) {
    const { clock, role, settings } = options;
    [this.#options, this.role, this.settings] = [options, role, settings];
    this.#watch = new HealthWatch(clock.monotonicMs(), staleAfterS(settings, role), settings.frozenAfterS);
    this.#promised = promisedQuantities(settings, role);
    const raw = this.#promised.find((quantity) => quantity in RMS_OF);
    const reduced = raw && RMS_OF[raw];
    this.#reduction = reduced && new Reduction(raw, reduced);
    if (reduced) this.#promised.unshift(reduced);
  }

  /** Connects once `portIsFree` has resolved. */
  start(portIsFree: Promise<unknown>): void {
    if (this.#running) return;
    const { signal } = (this.#running = new AbortController());
    const { clock, role, settings, openLink } = this.#options;
    const link = {
      ...{ clock, role, settings, openLink },
      silenceMs: staleAfterS(settings, role) * 1000,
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
    if (why) this.#setLink(why);
    return this.#stopped;
  }

  listen(listener: (frame: Frame) => void): Cancel {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** What it gives, or should; an rms comes before the raw phase behind it. */
  quantities(): Quantity[] {
    return [...new Set([...this.#promised, ...this.#watch.freshness.quantities()])].filter(this.#options.mayGive);
  }

  liveValue(quantity: Quantity): number | undefined {
    return this.health(quantity).status === 'live' ? this.#watch.freshness.latest(quantity)?.value : undefined;
  }

  health(quantity: Quantity): Health {
    const nowMs = this.#options.clock.monotonicMs();
    const health = this.#watch.of(quantity, nowMs);
    if (health.status !== 'disconnected' && this.#isFlooded && this.#watch.isHearing(nowMs)) {
      Object.assign(health, FLOOD);
    }
    if (quantity !== this.#reduction?.reduced) return health;
    const raw = this.health(this.#reduction.raw);
    return { ...(raw.status === 'live' ? { ...health, ...this.#reduction.hindrance() } : raw), ageS: health.ageS };
  }

  #setLink(trouble: Trouble | null): void {
    const { clock } = this.#options;
    const news = trouble ? `${trouble.cause} ${trouble.advice}` : 'Connected.';
    if (news === this.#linkNews) return;
    this.#linkNews = news;
    if (trouble) this.#watch.linkDown(trouble);
    else this.#watch.linkUp(clock.monotonicMs());
    this.#log(news);
    this.#tell(() => this.#options.onLinkChange());
  }

  #heardBytes(isFlooded: boolean): void {
    this.#watch.heardBytes(this.#options.clock.monotonicMs());
    if (isFlooded && !this.#isFlooded) this.#log(FLOOD.cause);
    this.#isFlooded = isFlooded;
  }

  #heard(frame: Frame): void {
    const { clock, mayGive, monitor, settings, role } = this.#options;
    for (const listener of this.#listeners) listener(frame);
    const nowMs = clock.monotonicMs();
    const given = Object.fromEntries(entriesOf(frame.values).filter(([quantity]) => mayGive(quantity)));
    const measured = this.#watch.heard(nowMs, { ...frame, values: given });
    const reduced = this.#reduction?.add(nowMs, measured, monitor()) ?? {};
    this.#watch.freshness.add(nowMs, reduced);
    if (Object.keys(measured).length === 0) return;
    const values = { ...measured, ...reduced };
    this.#tell(() =>
      this.#options.onMeasurement({ timeMs: clock.nowMs(), values, holdS: staleAfterS(settings, role) }),
    );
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
    this.#options.log(`${this.role} instrument on ${this.settings.port}: ${message}`);
  }
}
