import { variance } from 'simple-statistics';

export type Numbers = ArrayLike<number>;

/** NaN, which stands for "missing" throughout the studies, past either end. */
export const at = (values: Numbers, index: number): number => values[index] ?? NaN;

/** The same for inner loops, which run several times faster when it sees one kind of array only. */
export const cellAt = (values: Float64Array, index: number): number => values[index] as number;

/** Standard normal quantile of a two-sided 95 % interval. */
export const Z_95 = 1.959964;

/** Student's t at the probability of the normal quantile `z` (Cornish–Fisher): within 1 % from 3 degrees of freedom. */
export function studentT(degreesOfFreedom: number, z = Z_95): number {
  const terms = [
    (z ** 3 + z) / 4,
    (5 * z ** 5 + 16 * z ** 3 + 3 * z) / 96,
    (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / 384,
    (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / 92160,
  ];
  return terms.reduce((t, term, order) => t + term / degreesOfFreedom ** (order + 1), z);
}

/** From the estimates that each leave one part of the data out. */
export function jackknifeError(estimates: number[]): number {
  return Math.sqrt(variance(estimates) * (estimates.length - 1));
}

/** Ranks scaled to lie between −0.5 and 0.5, with mean 0. Ties share their mean rank. */
export function centredRanks(values: Numbers): Float64Array {
  const count = values.length;
  const order = Uint32Array.from({ length: count }, (_, index) => index).sort((a, b) => at(values, a) - at(values, b));
  const ranks = new Float64Array(count);
  for (let first = 0, end = 1; first < count; first = end++) {
    while (end < count && values[at(order, end)] === values[at(order, first)]) end++;
    for (let tied = first; tied < end; tied++) ranks[at(order, tied)] = (first + end) / 2 / count - 0.5;
  }
  return ranks;
}

/** Whole numbers from 1 to `last`: every one at first, then each about `growth` times the one before. */
export function growingSteps(last: number, growth: number): number[] {
  const steps = [];
  for (let step = 1; step <= last; step = Math.max(step + 1, Math.round(step * growth))) steps.push(step);
  return steps;
}

/** At most `limit` items, evenly spread. */
export function thinned<Item>(items: Item[], limit: number): Item[] {
  const stride = Math.ceil(items.length / limit);
  return items.filter((_, index) => index % stride === 0);
}
