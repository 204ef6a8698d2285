import { fluxAt, withFlux } from '../settings/fluxes';
import type { Settings, Target } from '../settings/settings';
import { knownTarget } from './source';

/** A flux that the telescope's source lacks is saved with it, and a source that is not known is added to the list. */
export function withSourceFlux(
  settings: Settings,
  source: Target,
  bandName: string,
  fluxJy: number | null,
): Partial<Settings> {
  const band = settings.bands.find(({ name }) => name === bandName);
  if (!band) throw new Error(`No band is called "${bandName}"`);
  if (source.planet || fluxAt(source, band.wavelengthMm) !== null)
    throw new Error(`${source.name} has a flux already. To try another, first choose it as the target by hand.`);
  const saved = knownTarget(settings, source.name);
  const changed = withFlux(saved ?? source, band.wavelengthMm, fluxJy);
  const { targets } = settings;
  return { targets: saved ? targets.map((target) => (target === saved ? changed : target)) : [...targets, changed] };
}
