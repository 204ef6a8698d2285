import { expect, test } from 'vitest';
import { dew } from '../../../../app/alarms/rules/dew';
import { levels } from '../rig';

test('the margin to the dew point is graded, and bone-dry air is safe', () => {
  const found = [-0.5, 50, 90, 97, 102].flatMap((humidityPct) => levels(dew, { humidityPct, temperatureC: 2 }));
  expect(found.map((text) => text.split(' ')[0])).toEqual(['clear', 'clear', 'over', 'gross', 'gross']);
  expect(levels(dew, { humidityPct: 99 })).toEqual([null]);
});
