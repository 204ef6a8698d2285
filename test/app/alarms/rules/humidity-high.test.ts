import { expect, test } from 'vitest';
import { humidityHigh } from '../../../../app/alarms/rules/humidity-high';
import { levels } from '../rig';

test('humidity is graded by the room left below saturation', () => {
  const found = [-1, 88, 89.5, 91, 96, 103].flatMap((humidityPct) => levels(humidityHigh, { humidityPct }));
  expect(found.map((text) => text.split(' ')[0])).toEqual(['clear', 'clear', 'near', 'over', 'gross', 'gross']);
  expect(levels(humidityHigh, { temperatureC: 3 })).toEqual([null]);
});
