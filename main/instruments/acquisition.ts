import type { Cancel, Clock } from '../../app/clock';
import type { InstrumentsHealth } from '../../app/instruments/status';
import type { Measurement, Values } from '../../app/quantities';
import type { Settings } from '../../app/settings';
import type { Instrument } from './instrument';

/** All that the station knows of its instruments, real or simulated. */
export interface Acquisition {
  /** Reopens only the instruments whose settings changed. */
  apply(settings: Settings): void;
  /** The latest value of each quantity that is live, and of no other. */
  current(): Values;
  health(): InstrumentsHealth;
  /** The instrument that holds this port, under any of its names. */
  holderOf(port: string): Promise<Instrument | undefined>;
  /** Frees a port for the set-up screen, until the function that it returns is called. */
  lend(port: string): Promise<Cancel>;
  close(): Promise<void>;
}

export interface AcquisitionOptions {
  clock: Clock;
  settings: Settings;
  /** Values as measured, with the rms where raw phase was reduced. Never called before construction returns. */
  onMeasurement(measurement: Measurement): void;
  /** A link came up or went down. */
  onLinkChange(): void;
  log(message: string): void;
}
