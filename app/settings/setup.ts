import { conversionOf } from '../refraction/conversion';
import { perfectBeamArcsec } from '../refraction/model';
import { USUAL_OPACITY } from '../sky/opacity';
import type { BandSetup, Setup, TargetSetup } from '../sky/setup';
import { examplesOf } from './examples';
import { bandsFor, estimatedFluxAt, fluxAt } from './fluxes';
import { targetNamed } from './planet-targets';
import type { Band, Settings, Target } from './settings';

export function beamOf(band: Pick<Band, 'beamArcsec' | 'taperDb' | 'wavelengthMm'>, dishM: number): number {
  return band.beamArcsec ?? perfectBeamArcsec(band.taperDb, band.wavelengthMm, dishM);
}

function bandSetup(band: Band, dishM: number, target: Target | undefined): BandSetup {
  const { name, wavelengthMm, nefdJy, nefdModel, fluxJy } = band;
  // A saved flux that the operator has emptied stays empty.
  const isLacking = target && !target.planet && fluxJy === null && fluxAt(target, wavelengthMm) === null;
  const estimateJy = isLacking ? estimatedFluxAt(target, wavelengthMm) : null;
  return {
    ...{ name, wavelengthMm, beamArcsec: beamOf(band, dishM), nefdJy, fluxJy },
    ...(nefdModel && { nefdModel }),
    ...(estimateJy !== null && { fluxJy: estimateJy, fluxEstimated: true }),
  };
}

function targetSetup({ name, raDeg, decDeg, planet, size, quiet }: Target): TargetSetup {
  return { name, raDeg, decDeg, ...(planet && { planet }), ...(size && { size }), ...(quiet && { quiet }) };
}

/** The setup in force, or the one that choosing `target` would give. */
export const setupOf = (settings: Settings, target?: Target): Setup =>
  !target || target.name === settings.target
    ? setupWith(settings, settings.bands, targetNamed(settings.targets, settings.target))
    : setupWith(settings, bandsFor(settings.bands, target), target);

function setupWith(settings: Settings, bands: Band[], target: Target | undefined): Setup {
  const { dishM, samplesPerS, goalSnr, airmassScaling } = settings.telescope;
  const { opacity } = settings;
  const examples = examplesOf({ ...settings, bands, target: target?.name ?? null });
  return {
    site: settings.site,
    nightHours: settings.night.hours,
    bands: bands.map((band) => bandSetup(band, dishM, target)),
    target: target ? targetSetup(target) : null,
    ...(JSON.stringify(opacity) !== JSON.stringify(USUAL_OPACITY) && { opacity }),
    conversion: conversionOf(settings.monitor, dishM),
    samplesPerS,
    goalSnr,
    airmassScaling,
    monitorElevationDeg: settings.monitor.elevationDeg,
    ...(examples && { examples }),
  };
}
