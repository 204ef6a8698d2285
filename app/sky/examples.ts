/** Which inputs are the console's examples, which nobody at the site has confirmed. Bands are given by name. */
export interface Examples {
  site: boolean;
  conversion: boolean;
  nefdOfBands: string[];
  fluxOfBands: string[];
}

/** Such as `site, phase conversion, NEFD at 1.1 mm and 0.45 mm`, for all that any of them holds. */
export function examplesInWords(...all: Examples[]): string {
  const at = (what: string, bands: string[]) => bands.length > 0 && `${what} at ${[...new Set(bands)].join(' and ')}`;
  return [
    all.some(({ site }) => site) && 'site',
    all.some(({ conversion }) => conversion) && 'phase conversion',
    at(
      'NEFD',
      all.flatMap(({ nefdOfBands }) => nefdOfBands),
    ),
    at(
      'flux',
      all.flatMap(({ fluxOfBands }) => fluxOfBands),
    ),
  ]
    .filter(Boolean)
    .join(', ');
}
