export interface Tick {
  value: number;
  label: string;
}

const ROUGH_STEPS = 5;

/** A few round values that enclose the range. */
export function valueTicks(min: number, max: number): Tick[] {
  const rough = (max - min) / ROUGH_STEPS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const [first, last] = [Math.floor(min / step + 1e-9), Math.ceil(max / step - 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const value = (first + index) * step;
    return { value, label: value.toFixed(decimals) };
  });
}

/** Evenly spaced ticks, with both ends, for an axis that has room for `mostSteps` between labels. */
export function ticksThatFit(ticks: Tick[], mostSteps: number): Tick[] {
  const steps = ticks.length - 1;
  let stride = 1;
  while (stride < steps && (steps % stride !== 0 || steps / stride > mostSteps)) stride++;
  return ticks.filter((_, index) => index % stride === 0);
}
