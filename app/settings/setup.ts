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

function withEstimate(band: BandSetup, target: Target | undefined): BandSetup {
  // A saved flux that the operator has emptied stays empty.
  const isLacking = target && !target.planet && band.fluxJy === null && fluxAt(target, band.wavelengthMm) === null;
  const fluxJy = isLacking ? estimatedFluxAt(target, band.wavelengthMm) : null;
  return fluxJy === null ? band : { ...band, fluxJy, fluxEstimated: true };
}

function bandSetup(band: Band, dishM: number, target: Target | undefined): BandSetup {
  const { name, wavelengthMm, nefdJy, nefdModel, fluxJy } = band;
  const beamArcsec = beamOf(band, dishM);
  return withEstimate({ name, wavelengthMm, beamArcsec, nefdJy, fluxJy, ...(nefdModel && { nefdModel }) }, target);
}

function targetSetup({ name, raDeg, decDeg, planet, size, quiet }: Target): TargetSetup {
  return { name, raDeg, decDeg, ...(planet && { planet }), ...(size && { size }), ...(quiet && { quiet }) };
}

/** The setup in force, or the one that choosing `target` would give. */
export const setupOf = (settings: Settings, target?: Target): Setup =>
  !target || target.name === settings.target
    ? setupWith(settings, settings.bands, targetNamed(settings.targets, settings.target))
    : setupWith(settings, bandsFor(settings.bands, target), target);

/** A recorded setup as it would have been, had the operator chosen this target. */
export function onSource(setup: Setup, target: Target): Setup {
  const bands = bandsFor(setup.bands, target).map((band) =>
    withEstimate({ ...band, fluxEstimated: undefined }, target),
  );
  // With no position of its own, it was wherever the telescope said that it was pointing.
  const { elevationDeg, isElevationLost } = (target.raDeg === null && !target.planet && setup.target) || {};
  const isLost = isElevationLost ?? (elevationDeg !== undefined && setup.telescope === 'uncertain');
  const pointed = { ...targetSetup(target), elevationDeg, ...(isLost && { isElevationLost: true as const }) };
  return { ...setup, bands, target: pointed, telescope: undefined, disputedBy: undefined };
}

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
