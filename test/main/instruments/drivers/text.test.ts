import { expect, test } from 'vitest';
import { driverFor } from './samples';

const text = (options = {}) => driverFor({ driver: 'text', ...options });

test.each([
  ['1.84', {}, { phaseRmsDeg: 1.84 }],
  ['\0  +1.84e0 \t', {}, { phaseRmsDeg: 1.84 }],
  ['RMS = 1.84 deg', {}, { phaseRmsDeg: 1.84 }],
  ['1.84°', {}, { phaseRmsDeg: 1.84 }],
  ['1.84Â°', {}, { phaseRmsDeg: 1.84 }],
  ['0.6"', { quantity: 'sigmaArcsec' }, { sigmaArcsec: 0.6 }],
  ['0.12', { quantity: 'pathRmsUm', unit: 'mm' }, { pathRmsUm: 120 }],
  ['-170.5', { quantity: 'phaseDeg' }, { phaseDeg: -170.5 }],
  ['1,84', { decimalComma: true }, { phaseRmsDeg: 1.84 }],
  ['1 Mar 2026 10:00:00 UT,,1.84', { column: 3 }, { phaseRmsDeg: 1.84 }],
  ['2026-03-01  10:00:00  1.84', { column: 3 }, { phaseRmsDeg: 1.84 }],
  ['"a";"1.84"', { column: 2 }, { phaseRmsDeg: 1.84 }],
  ['10:00:00,5 n=60,rms: 1.84', { label: 'rms' }, { phaseRmsDeg: 1.84 }],
  ['maxrms 9 rms 1.84', { label: 'RMS' }, { phaseRmsDeg: 1.84 }],
  [
    'tau=0.061\t26.6 F',
    {
      fields: [
        { quantity: 'tau225', label: 'tau' },
        { quantity: 'temperatureC', column: 2, unit: 'F' },
      ],
    },
    { tau225: 0.061, temperatureC: -3 },
  ],
])('%j with %j', (line, options, values) => {
  expect(text(options).readings(`${line}\r\n`)).toEqual([values]);
});

test.each([
  ['0', {}, /cannot be 0/],
  ['-1', {}, /cannot be -1/],
  ['1e999', {}, /cannot be/],
  ['0x10', {}, /no number/],
  ['AT', {}, /no number/],
  ['Phase monitor 2.1', {}, /not a bare number/],
  ['ERR 3', {}, /reports “ERR 3”/],
  ['2.752.80', {}, /no number/],
  ['1,84', {}, /decimal comma/],
  ['rms=1,84', { label: 'rms' }, /decimal comma/],
  ['10:00;1,84;7', { column: 2 }, /decimal comma/],
  ['0.9 arcsec', {}, /unit is arcsec, but deg is set/],
  ['1.\xfe84', {}, /not text/],
  ['1,,3', { column: 2 }, /missing/],
  ['1\t\t3', { column: 2 }, /missing/],
  ['1 2', { column: 3 }, /no column 3/],
  ['7 1.87 1.9', { column: 2, columnCount: 2 }, /3 columns, not 2/],
  ['rms=1.8 rms=1.9', { label: 'rms' }, /twice/],
  ["RH= 12.5 %RH T= 3.0 'C", { column: 1 }, /weather sensor/],
])('%j with %j is no reading', (line, options, reason) => {
  expect(text(options).frames(`${line}\n`)).toMatchObject([{ values: {}, reason: expect.stringMatching(reason) }]);
});

test('drops a line whose start was missed, and one that is too long, and never ends a line itself', () => {
  const driver = text();
  driver.cut();
  expect(driver.readings('75\n2.75\n', `${' '.repeat(2000)}3\n`, '2.8')).toEqual([{ phaseRmsDeg: 2.75 }]);
});

test('a digit amid noise is not a reading, but a full line after it is', () => {
  expect(text().readings('\x9c\xe0\n5\n2.5\n5\n')).toEqual([{ phaseRmsDeg: 2.5 }, { phaseRmsDeg: 5 }]);
});

test('polls, and passes over the echo and the prompt', () => {
  const driver = text({ poll: '1\r' });
  driver.poll();
  expect(driver.sent).toEqual(['1\r']);
  expect(driver.readings('1\r\n> 2.5\r\n')).toEqual([{ phaseRmsDeg: 2.5 }]);
});
