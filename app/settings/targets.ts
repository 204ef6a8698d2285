import { bandsFor, fluxAt, withFlux } from './fluxes';
import { targetNamed } from './planet-targets';
import type { Settings } from './settings';

/** With null, the fluxes stay and belong to no saved target. Choosing the current one again restores its saved fluxes. */
export function selectTarget(settings: Settings, name: string | null): Partial<Settings> {
  const target = targetNamed(settings.targets, name);
  if (name !== null && !target) throw new Error(`No target is saved as "${name}"`);
  return { target: name, typedFluxes: [], bands: bandsFor(settings.bands, target) };
}

/** A flux that the current target lacked is kept with it. One typed over its own, or a planet's, only stands in. */
export function changeBand(
  settings: Settings,
  name: string,
  { fluxJy, nefdJy }: { fluxJy?: number | null; nefdJy?: number },
): Partial<Settings> {
  const band = settings.bands.find((known) => known.name === name);
  if (!band) throw new Error(`No band is called "${name}"`);
  const changed = { ...band, nefdJy: nefdJy ?? band.nefdJy, fluxJy: fluxJy === undefined ? band.fluxJy : fluxJy };
  const bands = settings.bands.map((known) => (known === band ? changed : known));
  const target = targetNamed(settings.targets, settings.target);
  if (!target || fluxJy === undefined) return { bands };
  const { wavelengthMm } = band;
  const savedJy = fluxAt(target, wavelengthMm);
  if (savedJy === null && !target.planet) {
    const targets = settings.targets.map((saved) => (saved === target ? withFlux(saved, wavelengthMm, fluxJy) : saved));
    return { bands, targets };
  }
  const others = settings.typedFluxes.filter((typed) => typed.wavelengthMm !== wavelengthMm);
  return { bands, typedFluxes: [...others, { target: target.name, wavelengthMm, savedJy, fluxJy }] };
}
