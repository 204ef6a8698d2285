import type { Values } from '../quantities/values';

const ARCSEC_PER_RADIAN = 206265;
const LIGHT_UM_GHZ = 299_792.458;

/** Equation 16. */
export const MEMO_ARCSEC_PER_DEGREE = 0.5;

export interface Geometry {
  frequencyGhz: number;
  baselineM: number;
  /** Path differences grow as the baseline to this power. */
  exponent: number;
  /** Allows for the turbulence that a short rms window misses. */
  windowFactor: number;
}

export const CFA_GEOMETRY: Geometry = { frequencyGhz: 11.8554, baselineM: 100, exponent: 0.75, windowFactor: 2 };

export interface Conversion {
  arcsecPerDegree: number;
  umPerDegree: number;
  origin: 'memo' | 'geometry' | 'set';
}

export function umPerDegree(frequencyGhz: number): number {
  return LIGHT_UM_GHZ / frequencyGhz / 360;
}

export function sigmaFromPathRms(pathRmsUm: number, geometry: Geometry, dishM: number): number {
  const acrossDishM = pathRmsUm * 1e-6 * (dishM / geometry.baselineM) ** geometry.exponent;
  return (ARCSEC_PER_RADIAN * geometry.windowFactor * acrossDishM) / dishM;
}

/** A factor that the site has set wins over the monitor's geometry, which wins over the memo's 0.5. */
export function conversionOf(
  monitor: { arcsecPerDegree: number | null; geometry: Geometry | null },
  dishM: number,
): Conversion {
  const { arcsecPerDegree, geometry } = monitor;
  const um = umPerDegree((geometry ?? CFA_GEOMETRY).frequencyGhz);
  if (arcsecPerDegree !== null) return { arcsecPerDegree, umPerDegree: um, origin: 'set' };
  if (geometry) return { arcsecPerDegree: sigmaFromPathRms(um, geometry, dishM), umPerDegree: um, origin: 'geometry' };
  return { arcsecPerDegree: MEMO_ARCSEC_PER_DEGREE, umPerDegree: um, origin: 'memo' };
}

export function phaseRmsDegOf(values: Values, conversion: Conversion): number | null {
  return values.phaseRmsDeg ?? (values.pathRmsUm === undefined ? null : values.pathRmsUm / conversion.umPerDegree);
}

/** A value in arcsec is already scaled to the dish, and is never converted again. */
export function sigmaOf(values: Values, conversion: Conversion): number | null {
  if (values.sigmaArcsec !== undefined) return values.sigmaArcsec;
  const degrees = phaseRmsDegOf(values, conversion);
  return degrees === null ? null : degrees * conversion.arcsecPerDegree;
}

/** Rms phase grows as √airmass. */
export function airmassScale(monitorElevationDeg: number, sourceElevationDeg: number): number {
  const sine = (degrees: number) => Math.sin((degrees * Math.PI) / 180);
  return Math.sqrt(sine(monitorElevationDeg) / sine(sourceElevationDeg));
}
