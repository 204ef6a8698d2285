import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { instrumentSchema } from '../../../../app/instruments/settings';
import { cli } from '../../../support/cli';
import { scratchDir } from '../../../support/scratch';
import { bytesOf, driverFor, modbusFrame, nmeaSentence, rotronicReply } from './samples';

const ROWS = readFileSync(join(import.meta.dirname, 'faulty-lines.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((row) => JSON.parse(row));

/** The readings that each row's `right` describes. */
const RIGHT = [
  [],
  [],
  [],
  [{ temperatureC: -3, humidityPct: 95 }],
  [{ humidityPct: 95 }],
  [{ humidityPct: 95 }],
  [],
  [],
  [],
  [],
  [],
  [],
  [{ temperatureC: -3.2 }, { humidityPct: 89 }],
  [{ temperatureC: -3.2 }],
  [{ temperatureC: -3 }],
  [{ temperatureC: -3.15 }],
  [{ humidityPct: 12.5 }],
  [{ humidityPct: 12.5 }],
  [{ humidityPct: 12 }],
  [{ humidityPct: 12.5 }],
  [{ phaseRmsDeg: 1.84 }],
  [{ temperatureC: -3.2, humidityPct: 95 }],
];

test.each(ROWS.map((row, index) => [row.why, row, RIGHT[index]]))('decode: %s', (_, row, right) => {
  const file = join(scratchDir(), 'capture');
  writeFileSync(file, row.hex ? Buffer.from(row.hex.replaceAll(' ', ''), 'hex') : bytesOf(row.latin1));
  const flags = Object.entries(row.settings).flatMap(([key, value]) => [`--${key}`, `${value}`]);
  const { status, stdout, stderr } = cli('decode', '--driver', row.driver, ...flags, file);
  expect([
    status,
    stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line)),
  ]).toEqual([0, right]);
  // Whatever is left out is explained.
  expect(stderr !== '').toBe(right.length < (Array.isArray(row.got) ? row.got.length : 0));
});

const driver = (settings) => driverFor(instrumentSchema.parse({ port: 'p', driver: 'text', ...settings }));
const RMS = { label: 'rms' };
const rms = (...values) => values.map((phaseRmsDeg) => ({ phaseRmsDeg }));
const KINDS = 'MET,95\nWND,20\nMET,94\n';
const TWO_HUMIDITIES = nmeaSentence('IIXDR,H,95,P,A') + nmeaSentence('IIXDR,H,20,P,B');
const oneRegister = (type) => ({
  driver: 'modbus',
  map: {
    registers: [
      { quantity: 'humidityPct', register: 0, scale: 0.1 },
      { quantity: 'temperatureC', register: 1, type, scale: 0.01 },
    ],
  },
});

