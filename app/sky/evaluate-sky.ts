import { samplesOf, usableValues, type Origin, type Samples } from '../quantities/sample';
import { WEATHER_QUANTITIES } from '../quantities/table';
import { byQuantity } from '../quantities/values';
import { phaseRmsDegOf, sigmaOf } from '../refraction/conversion';
import { bandConditions, type BandConditions, type LineOfSight } from './band-conditions';
import type { Conditions, Variability } from './conditions';
import type { Doubt } from './doubts';
import { tauOf } from './opacity';
import { airmassAt, pointingAt, type Pointing } from './pointing';
import type { Setup } from './setup';
import { dewPointC, weatherBand } from './weather';

const NOT_TRACKED: Variability = { humiditySdPct: null, sigmaTrend: null };

/**
 * The one way from samples to figures, doubts and verdicts. The live state, History, Replay, What if, scans, reports and
 * studies all come through here, so they cannot disagree. A sample that is void or flagged counts for nothing.
 */
export function evaluateSky(samples: Samples, setup: Setup, timeMs: number, variability = NOT_TRACKED): Conditions {
  const values = usableValues(samples);
  const weather = byQuantity(WEATHER_QUANTITIES, (quantity) => values[quantity] ?? null);
  const { humidityPct, temperatureC } = weather;
  const tau225 = tauOf(values, setup.opacity);
  const pointing = pointingAt(setup, timeMs);
  const monitorSigmaArcsec = sigmaOf(values, setup.conversion);
  const sigmaArcsec = monitorSigmaArcsec === null ? null : monitorSigmaArcsec * (pointing.airmassScale ?? 1);
  const sight: LineOfSight = pointing.targetHasSet
    ? { timeMs, sigmaArcsec: null, tau225: null, airmass: 1 }
    : { timeMs, sigmaArcsec, tau225, airmass: airmassAt(pointing.elevationDeg) };
  const grounds = { samples, pointing, hasSeeing: sigmaArcsec !== null };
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
    // The figures go on by the last elevation, which must not pass for the present one.
    elevationDeg: setup.target?.isElevationLost ? null : pointing.elevationDeg,
    bands: setup.bands.map((band) => {
      const conditions = bandConditions(band, sight, setup);
      conditions.doubts = doubtsOf(conditions, !!band.nefdModel, setup, grounds);
      return conditions;
    }),
  };
}

interface Grounds {
  samples: Samples;
  pointing: Pointing;
  hasSeeing: boolean;
}

/** In the order of `DOUBTS`. */
function doubtsOf(band: BandConditions, hasModel: boolean, setup: Setup, grounds: Grounds): Doubt[] {
  const { samples, pointing, hasSeeing } = grounds;
  const { measures, target } = setup;
  const doubts: Doubt[] = [];
  // Only a station watched its target. That of an import, or of a night before format 2, may not have been observed.
  if (pointing.targetHasSet || (measures && (pointing.elevationDeg ?? 90) <= 0)) doubts.push('target-set');
  if (band.closed) doubts.push('closed');
  if (!hasSeeing) doubts.push('no-seeing');
  if (band.tooLarge) doubts.push('too-large');
  if (band.fluxJy === null) doubts.push('no-flux');
  if (samples.sigmaArcsec?.quality === 'held') doubts.push('held-seeing');
  if (setup.telescope === 'uncertain') doubts.push('uncertain-target');
  if (setup.disputedBy !== undefined) doubts.push('disputed-target');
  if (target?.isElevationLost && (setup.airmassScaling || hasModel)) doubts.push('lost-elevation');
  if (!hasModel || pointing.targetHasSet) return doubts;
  if (band.nefdFrom === 'typed' && (measures?.includes('opacity') || setup.expectsOpacity || samples.tau225))
    doubts.push('no-opacity');
  if (samples.tau225?.quality === 'held') doubts.push('held-opacity');
  return doubts;
}

/** The sky under the mean, the calmest and the roughest of some readings of the monitor's σ. */
export function evaluateRange(
  { value, min, max, origin }: { value: number; min: number; max: number; origin: Origin },
  setup: Setup,
  timeMs: number,
  opacity: { value?: number; isHeld?: boolean },
): Record<'mean' | 'calmest' | 'roughest', Conditions> {
  const under = (sigmaArcsec: number) => {
    const samples = samplesOf({ sigmaArcsec, tau225: opacity.value }, timeMs, origin);
    if (samples.tau225 && opacity.isHeld) samples.tau225.quality = 'held';
    return evaluateSky(samples, setup, timeMs);
  };
  const mean = under(value);
  return min === max ? { mean, calmest: mean, roughest: mean } : { mean, calmest: under(min), roughest: under(max) };
}
