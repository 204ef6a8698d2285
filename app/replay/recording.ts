import type { Span } from '../clock';
import type { Quantity } from '../quantities';
import type { Setup } from '../setup';

export const REPLAYED_QUANTITIES = [
  'sigmaArcsec',
  'phaseRmsDeg',
  'humidityPct',
  'temperatureC',
  'pressureHpa',
  'tau225',
] as const satisfies Quantity[];

/** Columns rather than rows, as a night at 1 Hz has to cross to the screen. */
export interface Track {
  timesMs: number[];
  values: number[];
  holdsS: number[];
}

interface SetupChange {
  fromMs: number;
  setup: Setup;
}

export interface Recording extends Span {
  tracks: Partial<Record<Quantity, Track>>;
  setups: [SetupChange, ...SetupChange[]];
}
