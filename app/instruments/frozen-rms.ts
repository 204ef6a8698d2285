import type { Values } from '../quantities/values';
import { Freshness } from './freshness';

const RMS_QUANTITIES = ['phaseRmsDeg', 'pathRmsUm', 'sigmaArcsec'] as const;

/**
 * Returns a function that takes a frozen rms out of successive rows of a log or capture, and says whether it did.
 * A column that has hardly ever changed may have been written by hand, so it is left alone.
 */
export function frozenRmsFilter(frozenAfterS?: number | null): (timeMs: number, values: Values) => boolean {
  let freshness = new Freshness(frozenAfterS);
  let lastMs = -Infinity;
  return (timeMs, values) => {
    const quantity = RMS_QUANTITIES.find((each) => each in values);
    if (!quantity) return false;
    if (timeMs < lastMs) freshness = new Freshness(frozenAfterS);
    freshness.add((lastMs = timeMs), { [quantity]: values[quantity] });
    if (!freshness.isFrozen(quantity) || !freshness.isRepeating(quantity)) return false;
    delete values.phaseRmsDeg;
    delete values.pathRmsUm;
    delete values.sigmaArcsec;
    return true;
  };
}
