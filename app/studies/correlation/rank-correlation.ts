import type { Interval } from '../conclusion';
import { at, centredRanks, jackknifeError, studentT, Z_95, type Numbers } from '../statistics/basics';
import { samplesPerIndependent } from '../statistics/dependence';

const BLOCKS = 12;

/** Pearson's coefficient from sums, so that a block can be taken out of them. */
export class Moments {
  n = 0;
  x = 0;
  y = 0;
  xx = 0;
  yy = 0;
  xy = 0;

  add(x: number, y: number, sign = 1): void {
    this.n += sign;
    this.x += sign * x;
    this.y += sign * y;
    this.xx += sign * x * x;
    this.yy += sign * y * y;
    this.xy += sign * x * y;
  }

  correlation(): number {
    const { n, x, y, xx, yy, xy } = this;
    const spread = (n * xx - x * x) * (n * yy - y * y);
    return spread > 1e-9 ? Math.max(-1, Math.min(1, (n * xy - x * y) / Math.sqrt(spread))) : 0;
  }
}

function momentsOf(x: Numbers, y: Numbers): Moments {
  const moments = new Moments();
  for (let index = 0; index < x.length; index++) moments.add(at(x, index), at(y, index));
  return moments;
}

const fisherZ = (rho: number) => Math.atanh(rho * (1 - 1e-9));

function blockError(x: Numbers, y: Numbers): number {
  const edge = (block: number) => Math.round((x.length * block) / BLOCKS);
  const eachLeftOut = Array.from({ length: BLOCKS }, (_, block) => {
    const moments = momentsOf(x, y);
    for (let index = edge(block); index < edge(block + 1); index++) moments.add(at(x, index), at(y, index), -1);
    return fisherZ(moments.correlation());
  });
  return jackknifeError(eachLeftOut);
}

export interface RankCorrelation {
  rho: number;
  interval: Interval;
  /** How many independent pairs these are worth. */
  effectiveCount: number;
}

/**
 * Spearman's ρ of two series in time order. The interval is the wider of two: Bartlett's, which holds when the series
 * are only a few correlation times long, and a block jackknife's, which also catches weather slower than a daily cycle.
 */
export function rankCorrelation(one: Numbers, other: Numbers, z = Z_95): RankCorrelation {
  const [x, y] = [centredRanks(one), centredRanks(other)];
  const rho = momentsOf(x, y).correlation();
  const effectiveCount = x.length / samplesPerIndependent(x, y);
  const bartlett = z * Math.sqrt(1.06 / Math.max(0.1, effectiveCount - 3));
  const halfWidth = Math.max(bartlett, studentT(BLOCKS - 1, z) * blockError(x, y));
  const centre = fisherZ(rho);
  return { rho, interval: [Math.tanh(centre - halfWidth), Math.tanh(centre + halfWidth)], effectiveCount };
}

export const excludesZero = ([low, high]: Interval): boolean => low > 0 || high < 0;
