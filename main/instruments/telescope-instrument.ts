import type { Frame } from '../../app/instruments/frame';
import { staleAfterS, type InstrumentSettings } from '../../app/instruments/settings';
import type { Trouble } from '../../app/instruments/status';
import { maskedText } from '../../app/settings/secrets';
import { LatestPointing } from '../../app/telescope/latest-pointing';
import type { AcquisitionOptions } from './acquisition-options';
import type { OpenLink } from './links/link';
import { stayConnected } from './reconnect';

type TelescopeOptions = Omit<AcquisitionOptions, 'settings'> & { settings: InstrumentSettings; openLink: OpenLink };

/** The link to the telescope's control system. It gives no readings, only where the telescope is pointing. */
export class TelescopeInstrument {
  readonly role = 'telescope';
  readonly settings: InstrumentSettings;
  readonly pointing: LatestPointing;
  #running: AbortController | null = null;
  #stopped = Promise.resolve();
  #linkNews = '';

  constructor(private readonly options: TelescopeOptions) {
    this.settings = options.settings;
    this.pointing = new LatestPointing(options.clock.monotonicMs(), staleAfterS(this.settings, this.role));
  }

  /** Connects once `portIsFree` has resolved. */
  start(portIsFree: Promise<unknown>): void {
    if (this.#running) return;
    const { signal } = (this.#running = new AbortController());
    const { clock, settings, openLink } = this.options;
    const link = {
      ...{ clock, settings, openLink },
      role: 'telescope' as const,
      silenceMs: () => this.pointing.staleAfterS * 1000,
      onUp: () => this.#setLink(null),
      onDown: (trouble: Trouble) => this.#setLink(trouble),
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

  /** A slew goes to the screens at once. An elevation is sent with the next state. */
  #heard(frame: Frame): void {
    const { slewedAtMs } = this.pointing;
    this.pointing.heard(this.options.clock.monotonicMs(), frame);
    if (this.pointing.slewedAtMs !== slewedAtMs) this.options.onLinkChange();
  }

  #setLink(trouble: Trouble | null): void {
    const news = trouble ? `${trouble.cause} ${trouble.advice}` : 'Connected.';
    if (news === this.#linkNews) return;
    this.#linkNews = news;
    this.pointing.setLink(trouble);
    this.options.log(`telescope instrument on ${maskedText(this.settings.port)}: ${news}`);
    this.options.onLinkChange();
  }
}
