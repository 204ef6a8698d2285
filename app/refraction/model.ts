// The memo's model of a point source wandering in a Gaussian beam. Equation numbers are the memo's.
// `b` is the number of independent refraction samples a second.

const EIGHT_LN2 = 8 * Math.LN2;

/** The memo's `a`: the variance of the wander per axis over that of the beam. */
export function wanderRatio(sigmaArcsec: number, beamArcsec: number): number {
  return EIGHT_LN2 * (sigmaArcsec / beamArcsec) ** 2;
}

export function sigmaForWanderRatio(a: number, beamArcsec: number): number {
  return beamArcsec * Math.sqrt(a / EIGHT_LN2);
}

/** Mean signal as a fraction of that under a still sky (8). */
export function expectedSignal(a: number): number {
  return 1 / (1 + a);
}

/** Equation 19. */
export function secondMoment(a: number): number {
  return 1 / (1 + 2 * a);
}

/** Standard deviation of the signal fraction (13). */
export function signalSd(a: number): number {
  return a / ((1 + a) * Math.sqrt(1 + 2 * a));
}

/** Density of the signal fraction `x` (7). Under a still sky it is a spike at 1. */
export function signalDensity(x: number, a: number): number {
  if (x < 0 || x > 1) return 0;
  if (a === 0) return x === 1 ? Infinity : 0;
  return x ** (1 / a - 1) / a;
}

export function signalQuantile(p: number, a: number): number {
  return p ** a;
}

/** S/N from refraction alone (14): an upper bound, since slow refraction does not average down as √T. */
export function refractionSnr(a: number, seconds: number, b = 1): number {
  return a === 0 ? Infinity : (Math.sqrt(1 + 2 * a) / a) * Math.sqrt(b * seconds);
}

/** Flux above which refraction dominates (15), as printed: that form falls steadily as the sky worsens. */
export function fluxLimitJy(a: number, nefdJy: number, b = 1): number {
  return nefdJy * refractionSnr(a, 1, b);
}

/** The seeing at which a point source meets its limit. */
export function criticalSigmaArcsec(fluxJy: number, nefdJy: number, beamArcsec: number, b = 1): number {
  return sigmaForWanderRatio(criticalWanderRatio(fluxJy, nefdJy, b), beamArcsec);
}

/** The wander ratio at which a flux meets its limit: (15) inverted. */
export function criticalWanderRatio(fluxJy: number, nefdJy: number, b = 1): number {
  const r = fluxJy / (nefdJy * Math.sqrt(b));
  return (1 + Math.hypot(1, r)) / r ** 2;
}

/** Integration time for a total S/N, with system and refraction noise together (13, 14). */
export function timeToSnrS(snr: number, a: number, fluxJy: number, nefdJy: number, b = 1): number {
  const variance = (fluxJy * signalSd(a)) ** 2;
  return (snr ** 2 * (nefdJy ** 2 + variance / b)) / (fluxJy * expectedSignal(a)) ** 2;
}

/** The seeing that leaves a fraction `ratio` of the signal: (8) inverted. */
export function sigmaFromSignalRatio(ratio: number, beamArcsec: number): number {
  return sigmaForWanderRatio(1 / ratio - 1, beamArcsec);
}

/** FWHM of a perfect dish: (9), scaled from its 15 m. */
export function perfectBeamArcsec(taperDb: number, wavelengthMm: number, dishM: number): number {
  return ((14.025 + 0.1856 * taperDb) * wavelengthMm * 15) / dishM;
}
