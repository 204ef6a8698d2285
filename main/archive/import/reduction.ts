import type { Values } from '../../../app/quantities';
import type { Conversion } from '../../../app/refraction/conversion';
import { RawPhase } from '../../../app/refraction/raw-phase';

/** Often enough for a 1-minute rms; every second would make a long import several times slower. */
const STEP_MS = 10_000;

/** Returns a function that adds the rolling rms, and σ, to successive rows of raw phase or path. */
export function rawReducer(conversion: Conversion, noiseFloorUm: number): (timeMs: number, values: Values) => void {
  const { umPerDegree, arcsecPerDegree } = conversion;
  let series = new RawPhase();
  let [lastMs, reducedMs] = [-Infinity, -Infinity];
  return (timeMs, values) => {
    const degrees = values.phaseDeg ?? (values.pathUm ?? NaN) / umPerDegree;
    if (Number.isNaN(degrees)) return;
    if (timeMs < lastMs) [series, reducedMs] = [new RawPhase(), -Infinity];
    series.add((lastMs = timeMs) / 1000, degrees, 360);
    if (timeMs - reducedMs < STEP_MS) return;
    reducedMs = timeMs;
    const rmsDeg = series.rms(noiseFloorUm / umPerDegree);
    if (rmsDeg) Object.assign(values, { phaseRmsDeg: rmsDeg, sigmaArcsec: rmsDeg * arcsecPerDegree });
  };
}
