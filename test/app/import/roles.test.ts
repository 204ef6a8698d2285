import { expect, test } from 'vitest';
import { roleOf, withRole } from '../../../app/import/roles';

const SHOWN = {
  time: { columns: [2] },
  sources: [
    { quantity: 'humidityPct', column: 3 },
    { quantity: 'temperatureC', column: 4 },
  ],
};

test('each column shows its role', () => {
  expect([1, 2, 3].map((column) => roleOf(SHOWN, column))).toEqual(['', 'time', 'humidityPct']);
});

test('a quantity moves to its new column, without the old one’s unit', () => {
  expect(withRole({ zone: 'UTC', units: { temperatureC: 'F' } }, SHOWN, 3, 'temperatureC')).toEqual({
    zone: 'UTC',
    time: '2',
    columns: { humidityPct: 'none', temperatureC: '3' },
    units: {},
  });
});

test('a second choice made before the preview catches up keeps the first', () => {
  const options = withRole(withRole({}, SHOWN, 5, 'humidityPct'), SHOWN, 1, 'time');
  expect(withRole(options, SHOWN, 6, 'tau225')).toMatchObject({ time: '1,2', columns: { humidityPct: '5' } });
});

test('time columns gather in the file’s order', () => {
  expect(withRole({}, SHOWN, 1, 'time').time).toBe('1,2');
  expect(withRole({}, SHOWN, 2, '').time).toBeUndefined();
});
