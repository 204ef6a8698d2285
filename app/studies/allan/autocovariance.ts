import { cellAt } from '../statistics/basics';

export const BLOCKS = 16;

/** The lagged products at one lag, totalled by consecutive block of the data so that a block can be left out. */
export interface LagTotals {
  lag: number;
  sums: Float64Array;
  pairs: Float64Array;
}

/** Uses only the pairs whose cells both hold a sample, so gaps neither dilute nor shift anything. */
export function lagTotals(runs: Float64Array[], lag: number): LagTotals {
  const blockCells = Math.ceil(runs.reduce((sum, run) => sum + run.length, 0) / BLOCKS);
  const totals = { lag, sums: new Float64Array(BLOCKS), pairs: new Float64Array(BLOCKS) };
  let offset = 0;
  for (const run of runs) {
    for (let cell = 0; cell + lag < run.length;) {
      const block = Math.floor((offset + cell) / blockCells);
      let sum = cellAt(totals.sums, block);
      let pairs = cellAt(totals.pairs, block);
      for (const end = Math.min(run.length - lag, (block + 1) * blockCells - offset); cell < end; cell++) {
        const product = cellAt(run, cell) * cellAt(run, cell + lag);
        if (Number.isNaN(product)) continue;
        sum += product;
        pairs++;
      }
      totals.sums[block] = sum;
      totals.pairs[block] = pairs;
    }
    offset += run.length;
  }
  return totals;
}

const total = (byBlock: Float64Array, leftOut: number) =>
  byBlock.reduce((sum, value, block) => (block === leftOut ? sum : sum + value), 0);

export const pairCount = ({ pairs }: LagTotals): number => total(pairs, -1);

export const covariance = ({ sums, pairs }: LagTotals, leftOutBlock = -1): number =>
  total(sums, leftOutBlock) / total(pairs, leftOutBlock);
