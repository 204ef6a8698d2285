import type { WeatherQuantity } from '../quantities/table';
import type { BandConditions } from './band-conditions';
import type { Pointing } from './pointing';

export type Trend = 'rising' | 'steady' | 'falling';

/** What the last few minutes add to the latest values. */
export interface Variability {
  /** Standard deviation over 10 minutes. */
  humiditySdPct: number | null;
  sigmaTrend: Trend | null;
}

/** The sky at one moment. Whatever is not known is null. */
export interface Conditions extends Variability, Pointing, Record<WeatherQuantity, number | null> {
  timeMs: number;
  /** As the bands see it: scaled by airmass where that is on. */
  sigmaArcsec: number | null;
  monitorSigmaArcsec: number | null;
  phaseRmsDeg: number | null;
  dewPointC: number | null;
  weatherBand: number | null;
  bands: BandConditions[];
}
