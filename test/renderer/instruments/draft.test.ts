import { expect, test } from 'vitest';
import { draftOf, settingsOf } from '../../../renderer/instruments/draft';

const WIRE = { port: 'p', baud: 1200, framing: '7E1' };
const ARM = { offsetQV: 0.1, offsetIV: 0, gainQ: 1, gainI: 2 };
const FIELDS = [
  { quantity: 'pathRmsUm', unit: 'mm', column: 2 },
  { quantity: 'tau225', label: 'tau' },
];

test.each([
  { driver: 'text', quantity: 'sigmaArcsec', label: 'rms', poll: '\x05\\r?\r\n', pollEveryS: 5, frozenAfterS: null },
  { driver: 'text', quantity: 'phaseDeg', poll: '\r' },
  { driver: 'text', fields: FIELDS, columnCount: 4, decimalComma: true, poll: 'R', staleAfterS: 9 },
  { driver: 'vaisala-ascii', poll: null, address: 0, frozenAfterS: 60 },
  {
    driver: 'modbus',
    map: { function: 4, registers: [{ quantity: 'humidityPct', register: 7, type: 'uint16', scale: 1 }] },
  },
  { driver: 'adam-4017', arms: [ARM, ARM], wavelengthUm: 25_000 },
])('the form loses nothing of %j', (settings) => {
  expect(settingsOf(draftOf('phase', { ...WIRE, ...settings }))).toEqual({ ...WIRE, ...settings });
});

test('it saves no key that the chosen driver or link does not use', () => {
  const draft = draftOf('humidity', { ...WIRE, driver: 'text', column: 2, poll: 'R' });
  expect(settingsOf({ ...draft, driver: 'nmea', port: ' tcp://moxa:4001 ' })).toEqual({
    driver: 'nmea',
    port: 'tcp://moxa:4001',
  });
});
