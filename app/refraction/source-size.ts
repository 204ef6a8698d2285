// A source with a size loses less signal than a point. It is treated as a point with a smaller wander ratio.
import { sigmaForWanderRatio, wanderRatio } from './model';

export const SHAPES = ['disc', 'gaussian'] as const;

export interface SourceSize {
  shape: (typeof SHAPES)[number];
  /** A disc's diameter, or a Gaussian's FWHM. */
  arcsec: number;
}

export interface SourceInBeam {
  beamArcsec: number;
  /** Without one, the source is a point. */
  size?: SourceSize | null;
}

/** Here the flux limit is within 11 %. By 3 beams it is far too high. */
export const LARGEST_DISC_BEAMS = 2;

export const isTooLarge = ({ beamArcsec, size }: SourceInBeam): boolean =>
  size?.shape === 'disc' && size.arcsec > LARGEST_DISC_BEAMS * beamArcsec;

const discExtent = (diameterArcsec: number, beamArcsec: number) => Math.LN2 * (diameterArcsec / beamArcsec) ** 2;

export function discShareInBeam(diameterArcsec: number, beamArcsec: number): number {
  const x = discExtent(diameterArcsec, beamArcsec);
  return -Math.expm1(-x) / x;
}

/** The wander ratio at which a point would lose as much signal as this source does. */
export function effectiveWanderRatio(sigmaArcsec: number, { beamArcsec, size }: SourceInBeam): number {
  if (size?.shape !== 'disc') return wanderRatio(sigmaArcsec, size ? Math.hypot(beamArcsec, size.arcsec) : beamArcsec);
  const x = discExtent(size.arcsec, beamArcsec);
  return Math.expm1(-x) / Math.expm1(-x / (1 + wanderRatio(sigmaArcsec, beamArcsec))) - 1;
}

/** The inverse of `effectiveWanderRatio`. */
export function sigmaForEffectiveRatio(a: number, { beamArcsec, size }: SourceInBeam): number {
  if (size?.shape !== 'disc') return sigmaForWanderRatio(a, size ? Math.hypot(beamArcsec, size.arcsec) : beamArcsec);
  const x = discExtent(size.arcsec, beamArcsec);
  return sigmaForWanderRatio(Math.max(0, -x / Math.log1p(Math.expm1(-x) / (1 + a)) - 1), beamArcsec);
}

/** The seeing that leaves this source a fraction `ratio` of its signal. */
export const sigmaForSignal = (ratio: number, source: SourceInBeam): number =>
  sigmaForEffectiveRatio(1 / ratio - 1, source);
