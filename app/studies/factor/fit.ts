import { mean, median, sum } from 'simple-statistics';
import type { Interval } from '../conclusion';
import { at, jackknifeError, studentT } from '../statistics/basics';
import { samplesPerIndependent } from '../statistics/dependence';

export interface Pair {
  phaseRmsDeg: number;
  sigmaArcsec: number;
}

export interface FactorFit {
  arcsecPerDegree: number;
  ci95: Interval;
  /** How many independent measurements the kept ones are worth. */
  effectiveCount: number;
  isOutlier: boolean[];
}

const MAD_TO_SD = 1.4826;
/** A miss of less than this fraction is no outlier, however well the rest agree. */
const LEAST_OUTLYING = 0.05;

/** The scatter may be constant, proportional to the seeing, or between the two: the best fitting of these is used. */
function findOutliers(pairs: Pair[]): boolean[] {
  const factor = median(pairs.map((pair) => pair.sigmaArcsec / pair.phaseRmsDeg));
  const typicalDeg = Math.exp(mean(pairs.map((pair) => Math.log(pair.phaseRmsDeg))));
  const miss = (pair: Pair) => Math.abs(pair.sigmaArcsec - factor * pair.phaseRmsDeg);
  const bulk = (misses: number[]) => sum(misses.map(Math.sqrt));
  const misses = [0, 0.5, 1]
    .map((power) => pairs.map((pair) => miss(pair) / (pair.phaseRmsDeg / typicalDeg) ** power))
    .reduce((best, next) => (bulk(next) < bulk(best) ? next : best));
  // The scatter of a few points is itself poorly known, so they get more room.
  const limit = (4 + 30 / pairs.length) * MAD_TO_SD * median(misses);
  return pairs.map((pair, index) => at(misses, index) > limit && miss(pair) > LEAST_OUTLYING * pair.sigmaArcsec);
}

/**
 * Fits σ = factor × rms to pairs in time order, as the ratio of their sums. Least squares would come out low,
 * because the monitor's rms is noisy too.
 */
export function fitFactor(pairs: Pair[]): FactorFit {
  const isOutlier = findOutliers(pairs);
  const kept = pairs.filter((_, index) => !isOutlier[index]);
  const totalArcsec = sum(kept.map((pair) => pair.sigmaArcsec));
  const totalDeg = sum(kept.map((pair) => pair.phaseRmsDeg));
  const factor = totalArcsec / totalDeg;
  const eachLeftOut = kept.map((pair) => Math.log((totalArcsec - pair.sigmaArcsec) / (totalDeg - pair.phaseRmsDeg)));
  const overlap = samplesPerIndependent(kept.map((pair) => pair.sigmaArcsec - factor * pair.phaseRmsDeg));
  const effectiveCount = kept.length / overlap;
  const spread = Math.exp(studentT(Math.max(2, effectiveCount - 1)) * jackknifeError(eachLeftOut) * Math.sqrt(overlap));
  return { arcsecPerDegree: factor, ci95: [factor / spread, factor * spread], effectiveCount, isOutlier };
}
