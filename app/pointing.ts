import { Horizon, Observer } from 'astronomy-engine';
import { airmassScale } from './refraction/conversion';
import type { Setup } from './setup';

/** Below this the plane-parallel √airmass law fails, so the scaling stays at this elevation's value. */
const LOWEST_SCALED_DEG = 5;

export interface Pointing {
  elevationDeg: number | null;
  /** What multiplies the monitor's σ for this target; null when scaling is off, or the target has set. */
  airmassScale: number | null;
}

/** J2000 coordinates are not precessed, which costs under 0.5° until 2035. */
export function pointingAt(setup: Setup, timeMs: number): Pointing {
  const { site, target } = setup;
  if (!target || target.raDeg === null || target.decDeg === null) return { elevationDeg: null, airmassScale: null };
  const observer = new Observer(site.latitudeDeg, site.longitudeDeg, site.heightM);
  const elevationDeg = Horizon(new Date(timeMs), observer, target.raDeg / 15, target.decDeg).altitude;
  const scaledAtDeg = Math.max(elevationDeg, LOWEST_SCALED_DEG);
  return {
    elevationDeg,
    airmassScale:
      setup.airmassScaling && elevationDeg > 0 ? airmassScale(setup.monitorElevationDeg, scaledAtDeg) : null,
  };
}

/** The monitor's σ times this is the σ that the bands see. */
export function sigmaScaleAt(setup: Setup, timeMs: number): number {
  return setup.airmassScaling ? (pointingAt(setup, timeMs).airmassScale ?? 1) : 1;
}
