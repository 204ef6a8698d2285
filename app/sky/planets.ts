// Planets as uniform discs, by the method and the temperatures of Starlink's FLUXES.
import {
  Body,
  EquatorFromVector,
  GeoVector,
  HelioDistance,
  KM_PER_AU,
  RotateVector,
  Rotation_EQJ_EQD,
  RotationAxis,
} from 'astronomy-engine';
import { floorTo, MINUTE_MS } from '../common/clock';
import { discShareInBeam } from '../refraction/source-size';

export const PLANET_NAMES = ['mars', 'jupiter', 'saturn', 'uranus', 'neptune'] as const;
export type Planet = (typeof PLANET_NAMES)[number];

const LIGHT_MM_GHZ = 299.792458;
const ARCSEC_PER_RADIAN = 206_264.806;
/** Mars, the quickest, moves 0.006° in this time, and its flux changes by 0.02 %. */
const PLANET_STEP_MS = 10 * MINUTE_MS;

type Spectrum = [frequencyGhz: number, brightnessK: number][];

const tabulated =
  (...kelvins: number[]) =>
  (): Spectrum =>
    [146, 221, 264, 350, 677, 866].map((ghz, index) => [ghz, kelvins[index] ?? NaN]);

/** At 857 GHz Mars ranges from 190 to 235 K with its seasons. This takes the middle. */
const marsSpectrum = (sunAu: number): Spectrum => [
  [90, 206.8 * Math.sqrt(1.524 / sunAu)],
  [857, 212.5],
];

const PLANETS: Record<
  Planet,
  { body: Body; radiusKm: number; flattening: number; spectrum: (sunAu: number) => Spectrum }
> = {
  mars: { body: Body.Mars, radiusKm: 3397, flattening: 0.005, spectrum: marsSpectrum },
  jupiter: {
    body: Body.Jupiter,
    radiusKm: 71_495,
    flattening: 0.065,
    spectrum: tabulated(173.3, 170, 170, 163.8, 148.5, 143.2),
  },
  saturn: {
    body: Body.Saturn,
    radiusKm: 60_233,
    flattening: 0.096,
    spectrum: tabulated(140, 133, 126, 124.3, 111, 105),
  },
  uranus: {
    body: Body.Uranus,
    radiusKm: 25_563,
    flattening: 0.024,
    spectrum: tabulated(110.3, 96.4, 92.7, 82.7, 68.4, 64),
  },
  neptune: {
    body: Body.Neptune,
    radiusKm: 24_760,
    flattening: 0.021,
    spectrum: tabulated(105.7, 91.7, 88, 78.1, 65.6, 60.9),
  },
};

export const planetLabel = (planet: Planet): string => PLANETS[planet].body;

export interface PlanetView {
  /** Of the date, from the Earth's centre. */
  raDeg: number;
  decDeg: number;
  diameterArcsec: number;
  spectrum: Spectrum;
}

function viewOf(planet: Planet, date: Date): PlanetView {
  const { body, radiusKm, flattening, spectrum } = PLANETS[planet];
  const toward = GeoVector(body, date, true);
  const { ra, dec, dist } = EquatorFromVector(RotateVector(Rotation_EQJ_EQD(date), toward));
  const { north } = RotationAxis(body, date);
  const cosToPole = Math.abs(north.x * toward.x + north.y * toward.y + north.z * toward.z) / dist;
  const meanRadiusKm = radiusKm * Math.sqrt((1 - flattening) / (1 - flattening * cosToPole));
  const diameterArcsec = (2 * ARCSEC_PER_RADIAN * meanRadiusKm) / (dist * KM_PER_AU);
  return { raDeg: ra * 15, decDeg: dec, diameterArcsec, spectrum: spectrum(HelioDistance(body, date)) };
}

const latest = new Map<Planet, { stepMs: number; view: PlanetView }>();

export function planetAt(planet: Planet, timeMs: number): PlanetView {
  const stepMs = floorTo(timeMs, PLANET_STEP_MS);
  const known = latest.get(planet);
  if (known?.stepMs === stepMs) return known.view;
  const view = viewOf(planet, new Date(stepMs));
  latest.set(planet, { stepMs, view });
  return view;
}

/** Linear in the logarithm of frequency, and level beyond the ends. */
function brightnessK(spectrum: Spectrum, frequencyGhz: number): number {
  const below = spectrum.findLast(([ghz]) => ghz <= frequencyGhz);
  const above = spectrum.find(([ghz]) => ghz > frequencyGhz);
  if (!below || !above) return (below ?? above)?.[1] ?? NaN;
  return below[1] + ((above[1] - below[1]) * Math.log(frequencyGhz / below[0])) / Math.log(above[0] / below[0]);
}

/** `fluxJy` is the part that falls in the beam. */
export function planetFlux(
  { diameterArcsec, spectrum }: PlanetView,
  { wavelengthMm, beamArcsec }: { wavelengthMm: number; beamArcsec: number },
): { totalFluxJy: number; fluxJy: number } {
  const ghz = LIGHT_MM_GHZ / wavelengthMm;
  const steradians = Math.PI * (diameterArcsec / 2 / ARCSEC_PER_RADIAN) ** 2;
  const totalFluxJy = (1474.5 * steradians * ghz ** 3) / Math.expm1((0.04799 * ghz) / brightnessK(spectrum, ghz));
  return { totalFluxJy, fluxJy: totalFluxJy * discShareInBeam(diameterArcsec, beamArcsec) };
}
