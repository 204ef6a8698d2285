import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ticksThatFit, valueTicks } from '../../../app/charts/value-ticks';

test('ticks are round, and a short axis keeps its ends', () => {
  const ticks = valueTicks(0, 0.075);
  expect(ticks.map(({ label }) => label)).toEqual(['0.00', '0.02', '0.04', '0.06', '0.08']);
  expect(ticksThatFit(ticks, 3).map(({ label }) => label)).toEqual(['0.00', '0.04', '0.08']);
  expect(ticksThatFit(ticks, -1).map(({ label }) => label)).toEqual(['0.00', '0.08']);
});

test('a few ticks enclose any range', () => {
  fc.assert(
    fc.property(fc.integer({ min: -500, max: 9000 }), fc.integer({ min: 1, max: 36_000 }), (from, length) => {
      const ticks = valueTicks(from / 100, (from + length) / 100);
      expect(ticks[0].value).toBeLessThan(from / 100 + 1e-9);
      expect(ticks.at(-1).value).toBeGreaterThan((from + length) / 100 - 1e-9);
      expect(ticks.length).toBeLessThanOrEqual(7);
    }),
  );
});
