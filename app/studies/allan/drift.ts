import { cellAt } from '../statistics/basics';

export const DRIFT_POWERS = [0, 1, 2];

/** What is left below this fraction of the data's power is rounding error, which must not pass for noise. */
const ROUNDING = 1e-22;

function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let cell = 0; cell < one.length; cell++) sum += cellAt(one, cell) * cellAt(other, cell) || 0;
  return sum;
}

function lessItsPartAlong(values: Float64Array, basis: Float64Array): Float64Array {
  const share = dot(values, basis) / dot(basis, basis) || 0;
  return values.map((value, cell) => value - share * cellAt(basis, cell));
}

/** Subtracts the least-squares quadratic, by Gram–Schmidt over the cells that are not NaN. */
export function removeDrift(run: Float64Array): Float64Array {
  const bases: Float64Array[] = [];
  for (const power of DRIFT_POWERS) {
    const term = run.map((value, cell) => (Number.isNaN(value) ? NaN : (cell / run.length - 0.5) ** power));
    bases.push(bases.reduce(lessItsPartAlong, term));
  }
  const rest = bases.reduce(lessItsPartAlong, run);
  return dot(rest, rest) > ROUNDING * dot(run, run) ? rest : rest.map((value) => value * 0);
}
