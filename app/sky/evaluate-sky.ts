import { samplesOf, usableValues, type Origin, type Samples } from '../quantities/sample';
import { WEATHER_QUANTITIES } from '../quantities/table';
import { byQuantity } from '../quantities/values';
import { phaseRmsDegOf, sigmaOf } from '../refraction/conversion';
import { bandConditions } from './band-conditions';
import type { Conditions, Variability } from './conditions';
import { tauOf } from './opacity';
import { airmassAt, pointingAt } from './pointing';
import type { Setup } from './setup';
import { dewPointC, weatherBand } from './weather';

const NOT_TRACKED: Variability = { humiditySdPct: null, sigmaTrend: null };

/**
 * The one way from samples to figures and verdicts. The live state, History, Replay, What if, reports and studies all
 * come through here, so they cannot disagree. A sample that is void or flagged counts for nothing.
 */
export function evaluateSky(samples: Samples, setup: Setup, timeMs: number, variability = NOT_TRACKED): Conditions {
  const values = usableValues(samples);
  const weather = byQuantity(WEATHER_QUANTITIES, (quantity) => values[quantity] ?? null);
  const { humidityPct, temperatureC } = weather;
  const tau225 = tauOf(values, setup.opacity);
  const pointing = pointingAt(setup, timeMs);
  const monitorSigmaArcsec = sigmaOf(values, setup.conversion);
  const sigmaArcsec = monitorSigmaArcsec === null ? null : monitorSigmaArcsec * (pointing.airmassScale ?? 1);
  const sight = pointing.targetHasSet
    ? { timeMs, sigmaArcsec: null, tau225: null, airmass: 1 }
    : { timeMs, sigmaArcsec, tau225, airmass: airmassAt(pointing.elevationDeg) };
  return {
    timeMs,
    sigmaArcsec,
    monitorSigmaArcsec,
    sigmaTrend: sigmaArcsec === null ? null : variability.sigmaTrend,
    phaseRmsDeg: phaseRmsDegOf(values, setup.conversion),
    ...weather,
    tau225,
    humiditySdPct: humidityPct === null ? null : variability.humiditySdPct,
    dewPointC: temperatureC === null || humidityPct === null ? null : dewPointC(temperatureC, humidityPct),
    weatherBand: tau225 === null ? null : weatherBand(tau225),
    ...pointing,
    bands: setup.bands.map((band) => bandConditions(band, sight, setup)),
  };
}

/** The sky under the mean, the calmest and the roughest of some readings of the monitor's σ. */
export function evaluateRange(
  { value, min, max, origin }: { value: number; min: number; max: number; origin: Origin },
  setup: Setup,
  timeMs: number,
  tau225?: number,
): Record<'mean' | 'calmest' | 'roughest', Conditions> {
  const under = (sigmaArcsec: number) => evaluateSky(samplesOf({ sigmaArcsec, tau225 }, timeMs, origin), setup, timeMs);
  const mean = under(value);
  return min === max ? { mean, calmest: mean, roughest: mean } : { mean, calmest: under(min), roughest: under(max) };
}
