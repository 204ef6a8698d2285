import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli } from '../../support/cli';
import { scratchDir } from '../../support/scratch';
import { modbusFrame, SAMPLES } from '../instruments/drivers/samples';

function decode(content, ...args) {
  const file = join(scratchDir(), 'capture');
  writeFileSync(file, content);
  const result = cli('decode', ...args, file);
  return { ...result, readings: result.stdout.split('\n').filter(Boolean).map(JSON.parse) };
}

test('prints a JSON line for each reading, and says what it rejected', () => {
  const { status, readings, stderr } = decode('1.5\nAT\n0\n2.5\n2.7', '--driver', 'text', '--quantity', 'sigmaArcsec');
  expect([status, readings]).toEqual([0, [{ sigmaArcsec: 1.5 }, { sigmaArcsec: 2.5 }]]);
  expect(stderr).toMatch(/^Readings: 2. Rejected: 2. .*\n$/);
  expect(decode('2.7', '--driver', 'text', '--explain').stderr).toMatch(/"2.7": The last line has no line ending/);
});

test('finds the Modbus map that a capture fits', () => {
  const { readings } = decode(modbusFrame(1, 4, 4, 0xff, 0xe2, 0, 120), '--driver', 'modbus');
  expect(readings).toEqual([{ temperatureC: -3, humidityPct: 12 }]);
});

test.each(['utf8', 'utf16le'])('reads a capture that an editor saved as %s', (encoding) => {
  const { message, values } = SAMPLES.rotronic;
  expect(decode(Buffer.from(`\ufeff${message.slice(0, -1)}`, encoding), '--driver', 'rotronic').readings).toEqual([
    values,
  ]);
});

test('takes the protocol from an instrument that is set up', () => {
  const settings = join(scratchDir(), 'settings.json');
  writeFileSync(settings, JSON.stringify({ instruments: { opacity: { driver: 'text', port: 'p', column: 2 } } }));
  expect(decode('a 0.06\n', '--instrument', 'opacity', '--settings', settings).readings).toEqual([{ tau225: 0.06 }]);
});

test.each([
  [['--driver', 'text', 'absent.txt'], /absent.txt: there is no such file/],
  [['--driver', 'morse', 'x'], /Allowed choices are text/],
  [['--driver', 'nmea', '--column', '2', 'x'], /column: is not used by nmea/],
  [['x'], /give --driver/],
])('%j is refused in one line', (args, message) => {
  const { status, stderr } = cli('decode', ...args);
  expect(status).toBe(1);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringMatching(message)]);
});
