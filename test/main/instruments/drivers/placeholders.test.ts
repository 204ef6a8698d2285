import { expect, test } from 'vitest';
import { davisPacket, driverFor, modbusFrame } from './samples';

const textFrame = (quantity, line, unit = undefined) =>
  driverFor({ driver: 'text', quantity, unit }).frames(`${line}\r\n`)[0];

test.each(['tau225', 'pwvMm', 'phaseRmsDeg', 'pathRmsUm', 'sigmaArcsec'])(
  'a %s of next to 0 is missing',
  (quantity) => {
    for (const line of ['1.4e-45', '1e-9', '0.000001', '0.0001'])
      expect(textFrame(quantity, line), line).toMatchObject({ verdict: 'empty', voided: [quantity] });
  },
);

test.each([
  ['tau225', 0.004],
  ['pwvMm', 0.01],
  ['phaseRmsDeg', 0.005],
  ['pathRmsUm', 0.3],
  ['sigmaArcsec', 0.002],
  ['phaseDeg', 1e-9],
  ['windSpeedMps', 0],
])('a %s of %d is a reading', (quantity, value) => {
  expect(textFrame(quantity, value).values).toEqual({ [quantity]: value });
});

test('a value is judged once its unit is converted', () => {
  expect(textFrame('phaseRmsDeg', '0.0002', 'rad').values.phaseRmsDeg).toBeCloseTo(0.01146, 5);
});

test.each([
  ['xy-md02', [1, 4, 4, 0, 215, 0, 0], { temperatureC: 21.5 }, ['humidityPct']],
  ['humidity-first', [1, 3, 4, 0, 0, 0, 215], { temperatureC: 21.5 }, ['humidityPct']],
  ['vaisala', [240, 3, 8, 0, 0, 0, 0, 0, 0, 0xc0, 0x40], { temperatureC: -3 }, ['humidityPct']],
  ['vaisala', [240, 3, 8, 0, 0, 0x80, 0, 0, 0, 0xc0, 0x40], { temperatureC: -3 }, ['humidityPct']],
  ['vaisala', [240, 3, 8, 0, 1, 0, 0, 0, 0, 0xc0, 0x40], { temperatureC: -3 }, ['humidityPct']],
  ['humidity-first', [1, 3, 4, 0, 1, 0, 0], { humidityPct: 0.1, temperatureC: 0 }, undefined],
])('a Modbus humidity of exactly 0 is missing, but no temperature is (%s, %j)', (map, bytes, values, voided) => {
  const [frame] = driverFor({ driver: 'modbus', map }, 'humidity').frames(modbusFrame(...bytes));
  expect([frame.values, frame.voided]).toEqual([values, voided]);
});

test.each([
  [0, undefined],
  [1, 1],
])('a Davis humidity of %d gives %s', (sent, humidityPct) => {
  const [values] = driverFor({ driver: 'davis' }, 'humidity').readings(davisPacket(sent));
  expect([values.humidityPct, values.temperatureC]).toEqual([humidityPct, -3]);
});
