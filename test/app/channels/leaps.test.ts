import { expect, test } from 'vitest';
import { Leaps } from '../../../app/channels/leaps';
import { fakeClock } from '../../support/fake-clock';

const steady = (count, value = 1) => Array(count).fill(value);

/** The values that are taken, in order. */
function taken(values, stepMs = 1000, thenMs = 0) {
  const [clock, result] = [fakeClock(), []];
  const leaps = new Leaps(clock);
  clock.advance(60_000);
  for (const value of values) {
    clock.advance(stepMs);
    if (leaps.admits(value, stepMs, () => result.push(value))) result.push(value);
  }
  clock.advance(thenMs);
  return result;
}

test.each([
  ['a lone spike is dropped', [9, 1], [1]],
  ['so is one that the next falls far short of', [9, 1.5], [1.5]],
  ['a leap that the next bears out is taken', [9, 1.6, 20], [9, 1.6, 20]],
  ['a second leap is not kept back', [9, 30], [9, 30]],
  ['three times the highest is no leap', [3], [3]],
  ['the highest of the last eight counts', [2, ...steady(7), 5], [2, ...steady(7), 5]],
  ['the one before those does not', [2, ...steady(8), 5], [2, ...steady(8)]],
])('after eight steady readings, %s', (_, values, expected) => {
  expect(taken([...steady(8), ...values], 1000, 1000).slice(8)).toEqual(expected);
});

test.each([
  ['too few readings', 7, 1000, true],
  ['a burst', 8, 142, true],
  ['a second of readings', 11, 100, false],
  ['the slowest monitor that can be waited for', 8, 5500, false],
  ['a slower one', 8, 5501, true],
])('after %s, a leap is taken at once: %#', (_, count, stepMs, isTaken) => {
  expect(taken([...steady(count), 9], stepMs).includes(9)).toBe(isTaken);
});

test.each([
  [500, 1500],
  [1000, 2000],
])('at steps of %d ms, a leap that nothing follows is taken after %d ms', (stepMs, waitMs) => {
  const lastAfter = (thenMs) => taken([...steady(8), 9], stepMs, thenMs).at(-1);
  expect([lastAfter(waitMs - 1), lastAfter(waitMs)]).toEqual([1, 9]);
  expect(taken([...steady(8), 9, 1], stepMs, 10 * waitMs)).not.toContain(9);
});
