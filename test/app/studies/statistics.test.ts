import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../app/common/random';
import { rankCorrelation } from '../../../app/studies/correlation/rank-correlation';
import { exponentialNoise } from '../../../app/studies/examples';
import { centredRanks, studentT } from '../../../app/studies/statistics/basics';
import { samplesPerIndependent } from '../../../app/studies/statistics/dependence';
import { times } from './seeds';

test.each([
  [3, 3.182],
  [5, 2.571],
  [11, 2.201],
  [120, 1.98],
])("Student's t with %d degrees of freedom is %d", (degrees, tabled) => {
  expect(studentT(degrees)).toBeCloseTo(tabled, 1.5);
});

test('ranks give the textbook Spearman coefficient', () => {
  // Rank differences 1, 1, 1, 1, 0: ρ = 1 − 6·4 / (5·24).
  expect(rankCorrelation([1, 2, 3, 4, 50], [20, 10, 40, 30, 41]).rho).toBeCloseTo(0.8, 12);
});

test('ranks keep order and ties, and have mean 0', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 1 }), (values) => {
      const ranks = centredRanks(values);
      expect(ranks.reduce((sum, rank) => sum + rank)).toBeCloseTo(0, 9);
      values.forEach((value, at) => expect(Math.sign(ranks[at] - ranks[0])).toBe(Math.sign(value - values[0])));
    }),
  );
});

test('one independent sample takes two correlation times for a mean, and one for a correlation', () => {
  const random = seededRandom(1);
  const [x, y] = times(2, () => times(100_000, exponentialNoise(random, 10)));
  expect(samplesPerIndependent(x) / 20).toBeCloseTo(1, 0.6);
  expect(samplesPerIndependent(x, y) / 10).toBeCloseTo(1, 0.6);
});