test.each([
  ['usual markers', {}, '99.99\n-9999\n999.9\n9.9\n', rms(9.9)],
  ['a marker before conversion', { quantity: 'pathUm', unit: 'mm' }, '-9999\n-9.999\n', [{ pathUm: -9999 }]],
  ['a site’s markers', { unit: 'rad', missing: [0.5, 'BAD'] }, '0.50\nBAD\n', []],
  [
    'a site’s marker in °F',
    { driver: 'vaisala-ascii', missing: [-40.5] },
    "RH= 9 %RH T=-40.5 'F\n",
    [{ humidityPct: 9 }],
  ],
  ['other units', RMS, 'rms=2 mrad\nrms=2mrad\nrms=2 furlongs\nrms=2 (rad)\n', []],
  [
    'words that are not units',
    RMS,
    'rms=2 ok\nrms=3 LOCKED\nrms=4 n 60\nrms 5 err 0.1\nrms=6 ERROR=0\n',
    rms(2, 3, 4, 5, 6),
  ],
  ['ordinary words', RMS, 'rms=1 nominal\nrms 2 locked\nrms=3 success\nrms 4 cycles 60\n', rms(1, 2, 3, 4)],
  ['more units', RMS, 'rms=2 cycles\nrms 2 fringes\nrms=2 rad/s\nrms=2 lambda\nrms=0.05 radians\n', []],
  ['all is well', RMS, 'rms=1 NO ERROR\nrms=2 FAULT=NONE\nrms=3 ERROR=00\nrms=4 no fault\n', rms(1, 2, 3, 4)],
  [
    'bad states',
    RMS,
    'rms=1 invalid\nrms=1 NOLOCK\nrms=1 state=fault\n{"rms":1,"locked":false}\nERROR NO DATA rms=1\n',
    [],
  ],
  ['a changing first word', { column: 2 }, 'ACQ 1\nSLEW 2\nlun 3\nmar 4\nCALM 0.2\nROUGH 9\n', rms(1, 2, 3, 4, 0.2, 9)],
  ['a new state and a leap', { column: 2 }, 'AA 1\nBB 9\nBB 9\nBB 8\nBB 7\n', rms(1, 8, 7)],
  ['two senders in turn', { column: 2 }, `${'AA 9\nBB 1\n'.repeat(3)}${'BB 1\n'.repeat(9)}`, rms(9, 9, 9)],
  ['two channels', { column: 2 }, 'CH1 2\nCH2 1.9\nCH1 2\n', rms(2, 2)],
  ['another layout', { column: 2 }, 'AA 2\nBB 1.9 x\nAA 2\n', rms(2, 2)],
  ['radians, when set', { ...RMS, unit: 'rad' }, 'rms=0.05 radians\n', rms(2.86478897565)],
  ['error lines', { column: 2 }, 'Error 2\n10:00:00 2 FAULT\nX 3 no lock\n', []],
  ['days of the week', { column: 2 }, 'Mon 1\nMon 1\nMon 1\nTue 2\n', rms(1, 1, 1, 2)],
  ['a start-up line', { column: 2 }, `Version 2\n${'PH 3\n'.repeat(6)}`, rms(2, 3)],
  ['a chosen kind of line', { column: 2, prefix: 'WND' }, KINDS, rms(20)],
  ['every kind of line', { column: 2, prefix: '' }, KINDS, rms(95, 20, 94)],
  ['a greeting and a tail', {}, '\r\nser2net port 4001 device x\r\n\r\n75\r\n0.275\r\n', rms(0.275)],
  ['STX and ETX alone', {}, '\x021.5\x0355\x022.5\x0356', rms(1.5, 2.5)],
  [
    'nested JSON',
    { label: 'sky.rms' },
    '{"sky":{"rms":"1.5"},"n":3}\n{"sky":{"rms":null}}\n{"sky":{"rms":1\n',
    rms(1.5),
  ],
  ['a chosen transducer', { driver: 'nmea', transducers: { humidityPct: 'B' } }, TWO_HUMIDITIES, [{ humidityPct: 20 }]],
  [
    'MTA and MMB',
    { driver: 'nmea' },
    nmeaSentence('WIMTA,-3,C') + nmeaSentence('WIMMB,,I,0.615,B'),
    [{ temperatureC: -3 }, { pressureHpa: 615 }],
  ],
  ['a WXT at another address', { driver: 'vaisala-wxt' }, '1R2,Ua=9.0P\r\n', [{ humidityPct: 9 }]],
  ['one simulated value', { driver: 'rotronic' }, rotronicReply('50.00', '-3.00;°C', '064'), [{ temperatureC: -3 }]],
  [
    '0xFFFF in the temperature alone',
    { driver: 'modbus', map: 'xy-md02' },
    modbusFrame(1, 4, 4, 255, 255, 0, 90),
    [{ temperatureC: -0.1, humidityPct: 9 }],
  ],
  [
    'sign and magnitude',
    oneRegister('sign-magnitude'),
    modbusFrame(1, 3, 4, 0, 90, 0x81, 0x40),
    [{ humidityPct: 9, temperatureC: -3.2 }],
  ],
  [
    '10000 + magnitude',
    oneRegister('10000-magnitude'),
    modbusFrame(1, 3, 4, 0, 90, 0x28, 0x50),
    [{ humidityPct: 9, temperatureC: -3.2 }],
  ],
  ['an ADAM at the rail', { driver: 'adam-4017' }, '!01090600\r>+5.0000+1.0000+1.0000+1.0000\r', []],
])('%s', (_, settings, bytes, expected) => {
  expect(driver(settings).readings(bytes)).toEqual(expected);
});

test('a temperature that may not be the air’s is named', () => {
  expect(driver({ driver: 'nmea' }).frames(nmeaSentence('IIXDR,C,5,C,MAST'))[0].notice.cause).toMatch(
    /“MAST” is not read/,
  );
});

test('a Rotronic of another type is found, and then asked by its own letter', () => {
  const { poll, sent, readings } = driver({ driver: 'rotronic' });
  poll();
  poll();
  const reply = rotronicReply('12.00').replace('{F03', '{H01');
  expect(readings(reply)).toHaveLength(1);
  poll();
  expect(sent).toEqual(['{F99RDD}\r', '{H99RDD}\r', '{H99RDD}\r']);
});

test('another Modbus client’s replies are never readings, even when one slips in before ours', () => {
  const { poll, frames } = driver({ driver: 'modbus', map: 'xy-md02' });
  const [ours, theirs] = [modbusFrame(1, 4, 4, 0, 30, 3, 0xb6), modbusFrame(1, 4, 4, 0, 1, 0, 23)];
  const heard = [[ours, theirs], [ours], [theirs, ours], [ours], [ours, theirs]].flatMap(
    (replies) => (poll(), frames(...replies)),
  );
  expect(heard.flatMap(({ values }) => values.humidityPct ?? [])).toEqual([95, 95, 95]);
  expect(heard.at(-1).notice.cause).toMatch(/Another client/);
});

describe('an I/Q ellipse with axes of 1.11 and 0.90, tilted by 45°', () => {
  const volts = (value) => `${value < 0 ? '-' : '+'}${Math.abs(value).toFixed(4)}`;
  const arm = (degrees) => {
    const radians = ((degrees - 45) * Math.PI) / 180;
    const [major, minor] = [1.11 * Math.cos(radians), 0.9 * Math.sin(radians)];
    return volts((major + minor) * Math.SQRT1_2) + volts((major - minor) * Math.SQRT1_2);
  };
  test.each([0, 40, 130, 250])('gives 336 µm for 10° more than %d°', (degrees) => {
    const calibration = { gainI: 1.11, gainQ: 0.9, tiltDeg: 45 };
    const { readings } = driver({ driver: 'adam-4017', arms: [calibration, calibration] });
    expect(readings(`>${arm(degrees + 10)}${arm(degrees)}\r`)[0].pathUm).toBeCloseTo(336.1, 0);
  });
});
