import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hasRealData, realData } from '../../../support/real-data';
import { driverFor, splitAt } from './samples';

const FILES = {
  'davis-loop': 'davis',
  'modbus-generic': 'modbus',
  'modbus-vaisala': 'modbus',
  nmea0183: 'nmea',
  'rotronic-hc2': 'rotronic',
  'vaisala-ascii': 'vaisala-ascii',
  'vaisala-wxt': 'vaisala-wxt',
};
const QUANTITY = { humidity_pct: 'humidityPct', temperature_c: 'temperatureC', pressure_hpa: 'pressureHpa' };

const within = (expected) => ({ asymmetricMatch: (value) => Math.abs(value - expected) <= 0.01 });
const expectedOf = (row) =>
  row.expect
    ? [Object.fromEntries(Object.entries(row.expect).map(([key, value]) => [QUANTITY[key], within(value)]))]
    : [];
// The captures' expected values leave out the wind, which has tests of its own.
const withoutWind = (readings) =>
  readings
    .map((values) => Object.fromEntries(Object.entries(values).filter(([quantity]) => quantity !== 'windSpeedMps')))
    .filter((values) => Object.keys(values).length > 0);
const bytesOf = (row) => (row.hex ? Buffer.from(row.hex, 'hex') : Buffer.from(row.bytes, 'latin1'));

describe.skipIf(!hasRealData).each(Object.entries(FILES))('%s', (file, driver) => {
  const rows = () =>
    readFileSync(realData(`captures/${file}.jsonl`), 'utf8')
      .trim()
      .split('\n')
      .map(JSON.parse);

  test('every row decodes as expected: whole, byte by byte and in random chunks', () => {
    expect(rows().length).toBeGreaterThan(4);
    for (const [index, row] of rows().entries()) {
      const bytes = bytesOf(row);
      const check = (chunks) => {
        const { readings } = driverFor({ driver, map: row.profile });
        expect(withoutWind(readings(...chunks)), `row ${index + 1}`).toEqual(expectedOf(row));
      };
      check([bytes]);
      check([...bytes].map((byte) => Buffer.of(byte)));
      const stream = row.request_hex ? Buffer.concat([Buffer.from(row.request_hex, 'hex'), bytes]) : bytes;
      fc.assert(
        fc.property(fc.array(fc.nat()), (cuts) => check(splitAt(stream, cuts))),
        { numRuns: 20 },
      );
    }
  });

  test('a bad row does not spoil the next', () => {
    const streamOf = (row) => Buffer.concat([Buffer.from(row.request_hex ?? '', 'hex'), bytesOf(row)]);
    for (const map of new Set(rows().map(({ profile }) => profile))) {
      const own = rows().filter(({ profile }) => profile === map);
      expect(withoutWind(driverFor({ driver, map }).readings(...own.map(streamOf)))).toEqual(own.flatMap(expectedOf));
    }
  });
});
