import { expect, test } from 'vitest';
import { latenessCheck } from '../../../renderer/station/lateness';

test('states that queue on a slow link are late, whatever the two clocks read', () => {
  const isLate = latenessCheck();
  expect([0, 1, 2, 3].map((second) => isLate(9e6 + second * 1000, second * 2000))).toEqual([false, false, false, true]);
});

test('a month of clock drift is not', () => {
  const isLate = latenessCheck();
  const hours = Array.from({ length: 720 }, (_, hour) => hour * 3_600_000);
  expect(hours.some((ms) => isLate(ms, ms * 1.0001))).toBe(false);
});
