import { LinkState } from '../../app/channels/link-state';
import { messageOf } from '../../app/common/errors';
import { FLOOD } from '../../app/instruments/advice';
import type { Frame } from '../../app/instruments/frame';
import type { InstrumentSettings } from '../../app/instruments/settings';
import type { Trouble } from '../../app/instruments/status';
import type { InstrumentRole } from '../../app/quantities/roles';
import { maskedText } from '../../app/settings/secrets';
import type { AcquisitionOptions } from './acquisition-options';
import type { OpenLink } from './links/link';
import { stayConnected } from './reconnect';

export interface ConnectionOptions<Role extends InstrumentRole> extends Omit<AcquisitionOptions, 'settings'> {
  role: Role;
  settings: InstrumentSettings;
  openLink: OpenLink;
}

/** Keeps one instrument's link open, and its state up to date, for the channels that the instrument feeds. */
export abstract class Connection<Role extends InstrumentRole> {
  readonly role: Role;
  readonly settings: InstrumentSettings;
  protected readonly link: LinkState;
  protected isFlooded = false;
  readonly #options: ConnectionOptions<Role>;
  #running: AbortController | null = null;
  #stopped = Promise.resolve();
  #linkNews = '';

  constructor(options: ConnectionOptions<Role>) {
    [this.#options, this.role, this.settings] = [options, options.role, options.settings];
    this.link = new LinkState(options.clock.monotonicMs());
  }

  /** A link that is silent for this long is opened afresh. */
  protected abstract silenceS(): number;
  protected abstract heard(frame: Frame): void;

  /** Connects once `portIsFree` has resolved. */
  start(portIsFree: Promise<unknown>): void {
    if (this.#running) return;
    const { signal } = (this.#running = new AbortController());
    const { clock, role, settings, openLink } = this.#options;
    const link = {
      ...{ clock, role, settings, openLink },
      silenceMs: () => this.silenceS() * 1000,
      onUp: () => this.setLink(null),
      onDown: (trouble: Trouble) => this.setLink(trouble),
      onBytes: (_: Buffer, isFlooded: boolean) => this.#heardBytes(isFlooded),
      onFrame: (frame: Frame) => this.heard(frame),
    };
    this.#stopped = Promise.all([this.#stopped, portIsFree]).then(() => stayConnected(link, signal));
  }

  /** Resolves once the port is free. `why` is shown until it is started again. */
  stop(why?: Trouble): Promise<void> {
    this.#running?.abort();
    this.#running = null;
    if (why) this.setLink(why);
    return this.#stopped;
  }

  protected setLink(trouble: Trouble | null): void {
    const news = trouble ? `${trouble.cause} ${trouble.advice}` : 'Connected.';
    if (news === this.#linkNews) return;
    this.#linkNews = news;
    this.link.set(trouble, this.#options.clock.monotonicMs());
    this.#log(news);
    this.tell(() => this.#options.onLinkChange());
  }

  /** A fault in the station must not be taken for one in the link, nor end the reconnecting. */
  protected tell(station: () => void): void {
    try {
      station();
    } catch (error) {
      this.#log(`The station could not take an update: ${messageOf(error)}`);
    }
  }

  #heardBytes(isFlooded: boolean): void {
    this.link.bytesAtMs = this.#options.clock.monotonicMs();
    if (isFlooded && !this.isFlooded) this.#log(FLOOD.cause);
    this.isFlooded = isFlooded;
  }

  #log(message: string): void {
    this.#options.log(`${this.role} instrument on ${maskedText(this.settings.port)}: ${message}`);
  }
}
