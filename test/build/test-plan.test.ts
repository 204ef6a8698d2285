import { expect, test } from 'vitest';
import { summary } from '../../build/test-plan.js';

const passed = { name: 'a', state: 'passed' };
const skipped = { name: 'b', state: 'skipped', note: 'needs socat' };

test('a skipped test is named with its reason, and fails only under CI', () => {
  expect(summary([passed, skipped], { isCi: false })).toEqual({
    text: 'Skipped: b (needs socat)\n1 passed, 0 failed, 1 skipped',
    isGood: true,
  });
  expect(summary([passed, skipped], { isCi: true })).toMatchObject({
    text: expect.stringMatching(/\n1 passed, 1 failed$/),
    isGood: false,
  });
});

test('under CI, only a test of the third-party data may be skipped, and only where that data is absent', () => {
  const ofData = { name: 'c', state: 'skipped' };
  const isGood = (result, hasRealData) => summary([passed, result], { isCi: true, hasRealData }).isGood;
  expect([isGood(ofData, false), isGood(ofData, true), isGood(skipped, false)]).toEqual([true, false, false]);
});

test('a run is bad if a test failed or never finished, or if none ran', () => {
  const runs = [[passed, { name: 'c', state: 'failed' }], [passed, { name: 'd', state: 'pending' }], []];
  expect(runs.map((results) => summary(results, { isCi: false }).isGood)).toEqual([false, false, false]);
});
