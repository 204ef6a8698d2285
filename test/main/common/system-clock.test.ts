import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { systemClock } from '../../../main/common/system-clock';

beforeEach(() => void vi.useFakeTimers({ now: 0 }));
afterEach(() => void vi.useRealTimers());

function timesOf(periodMs) {
  const timesMs = [];
  return { timesMs, stop: systemClock.every(periodMs, () => timesMs.push(Date.now())) };
}

test('periods of whole seconds share one timer, are never early, and leave no timer behind', async () => {
  const slow = timesOf(3000);
  await vi.advanceTimersByTimeAsync(900);
  const quick = timesOf(1000);
  expect(vi.getTimerCount()).toBe(1);
  const odd = timesOf(2500);
  await vi.advanceTimersByTimeAsync(5100);
  expect([slow, quick, odd].map(({ timesMs }) => timesMs)).toEqual([
    [3000, 6000],
    [2000, 3000, 4000, 5000, 6000],
    [3400, 5900],
  ]);
  for (const { stop } of [slow, quick, odd]) stop();
  expect(vi.getTimerCount()).toBe(0);
});

test('a task that is cancelled by another of the same tick does not run', async () => {
  const stop = systemClock.every(2000, () => cancelled.stop());
  const cancelled = timesOf(1000);
  await vi.advanceTimersByTimeAsync(5000);
  stop();
  expect(cancelled.timesMs).toEqual([]);
});
