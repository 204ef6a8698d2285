interface Fluxes {
  fluxes: { wavelengthMm: number; fluxJy: number }[];
}

/** Fluxes are kept by wavelength, so that renaming a band or changing the preset does not lose them. */
export function fluxAt(target: Fluxes, wavelengthMm: number): number | null {
  return target.fluxes.find((flux) => flux.wavelengthMm === wavelengthMm)?.fluxJy ?? null;
}

export function withFlux<Target extends Fluxes>(target: Target, wavelengthMm: number, fluxJy: number | null): Target {
  const others = target.fluxes.filter((flux) => flux.wavelengthMm !== wavelengthMm);
  return { ...target, fluxes: fluxJy === null ? others : [...others, { wavelengthMm, fluxJy }] };
}

/** How far, as a ratio of wavelengths, an estimate may lie outside the known fluxes: with a slope, and without. */
const REACH = { sloped: 3, level: 1.1 };
/** From optically thin synchrotron to cold dust. Two close wavelengths can give a slope far outside this. */
const SPECTRAL_INDEX = { least: -1.5, most: 4 };

/** By the power law through the fluxes on either side, or else through the nearest two. Null where that is a guess. */
export function estimatedFluxAt({ fluxes }: Fluxes, wavelengthMm: number): number | null {
  const offsetOf = (flux: { wavelengthMm: number }) => Math.log(flux.wavelengthMm / wavelengthMm);
  const [nearest, ...others] = [...fluxes].sort((a, b) => Math.abs(offsetOf(a)) - Math.abs(offsetOf(b)));
  if (!nearest) return null;
  const offset = offsetOf(nearest);
  const opposite = others.find((flux) => offsetOf(flux) * offset < 0);
  const second = opposite ?? others.find((flux) => flux.wavelengthMm !== nearest.wavelengthMm);
  if (!opposite && Math.abs(offset) > Math.log(second ? REACH.sloped : REACH.level)) return null;
  if (!second) return nearest.fluxJy;
  const index = Math.log(second.fluxJy / nearest.fluxJy) / (offset - offsetOf(second));
  const used = opposite ? index : Math.min(Math.max(index, SPECTRAL_INDEX.least), SPECTRAL_INDEX.most);
  return Number((nearest.fluxJy * Math.exp(used * offset)).toPrecision(3));
}

/** A band for which the target has no flux gets none: the last target's would be a wrong answer. */
export function bandsFor<Band extends { wavelengthMm: number; fluxJy: number | null }>(
  bands: Band[],
  target: Fluxes | undefined,
): Band[] {
  return target ? bands.map((band) => ({ ...band, fluxJy: fluxAt(target, band.wavelengthMm) })) : bands;
}
