import { linearRegression, sum } from 'simple-statistics';
import type { Interval } from '../conclusion';
import { growingSteps, jackknifeError, studentT } from '../statistics/basics';
import { BLOCKS, covariance, lagTotals, pairCount, type LagTotals } from './autocovariance';
import { DRIFT_POWERS } from './drift';
import { filledCells, halved, type Runs } from './runs';

export interface CorrelationTime {
  /** Infinity if the autocorrelation never dies away. */
  seconds: number;
  ci95: Interval;
  /** Of the correlated part alone. */
  variance: number;
}

/** The integral stops at this fraction of the correlated variance; an exponential tail stands for the rest. */
const CUT = 0.1;
const CLEAR_CORRELATION = 0.3;
const LEAST_PAIRS = 200;

function neighbourCorrelation({ runs }: Runs) {
  const next = lagTotals(runs, 1);
  const rho = covariance(next) / covariance(lagTotals(runs, 0));
  return { rho, pairs: pairCount(next), isReal: rho > 4 / Math.sqrt(pairCount(next)) };
}

/** Averages neighbours for as long as that lifts the correlated part out of the white noise. Null if none shows. */
function clearestGrid(finest: Runs): Runs | null {
  let best: { grid: Runs; rho: number } | null = null;
  for (let grid = finest; !best || best.rho < CLEAR_CORRELATION; grid = halved(grid)) {
    const { rho, pairs, isReal } = neighbourCorrelation(grid);
    if (grid !== finest && pairs < LEAST_PAIRS) break;
    if (isReal && rho > 1.25 * (best?.rho ?? 0)) best = { grid, rho };
    else if (best) break;
  }
  return best?.grid ?? null;
}

/** Lag 0, then every lag that has enough pairs, until well after the covariance has died away. */
export function decayingTotals({ runs }: Runs): LagTotals[] {
  const zero = lagTotals(runs, 0);
  const totals = [zero];
  let lastLag = runs.reduce((longest, run) => Math.max(longest, run.length), 0) / 3;
  for (const lag of growingSteps(lastLag, 1.12)) {
    if (lag > lastLag) break;
    const next = lagTotals(runs, lag);
    if (pairCount(next) < pairCount(zero) / 20) continue;
    totals.push(next);
    if (covariance(next) < (CUT / 2) * covariance(totals[1] ?? next)) lastLag = Math.min(lastLag, 20 + 3 * lag);
  }
  return totals;
}

type Curve = [lag: number, covariance: number][];

/** White noise adds to lag 0 alone, so the correlated variance is the first lags' decay carried back to 0. */
function correlatedVariance([zero, ...rest]: Curve, fitted: number): number {
  const total = zero?.[1] ?? NaN;
  const { b } = linearRegression(rest.slice(0, fitted).map(([lag, value]) => [lag, Math.log(value)]));
  return Number.isFinite(b) ? Math.min(total, Math.exp(b)) : total;
}

function integralCells(curve: Curve, variance: number): number {
  let area = 0;
  let [lastLag, lastRho] = [0, 1];
  for (const [lag, value] of curve.slice(1)) {
    const rho = value / variance;
    if (rho <= CUT) {
      const reach = ((lag - lastLag) * (lastRho - CUT)) / (lastRho - rho);
      return (area + (reach * (lastRho + CUT)) / 2) / (1 - CUT);
    }
    area += ((lag - lastLag) * (lastRho + rho)) / 2;
    [lastLag, lastRho] = [lag, rho];
  }
  return Infinity;
}

/** The integral of the autocorrelation, white noise aside, with a block-jackknife interval. Null for white noise. */
export function correlationTime(finest: Runs): CorrelationTime | null {
  const grid = clearestGrid(finest);
  if (!grid) return null;
  const totals = decayingTotals(grid);
  const [, first = NaN, ...later] = totals.map((each) => covariance(each));
  const fitted = Math.max(2, 1 + later.findIndex((value) => value < 0.8 * first));
  const meanRunS = (grid.stepS * sum(grid.runs.map(filledCells))) / grid.runs.length;
  const estimate = (leftOutBlock?: number) => {
    const raisedBy = (lost: number) => {
      const curve: Curve = totals.map((each) => [each.lag, covariance(each, leftOutBlock) + lost]);
      const variance = correlatedVariance(curve, fitted);
      return { variance, seconds: grid.stepS * integralCells(curve, variance) };
    };
    // Each term of the drift took with it the variance of a mean over its run, which every short lag lacks.
    const low = raisedBy(0);
    return raisedBy((DRIFT_POWERS.length * 2 * low.seconds * low.variance) / meanRunS);
  };
  const { seconds, variance } = estimate();
  const error = jackknifeError(Array.from({ length: BLOCKS }, (_, block) => Math.log(estimate(block).seconds)));
  if (!Number.isFinite(error)) return { seconds: Infinity, ci95: [0, Infinity], variance };
  const spread = Math.exp(studentT(BLOCKS - 1) * error);
  return { seconds, ci95: [seconds / spread, seconds * spread], variance };
}
