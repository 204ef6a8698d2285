import { cellAt, growingSteps } from '../statistics/basics';
import { filledCells, type Runs } from './runs';

export interface AllanPoint {
  averagingS: number;
  deviation: number;
  /** One standard error as a fraction of the deviation, were the noise white. */
  relativeError: number;
}

const LEAST_INDEPENDENT_PAIRS = 6;

function runningTotals(run: Float64Array) {
  const sums = new Float64Array(run.length + 1);
  const counts = new Float64Array(run.length + 1);
  run.forEach((value, cell) => {
    sums[cell + 1] = cellAt(sums, cell) + (value || 0);
    counts[cell + 1] = cellAt(counts, cell) + (Number.isNaN(value) ? 0 : 1);
  });
  return { sums, counts, length: run.length };
}

/** The overlapping Allan deviation. Nothing is filled in: a window that is half empty, or worse, is left out. */
export function allanDeviation({ stepS, runs }: Runs): AllanPoint[] {
  const totals = runs.map(runningTotals);
  const filled = runs.reduce((sum, run) => sum + filledCells(run), 0);
  return growingSteps(filled / LEAST_INDEPENDENT_PAIRS, 1.5).flatMap((width) => {
    let squares = 0;
    let pairs = 0;
    for (const { sums, counts, length } of totals) {
      for (let middle = width; middle + width <= length; middle++) {
        const before = cellAt(counts, middle) - cellAt(counts, middle - width);
        const after = cellAt(counts, middle + width) - cellAt(counts, middle);
        if (2 * Math.min(before, after) <= width) continue;
        const sum = cellAt(sums, middle);
        squares += ((cellAt(sums, middle + width) - sum) / after - (sum - cellAt(sums, middle - width)) / before) ** 2;
        pairs++;
      }
    }
    const independent = pairs / width;
    if (independent < LEAST_INDEPENDENT_PAIRS) return [];
    const deviation = Math.sqrt(squares / pairs / 2);
    return { averagingS: width * stepS, deviation, relativeError: Math.sqrt(0.5 / independent) };
  });
}

/** On log–log axes, by weighted least squares. White noise gives −0.5. */
export function allanSlope(points: AllanPoint[]): number | null {
  if (points.length < 3) return null;
  // The floor keeps the shortest times, where uneven sampling distorts most, from deciding alone.
  const weightOf = (point: AllanPoint) => 1 / (point.relativeError ** 2 + 0.03 ** 2);
  const total = (term: (x: number, y: number) => number) =>
    points.reduce((sum, p) => sum + weightOf(p) * term(Math.log(p.averagingS), Math.log(p.deviation)), 0);
  const meanX = total((x) => x) / total(() => 1);
  return total((x, y) => (x - meanX) * y) / total((x) => (x - meanX) ** 2);
}
