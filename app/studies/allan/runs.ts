import { MAX_SERIES_ROWS } from '../../import/limits';
import { unwrap } from '../../refraction/raw-phase';
import { at, type Numbers } from '../statistics/basics';
import { removeDrift } from './drift';

export const SERIES_KINDS = ['signal', 'phaseDeg', 'pathUm'] as const;
export type SeriesKind = (typeof SERIES_KINDS)[number];

/** Samples in any order, at any spacing. */
export interface TimeSeries {
  kind: SeriesKind;
  timesS: Numbers;
  values: Numbers;
  /** One whole turn of phase, as a path. */
  turnUm?: number;
}

/** Stretches of data on one even grid, each less its own drift. NaN marks a cell with no sample. */
export interface Runs {
  stepS: number;
  runs: Float64Array[];
}

export const MAX_SAMPLES = MAX_SERIES_ROWS;
const MAX_CELLS = 4 * MAX_SAMPLES;
/** A quadratic follows a satellite's daily swing to about 10 µm for this long. */
const LONGEST_PHASE_RUN_S = 3600;
const LEAST_RUN_SAMPLES = 16;

function inTimeOrder(series: TimeSeries): TimeSeries {
  const { timesS, values } = series;
  const order = Uint32Array.from({ length: timesS.length }, (_, index) => index);
  if (order.every((index) => !(at(timesS, index) < at(timesS, index - 1)))) return series;
  order.sort((a, b) => at(timesS, a) - at(timesS, b));
  const pick = (from: Numbers) => Float64Array.from(order, (index) => at(from, index));
  return { ...series, timesS: pick(timesS), values: pick(values) };
}

/** The sampler's own period; or, for uneven samples, three mean spacings, so that few cells are empty. */
function stepOf(timesS: Numbers): number {
  const waits = Float64Array.from(timesS, (timeS, index) => timeS - at(timesS, index - 1))
    .filter((waitS) => waitS > 0)
    .sort();
  const medianS = at(waits, waits.length >> 1);
  const regular = waits.filter((waitS) => Math.abs(waitS / medianS - 1) < 0.25);
  const meanS = (some: Float64Array) => some.reduce((sum, waitS) => sum + waitS, 0) / some.length;
  return regular.length > 0.75 * waits.length
    ? meanS(regular)
    : 3 * meanS(waits.filter((waitS) => waitS < 10 * medianS));
}

/** Index ranges. A stare goes on across a short gap; phase may have slipped whole turns in it. */
function splitAtGaps({ kind, timesS }: TimeSeries, stepS: number): [number, number][] {
  const isPhase = kind !== 'signal';
  const longestGapS = isPhase ? Math.max(5, 2.5 * stepS) : Math.max(600, 100 * stepS);
  const longestRunS = isPhase ? Math.max(LONGEST_PHASE_RUN_S, 200 * stepS) : Infinity;
  const ranges: [number, number][] = [];
  for (let first = 0, end = 1; end <= timesS.length; end++) {
    if (at(timesS, end) - at(timesS, end - 1) <= longestGapS) continue;
    const parts = Math.max(1, Math.ceil((at(timesS, end - 1) - at(timesS, first)) / longestRunS));
    const edge = (part: number) => first + Math.round(((end - first) * part) / parts);
    for (let part = 0; part < parts; part++) ranges.push([edge(part), edge(part + 1)]);
    first = end;
  }
  return ranges.filter(([first, end]) => end - first >= LEAST_RUN_SAMPLES);
}

export function runsOf(unordered: TimeSeries): Runs {
  const series = inTimeOrder(unordered);
  const { kind, timesS, values } = series;
  const stepS = stepOf(timesS);
  if (Number.isNaN(stepS)) return { stepS, runs: [] };
  const turn = { signal: undefined, phaseDeg: 360, pathUm: series.turnUm }[kind];
  let cellCount = 0;
  const runs = splitAtGaps(series, stepS).map(([first, end]) => {
    const cellOf = (index: number) => Math.round((at(timesS, index) - at(timesS, first)) / stepS);
    const length = cellOf(end - 1) + 1;
    cellCount += length;
    if (cellCount > MAX_CELLS) throw new Error('The series is nearly all gaps: study one stretch of it at a time');
    const sums = new Float64Array(length);
    const counts = new Uint32Array(length);
    for (let index = first, value = 0; index < end; index++) {
      const measured = at(values, index) - at(values, first);
      value = turn ? unwrap(measured, value, turn) : measured;
      const cell = cellOf(index);
      sums[cell] = at(sums, cell) + value;
      counts[cell] = at(counts, cell) + 1;
    }
    return removeDrift(sums.map((sum, cell) => sum / at(counts, cell)));
  });
  return { stepS, runs };
}

export function filledCells(run: Float64Array): number {
  return run.reduce((count, value) => (Number.isNaN(value) ? count : count + 1), 0);
}

/** The same data in cells twice as wide. */
export function halved({ stepS, runs }: Runs): Runs {
  const meanOf = (a: number, b: number) => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : (a + b) / 2);
  const halve = (run: Float64Array) =>
    new Float64Array(run.length >> 1).map((_, cell) => meanOf(at(run, 2 * cell), at(run, 2 * cell + 1)));
  return { stepS: 2 * stepS, runs: runs.map(halve) };
}
