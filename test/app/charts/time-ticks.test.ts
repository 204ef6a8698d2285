import fc from 'fast-check';
import { expect, test } from 'vitest';
import { timeTicks } from '../../../app/charts/time-ticks';
import { timeAt, zoomed } from '../../../renderer/history/spans';

const span = (from, to) => ({ fromMs: Date.parse(from), toMs: Date.parse(to) });

test('ticks fall on round UT times, and midnight gives the date', () => {
  expect([...timeTicks(span('2026-02-28T21:10Z', '2026-03-01T03:10Z'), 4).values()]).toEqual([
    '22:00',
    '1 Mar',
    '02:00',
  ]);
  expect([...timeTicks(span('2025-02-10', '2026-02-10'), 3).values()]).toEqual(['Jul 2025', 'Jan 2026']);
});

test('any zoom keeps the time under the pointer, and has a few ticks', () => {
  fc.assert(
    fc.property(fc.integer({ min: -20, max: 14 }), fc.integer({ min: 0, max: 100 }), (power, percent) => {
      const day = span('2026-03-01', '2026-03-02');
      const view = zoomed(day, 2 ** power, percent / 100);
      expect(Math.abs(timeAt(view, percent / 100) - timeAt(day, percent / 100))).toBeLessThan(2);
      const { size } = timeTicks(view, 10);
      expect(size >= 3 && size <= 11).toBe(true);
    }),
  );
});
