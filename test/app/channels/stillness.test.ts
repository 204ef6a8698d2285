import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasRealData, realData } from '../../support/real-data';
import { instrument } from './rig';

/** The first minute at which any quantity is frozen, or -1. */
function frozenAt(rows, frozenAfterS = undefined) {
  const { send, channels } = instrument({ frozenAfterS });
  return rows.findIndex((values, minute) => {
    send(minute * 60, values);
    return [...channels.values()].some(({ stillness }) => stillness === 'frozen');
  });
}

const day = (valuesAt) => Array.from({ length: 1440 }, (_, minute) => valuesAt(minute));

test.each([
  ['very dry air', (minute) => ({ humidityPct: 2, temperatureC: minute % 7 }), -1],
  ['fog', (minute) => ({ humidityPct: 100, temperatureC: Math.floor(minute / 200) }), -1],
  ['fog, from a sensor with nothing else', () => ({ humidityPct: 100 }), -1],
  ['a purge each hour', (minute) => ({ humidityPct: 20 + Math.max(6, minute % 60), temperatureC: 1 }), -1],
  ['a sensor that has hung', () => ({ humidityPct: 30, temperatureC: 1 }), 60],
  ['one that has hung in dry air', () => ({ humidityPct: 2, temperatureC: 1 }), 360],
  ['humidity stuck in mid-range', (minute) => ({ humidityPct: 30, temperatureC: minute % 7 }), 360],
  ['a phase monitor that has hung', () => ({ phaseRmsDeg: 1 }), 15],
])('%s', (_, valuesAt, minute) => {
  expect(frozenAt(day(valuesAt))).toBe(minute);
});

test('the time is a setting, and null switches the check off', () => {
  const stuck = day(() => ({ phaseRmsDeg: 1 }));
  expect([frozenAt(stuck, 1800), frozenAt(stuck, null)]).toEqual([30, -1]);
});

test.skipIf(!hasRealData)('four days on Mauna Kea are never frozen, with or without the other fields', () => {
  const rows = readFileSync(realData('logs/cfht-wx.2018.07.01-04.dat'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).slice(7, 10).map(Number));
  expect(rows).toHaveLength(5760);
  const all = rows.map(([temperatureC, humidityPct, pressureHpa]) => ({ temperatureC, humidityPct, pressureHpa }));
  expect(frozenAt(all)).toBe(-1);
  expect(frozenAt(all.map(({ humidityPct }) => ({ humidityPct })))).toBe(-1);
});
