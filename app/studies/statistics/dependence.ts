import { at, growingSteps, type Numbers } from './basics';

function laggedProduct(values: Numbers, lag: number): number {
  let sum = 0;
  for (let index = lag; index < values.length; index++) sum += at(values, index) * at(values, index - lag);
  return sum;
}

/**
 * How many neighbouring samples are worth one independent one (Bartlett): for the mean of one series, or for the
 * correlation of two. Each has mean 0. The sum ends where an autocorrelation first reaches 0, since the rest is noise.
 */
export function samplesPerIndependent(...series: [Numbers] | [Numbers, Numbers]): number {
  const powers = series.map((values) => laggedProduct(values, 0));
  let area = 0;
  let before = { lag: 0, product: 1 };
  for (const lag of growingSteps(series[0].length / 2, 1.2)) {
    const each = series.map((values, index) => Math.max(0, laggedProduct(values, lag) / at(powers, index) || 0));
    const product = each.reduce((one, other) => one * other);
    area += (lag - before.lag) * (product + before.product);
    if (product === 0) break;
    before = { lag, product };
  }
  return Math.max(1, area);
}
