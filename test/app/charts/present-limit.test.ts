import { expect, test } from 'vitest';
import { historyPanels } from '../../../app/charts/history-panels';

test('a new target’s critical σ is drawn from now to the edge, before any reading has come', () => {
  const line = (value) => [0, 1000].map((timeMs) => [timeMs, value, value, value]);
  const bands = [{ name: 'b', signal: line(99), critical: line(0.5) }];
  const history = { fromMs: 0, toMs: 3000, sigma: line(0.4), humidity: [], tau225: [], windSpeedMps: [], bands };
  const { steps } = historyPanels(history, [{ name: 'b', criticalSigmaArcsec: 0.9 }], 1500)[1].lines[1];
  expect(steps.slice(-2)).toMatchObject([
    { toMs: 1500, value: 0.5 },
    { fromMs: 1500, toMs: 3000, value: 0.9 },
  ]);
});

test('the last target’s critical σ stops at a slew to one that has none', () => {
  const line = (value) => [0, 1000].map((timeMs) => [timeMs, value, value, value]);
  const bands = [{ name: 'b', signal: line(99), critical: line(0.5) }];
  const history = { fromMs: 0, toMs: 3000, sigma: line(0.4), humidity: [], tau225: [], windSpeedMps: [], bands };
  const endMs = (criticalSigmaArcsec) =>
    historyPanels(history, [{ name: 'b', criticalSigmaArcsec }], 1500)[1].lines[1].steps.at(-1).toMs;
  expect([endMs(0.5), endMs(null)]).toEqual([3000, 1500]);
});
