import { expect, test } from 'vitest';
import { humidityVarying } from '../../../../app/alarms/rules/humidity-varying';
import { levels } from '../rig';

test('varying humidity is only ever an advisory, and needs a live humidity', () => {
  const found = [1.1, 5.1, 12].flatMap((humiditySdPct) => levels(humidityVarying, { humidityPct: 30, humiditySdPct }));
  expect(found).toEqual(['clear advisory', 'over advisory', 'gross advisory']);
  expect(levels(humidityVarying, { humiditySdPct: 1 })).toEqual([null]);
});
