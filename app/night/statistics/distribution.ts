import { lengthMs, type Slice } from './slices';

export interface Distribution {
  min: number;
  q1: number;
  median: number;
  q3: number;
  max: number;
  mean: number;
}

/** Weighted by time. A quartile that falls exactly between two values is their mean. */
export function distributionOf(slices: Slice[]): Distribution | null {
  if (slices.length === 0) return null;
  const sorted = [...slices].sort((a, b) => a.value - b.value);
  let [min, max, totalMs, integral] = [Infinity, -Infinity, 0, 0];
  const belowMs = sorted.map((slice) => {
    min = Math.min(min, slice.min);
    max = Math.max(max, slice.max);
    integral += slice.value * lengthMs(slice);
    return (totalMs += lengthMs(slice));
  });
  const quantile = (p: number) => {
    const lower = sorted[belowMs.findIndex((ms) => ms >= p * totalMs)] as Slice;
    const upper = sorted[belowMs.findIndex((ms) => ms > p * totalMs)] as Slice;
    return (lower.value + upper.value) / 2;
  };
  return { min, q1: quantile(0.25), median: quantile(0.5), q3: quantile(0.75), max, mean: integral / totalMs };
}
