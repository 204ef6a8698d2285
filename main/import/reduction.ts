import { ScreenedPhase } from '../../app/instruments/screened-phase';
import { isStuck } from '../../app/instruments/stuck-samples';
import type { Values } from '../../app/quantities/values';
import type { Conversion } from '../../app/refraction/conversion';

/** Often enough for a 1-minute rms; every second would make a long import several times slower. */
const STEP_MS = 10_000;

/**
 * Returns a function that adds the rolling rms, and σ, to successive rows of raw phase or path.
 * It takes a stuck sample out of its row, and then returns false.
 */
export function rawReducer(conversion: Conversion, noiseFloorUm: number): (timeMs: number, values: Values) => boolean {
  const { umPerDegree, arcsecPerDegree } = conversion;
  let series = new ScreenedPhase();
  let [lastMs, reducedMs] = [-Infinity, -Infinity];
  return (timeMs, values) => {
    const degrees = values.phaseDeg ?? (values.pathUm ?? NaN) / umPerDegree;
    if (Number.isNaN(degrees)) return true;
    if (timeMs < lastMs) [series, reducedMs] = [new ScreenedPhase(), -Infinity];
    if (isStuck(series.add((lastMs = timeMs) / 1000, degrees, 360))) {
      delete values.phaseDeg;
      delete values.pathUm;
      return false;
    }
    if (timeMs - reducedMs < STEP_MS) return true;
    reducedMs = timeMs;
    const rmsDeg = series.rms(noiseFloorUm / umPerDegree);
    if (rmsDeg) Object.assign(values, { phaseRmsDeg: rmsDeg, sigmaArcsec: rmsDeg * arcsecPerDegree });
    return true;
  };
}
