import type { Frame } from '../../app/instruments/frame';
import { staleAfterS } from '../../app/instruments/settings';
import { momentOf } from '../../app/common/clock';
import { TelescopeFeed } from '../../app/telescope/feed';
import { Connection, type ConnectionOptions } from './connection';

/** The link to the telescope's control system. It gives no readings, only where the telescope is pointing. */
export class TelescopeInstrument extends Connection<'telescope'> {
  readonly feed = new TelescopeFeed(this.link, this.silenceS());

  constructor(private readonly options: ConnectionOptions<'telescope'>) {
    super(options);
  }

  protected silenceS(): number {
    return staleAfterS(this.settings, this.role);
  }

  /** A slew goes to the screens at once. An elevation is sent with the next state. */
  protected heard(frame: Frame): void {
    const { slewedAtMs } = this.feed;
    this.feed.heard(frame, momentOf(this.options.clock));
    if (this.feed.slewedAtMs !== slewedAtMs) this.tell(() => this.options.onLinkChange());
  }
}
