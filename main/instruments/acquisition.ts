import type { Cancel } from '../../app/common/clock';
import type { InstrumentsHealth } from '../../app/instruments/status';
import type { Samples } from '../../app/quantities/sample';
import type { Settings } from '../../app/settings/settings';
import type { TelescopeFeed } from '../../app/telescope/feed';
import type { Instrument } from './instrument';
import type { TelescopeInstrument } from './telescope-instrument';

/** All that the station knows of its instruments, real or simulated. */
export interface Acquisition {
  /** Reopens only the instruments whose settings changed. */
  apply(settings: Settings): void;
  /** The latest of each quantity, with what it is now worth. */
  samples(): Samples;
  health(): InstrumentsHealth;
  /** What the telescope instrument has said, if one is set up. */
  feed(): TelescopeFeed | undefined;
  /** The instrument that holds this port, under any of its names. */
  holderOf(port: string): Promise<Instrument | TelescopeInstrument | undefined>;
  /** Frees a port for the set-up screen, until the function that it returns is called. */
  lend(port: string): Promise<Cancel>;
  close(): Promise<void>;
}
