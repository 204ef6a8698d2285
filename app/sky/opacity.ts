import type { Values } from '../quantities/values';

/** How a site's opacity is read. Its precipitable water vapour gives τ225 = tauPerMm · PWV + dryTau. */
export interface OpacitySetup {
  tauPerMm: number;
  dryTau: number;
  /** A band with an NEFD model is closed when its transmission is under this. */
  closedBelowPct: number;
}

/** The JCMT's. */
export const USUAL_OPACITY: OpacitySetup = { tauPerMm: 0.04, dryTau: 0.017, closedBelowPct: 1 };

/** A τ225 that was measured wins over one from the PWV. */
export function tauOf({ tau225, pwvMm }: Values, { tauPerMm, dryTau } = USUAL_OPACITY): number | null {
  return tau225 ?? (pwvMm === undefined ? null : tauPerMm * pwvMm + dryTau);
}

export const pwvFromTau = (tau225: number, { tauPerMm, dryTau } = USUAL_OPACITY): number =>
  Math.max(0, (tau225 - dryTau) / tauPerMm);
