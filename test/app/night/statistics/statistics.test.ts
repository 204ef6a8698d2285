import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gapsIn } from '../../../../app/common/spans';
import { thinned } from '../../../../app/night/content/chart-data';
import { bestStretchOf } from '../../../../app/night/statistics/best-stretch';
import { distributionOf } from '../../../../app/night/statistics/distribution';
import { episodesOf } from '../../../../app/night/statistics/episodes';
import { slicesOf, summaryOfOne, totalS } from '../../../../app/night/statistics/slices';

const MIN = 60_000;
const minutes = (from, to) => ({ fromMs: from * MIN, toMs: to * MIN });
const slice = (from, to, value) => ({ ...minutes(from, to), value, min: value, max: value });
const readingsAt = (...times) =>
  times.map((minute) => summaryOfOne({ timeMs: minute * MIN, value: minute, freshS: 180 }));

/** Whole minutes of data and gaps, as slices and as one value a minute. */
const skies = fc
  .array(fc.tuple(fc.integer({ min: 1, max: 50 }), fc.option(fc.integer({ min: 1, max: 9 }), { freq: 8 })), {
    minLength: 6,
    maxLength: 12,
  })
  .map((parts) => {
    const [slices, eachMinute] = [[], []];
    for (const [length, value] of parts) {
      if (value !== null) slices.push(slice(eachMinute.length, eachMinute.length + length, value));
      eachMinute.push(...Array(length).fill(value));
    }
    return { slices, eachMinute, span: minutes(0, eachMinute.length) };
  });

test('a reading stands until the next, and before a gap for one usual interval', () => {
  expect(slicesOf(readingsAt(0, 1, 3, 4, 20, 21), minutes(0.5, 60), 99 * MIN)).toEqual([
    slice(0.5, 1, 0),
    slice(1, 3, 1),
    slice(3, 4, 3),
    slice(4, 5, 4),
    slice(20, 21, 20),
    slice(21, 22, 21),
  ]);
});

test('the latest reading stands until now only while it is live', () => {
  const endAt = (now) => slicesOf(readingsAt(0, 1), minutes(0, now), now * MIN).at(-1).toMs / MIN;
  expect([endAt(3.5), endAt(4.5)]).toEqual([3.5, 2]);
});

test('quartiles are weighted by time, not by the number of readings', () => {
  const burst = Array.from({ length: 100 }, (_, index) => slice(index / 10, (index + 1) / 10, 5));
  expect(distributionOf([...burst, slice(10, 100, 1)])).toEqual({ min: 1, q1: 1, median: 1, q3: 1, max: 5, mean: 1.4 });
  expect(distributionOf([])).toBeNull();
});

test('the median and the gaps agree with counting minute by minute', () => {
  fc.assert(
    fc.property(skies, ({ slices, eachMinute, span }) => {
      const known = eachMinute.filter((value) => value !== null).sort();
      fc.pre(known.length > 0);
      expect(distributionOf(slices).median).toBe((known[(known.length - 1) >> 1] + known[known.length >> 1]) / 2);
      expect(totalS(gapsIn(span, slices))).toBe(60 * (eachMinute.length - known.length));
    }),
  );
});

test('the best stretch is the calmest window that has no gap', () => {
  fc.assert(
    fc.property(skies, ({ slices, eachMinute, span }) => {
      const meansOver = (length) =>
        eachMinute
          .map((_, start) => eachMinute.slice(start, start + length))
          .filter((window) => window.length === length && !window.includes(null))
          .map((window) => window.reduce((a, b) => a + b) / length);
      const length = [60, 30, 10].find((each) => 2 * each <= eachMinute.length && meansOver(each).length > 0);
      const best = bestStretchOf(slices, span);
      expect(best && (best.toMs - best.fromMs) / MIN).toBe(length ?? null);
      if (length) expect(best.meanSigmaArcsec).toBeCloseTo(Math.min(...meansOver(length)), 9);
    }),
  );
});

test('thinning for a chart keeps a spike and a gap', () => {
  const slices = Array.from({ length: 43_200 }, (_, minute) => slice(minute, minute + 1, minute === 777 ? 9 : 1));
  slices.splice(20_000, 60);
  const columns = thinned(slices, 43.2 * MIN);
  expect(columns.length).toBeLessThan(1100);
  expect(Math.max(...columns.map(({ max }) => max))).toBe(9);
  expect(gapsIn(minutes(0, 43_200), columns)).toEqual([minutes(20_000, 20_060)]);
});

test('alarms are followed from rise to end, including one that was already on', () => {
  const step = (minute, id, transition, severity = 'warning') => ({ timeMs: minute * MIN, id, transition, severity });
  const transitions = [
    step(1, 'over', 'raised'),
    step(2, 'over', 'cleared'),
    step(3, 'carried', 'raised'),
    step(11, 'over', 'acknowledged'),
    step(12, 'carried', 'worsened', 'critical'),
    step(13, 'carried', 'acknowledged'),
    step(14, 'carried', 'cleared'),
    step(15, 'carried', 'raised'),
    step(16, 'ancient', 'cleared'),
  ];
  expect(episodesOf(transitions, minutes(10, 20))).toMatchObject([
    { id: 'carried', severity: 'critical', raisedAtMs: 3 * MIN, acknowledgedAtMs: 13 * MIN, clearedAtMs: 14 * MIN },
    { id: 'carried', severity: 'warning', raisedAtMs: 15 * MIN, acknowledgedAtMs: null, clearedAtMs: null },
    { id: 'ancient', raisedAtMs: null, clearedAtMs: 16 * MIN },
  ]);
});

test('a bin of sparse imported rows claims only their own time', () => {
  const bin = {
    count: 2,
    sum: 2,
    min: 1,
    max: 1,
    firstMs: 0,
    lastMs: 90 * MIN,
    untilMs: 91 * MIN,
    gapMs: 0,
    origin: 'imported',
  };
  expect(totalS(slicesOf([bin], minutes(0, 120), Infinity))).toBe(120);
});
