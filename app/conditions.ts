import { pointingAt, type Pointing } from './pointing';
import type { Values } from './quantities';
import { bandFigures, type BandFigures } from './refraction/band';
import { phaseRmsDegOf, sigmaOf } from './refraction/conversion';
import type { BandSetup, Setup } from './setup';
import { dewPointC, weatherBand } from './weather';

export type BandConditions = BandSetup & BandFigures;
export type Trend = 'rising' | 'steady' | 'falling';

/** What the last few minutes add to the latest values. */
export interface Variability {
  /** Standard deviation over 10 minutes. */
  humiditySdPct: number | null;
  sigmaTrend: Trend | null;
}

/** The sky at one moment. Whatever is not known is null. */
export interface Conditions extends Variability, Pointing {
  timeMs: number;
  /** As the bands see it: scaled by airmass where that is on. */
  sigmaArcsec: number | null;
  monitorSigmaArcsec: number | null;
  phaseRmsDeg: number | null;
  humidityPct: number | null;
  temperatureC: number | null;
  dewPointC: number | null;
  pressureHpa: number | null;
  tau225: number | null;
  weatherBand: number | null;
  bands: BandConditions[];
}

export function conditionsOf(values: Values, variability: Variability, setup: Setup, timeMs: number): Conditions {
  const { humidityPct = null, temperatureC = null, pressureHpa = null, tau225 = null } = values;
  const pointing = pointingAt(setup, timeMs);
  const monitorSigmaArcsec = sigmaOf(values, setup.conversion);
  const sigmaArcsec = monitorSigmaArcsec === null ? null : monitorSigmaArcsec * (pointing.airmassScale ?? 1);
  return {
    timeMs,
    sigmaArcsec,
    monitorSigmaArcsec,
    sigmaTrend: sigmaArcsec === null ? null : variability.sigmaTrend,
    phaseRmsDeg: phaseRmsDegOf(values, setup.conversion),
    humidityPct,
    humiditySdPct: humidityPct === null ? null : variability.humiditySdPct,
    temperatureC,
    dewPointC: temperatureC === null || humidityPct === null ? null : dewPointC(temperatureC, humidityPct),
    pressureHpa,
    tau225,
    weatherBand: tau225 === null ? null : weatherBand(tau225),
    ...pointing,
    bands: setup.bands.map((band) => ({ ...band, ...bandFigures(band, sigmaArcsec, setup) })),
  };
}
