import type { Band, Settings, Target } from './settings';

/** Fluxes are kept by wavelength, so that renaming a band or changing the preset does not lose them. */
export function fluxAt(target: Target, wavelengthMm: number): number | null {
  return target.fluxes.find((flux) => flux.wavelengthMm === wavelengthMm)?.fluxJy ?? null;
}

export function withFlux(target: Target, wavelengthMm: number, fluxJy: number | null): Target {
  const others = target.fluxes.filter((flux) => flux.wavelengthMm !== wavelengthMm);
  return { ...target, fluxes: fluxJy === null ? others : [...others, { wavelengthMm, fluxJy }] };
}

/** A band for which the target has no flux gets none: the last target's would be a wrong answer. */
export function bandsFor(bands: Band[], target: Target | undefined): Band[] {
  return target ? bands.map((band) => ({ ...band, fluxJy: fluxAt(target, band.wavelengthMm) })) : bands;
}

/** With null, the fluxes stay and belong to no saved target. */
export function selectTarget(settings: Settings, name: string | null): Partial<Settings> {
  const target = settings.targets.find((saved) => saved.name === name);
  if (name !== null && !target) throw new Error(`No target is saved as "${name}"`);
  return { target: name, bands: bandsFor(settings.bands, target) };
}

/** A flux that the current target lacked is kept with it. Another flux than its own makes this an unnamed source. */
export function changeBand(
  settings: Settings,
  name: string,
  { fluxJy, nefdJy }: { fluxJy?: number | null; nefdJy?: number },
): Partial<Settings> {
  const band = settings.bands.find((known) => known.name === name);
  if (!band) throw new Error(`No band is called "${name}"`);
  const changed = { ...band, nefdJy: nefdJy ?? band.nefdJy, fluxJy: fluxJy === undefined ? band.fluxJy : fluxJy };
  const bands = settings.bands.map((known) => (known === band ? changed : known));
  if (band.fluxJy !== null) return { bands, target: changed.fluxJy === band.fluxJy ? settings.target : null };
  const targets = settings.targets.map((target) =>
    target.name === settings.target ? withFlux(target, band.wavelengthMm, changed.fluxJy) : target,
  );
  return { bands, targets };
}
