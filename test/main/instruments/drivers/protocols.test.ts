import { describe, expect, test } from 'vitest';
import { instrumentSchema } from '../../../../app/instruments/settings';
import { createDriver } from '../../../../main/instruments/drivers';
import { davisPacket, driverFor, modbusFrame, nmeaSentence, rotronicReply, SAMPLES, wxtLine } from './samples';

const driver = (settings) => driverFor(instrumentSchema.parse({ port: 'p', ...settings }), 'humidity');

describe('vaisala-ascii', () => {
  test('asks only while nothing comes unasked', () => {
    const { poll, frames, sent } = driver({ driver: 'vaisala-ascii', address: 7 });
    const { message } = SAMPLES['vaisala-ascii'];
    for (const lines of [[message], [message], [message, message], [message], []]) {
      poll();
      frames(...lines);
    }
    expect(sent).toEqual(Array(3).fill('SEND 7\r'));
    poll();
    expect(sent).toHaveLength(4);
  });

  const humidities = (settings, ...starts) =>
    driver({ driver: 'vaisala-ascii', ...settings })
      .readings(...starts.map((start, index) => `${start}RH= ${10 + index}.0 %RH T= -3.0 'C\r\n`))
      .map(({ humidityPct }) => humidityPct);

  test.each([
    ['01 ', '02 '],
    ['1 ', '11 '],
    ['>001 ', '>101 '],
    ['01: ', '00: '],
    ['#01,', '#02,'],
    ['ADDR=1 ', 'ADDR=2 '],
    ['10:00:00 01 ', '10:00:00 02 '],
    ['01 2026-03-01 10:00:00 ', '02 2026-03-01 10:00:00 '],
    ['01 N   0 ', '02 N   1 '],
  ])('keeps to its address, where lines start with %j and %j', (ours, other) => {
    expect(humidities({ address: 1 }, other, ours, other, ours)).toEqual([11, 13]);
  });

  test('with no address set, keeps to the first of two that take turns, and tells of the other', () => {
    expect(humidities({}, '02 ', '01 ', '02 ', '01 ', '02 ', '01 ')).toEqual([10, 11, 12, 14]);
    const frames = driver({ driver: 'vaisala-ascii' }).frames('02 RH= 10 %RH\r\n01 RH= 20 %RH\r\n'.repeat(2));
    expect(frames.at(-1).notice.cause).toContain('Address 1 is also sending');
  });

  test('with no address set, a count or a day of the year in front hides no line', () => {
    expect(humidities({}, '1 ', '2 ', '3 ', '4 ', '5 ')).toHaveLength(5);
    expect(humidities({}, '060 ', '060 ', '060 ', '060 ', '061 ', '061 ')).toHaveLength(6);
  });

  test('a fault of another address leaves our values alone', () => {
    const [frame] = driver({ driver: 'vaisala-ascii', address: 1 }).frames("02 RH=***.* %RH T=***.* 'C\r\n");
    expect([frame.verdict, frame.voided]).toEqual(['empty', undefined]);
  });

  test('a date, a time or a heater state is no address', () => {
    const starts = [
      '',
      '10:00:00 ',
      '2026-03-01 ',
      '03/01/26 ',
      '03.01.26 ',
      '02 Mar 2026 ',
      'Mar 2 2026 ',
      "Td= 5 'C ",
      'N   0 ',
      'S 134 ',
    ];
    expect(humidities({ address: 1 }, ...starts)).toHaveLength(starts.length);
  });

  test.each([
    ["RH=***.* %RH T=-3.0'C", [{ temperatureC: -3 }]],
    ['RH12.5%RH P 18.0 inHg', [{ humidityPct: 12.5, pressureHpa: 609.55002 }]],
    ["RH= 12.5 %RH T= -3RH= 13.5 %RH T= -3.0 'C", []],
    ["RH= 1RH= 13.5 %RH T= -3.0 'C", []],
    ["Td= 1.0 'C pw= 600 hPa", []],
  ])('%j', (line, expected) => {
    expect(driver({ driver: 'vaisala-ascii' }).readings(`${line}\r\n`)).toEqual(expected);
  });
});

test('vaisala-wxt asks its own address and ignores others', () => {
  const { poll, readings, sent } = driver({ driver: 'vaisala-wxt', address: 10 });
  poll();
  expect(sent).toEqual(['AR2\r\n']);
  const lines = ['AR2\r\n', '0R2,Ua=50.0P\r\n', wxtLine('Ar2,Ua=0.0#,Pa=0.6150B'), 'AR2,Ua=9.0P\r\n'];
  expect(readings(...lines)).toEqual([{ pressureHpa: 615 }, { humidityPct: 9 }]);
});

describe('nmea', () => {
  const MDA = 'WIMDA,,I,,B,-3.0,C,,C,12.0,,,C,,T,,M,,N,,M';
  test.each([
    [`$${MDA}\r\n`, [{ humidityPct: 12, temperatureC: -3 }]],
    ['$WIMDA,,I,,B,-3.0,C,,C,1\r\n', []],
    [nmeaSentence(MDA).replace('*', '+'), []],
    [`$WIMDA,,I,,B,9${nmeaSentence(MDA)}`, [{ humidityPct: 12, temperatureC: -3 }]],
    [nmeaSentence('YXXDR,C,-20.0,C,WCHR,C,26.6,F,AirTemp'), [{ temperatureC: -3 }]],
    [nmeaSentence('YXXDR,H,40.0,P,ENV_INSIDE_H'), []],
  ])('%j', (line, expected) => {
    expect(driver({ driver: 'nmea' }).readings(line)).toEqual(expected);
  });
});

describe('modbus', () => {
  test.each([
    ['vaisala', [240, 3, 0, 0, 0, 4]],
    ['xy-md02', [1, 4, 0, 1, 0, 2]],
    ['humidity-first', [1, 3, 0, 0, 0, 2]],
  ])('asks for the %s map in one request', (map, request) => {
    const { poll, sent } = driver({ driver: 'modbus', map });
    poll();
    expect(sent).toEqual([modbusFrame(...request)]);
  });

  test('reads a custom map behind an adapter that echoes', () => {
    const registers = [
      { quantity: 'humidityPct', register: 0x200, type: 'uint16', scale: 0.01 },
      { quantity: 'pressureHpa', register: 0x202, type: 'float32-high-first' },
    ];
    const { poll, sent, readings } = driver({ driver: 'modbus', address: 9, map: { function: 4, registers } });
    poll();
    expect(sent).toEqual([modbusFrame(9, 4, 2, 0, 0, 4)]);
    const reply = modbusFrame(9, 4, 8, 0x04, 0xe2, 0, 0, 0x44, 0x19, 0xc0, 0);
    const echo = [...sent[0]].map((byte) => Buffer.of(byte));
    expect(readings(...echo, reply)).toEqual([{ humidityPct: 12.5, pressureHpa: 615 }]);
  });

  test('takes no reply of another size or address, and explains an exception', () => {
    const { poll, readings, frames } = driver({ driver: 'modbus', map: 'xy-md02' });
    poll();
    expect(readings(modbusFrame(1, 4, 2, 1, 0), modbusFrame(2, 4, 4, 1, 0, 1, 0))).toEqual([]);
    expect(frames(modbusFrame(1, 0x84, 2)).at(-1).reason).toMatch(/no such register/);
  });
});

test('davis wakes the console, asks for packets, and asks again when they run out or stop', () => {
  const { poll, readings, sent } = driver({ driver: 'davis' });
  poll();
  poll();
  readings('\n', '\r');
  expect(sent.splice(0)).toEqual(['\n', '\n', 'LOOP 100\n']);
  for (let packet = 0; packet < 100; packet++) {
    poll();
    expect(readings(davisPacket(packet % 2 ? 40 : 0xff, 0x7fff))).toEqual(packet % 2 ? [{ humidityPct: 40 }] : []);
  }
  expect(sent).toEqual([]);
  poll();
  readings('\n\r\x06', davisPacket(40).subarray(0, 50));
  expect(sent.splice(0)).toEqual(['\n', 'LOOP 100\n']);
  for (let quiet = 0; quiet < 3; quiet++) poll();
  readings('\n\r');
  expect(sent).toEqual(['\n', 'LOOP 100\n']);
});

test('rotronic asks any address unless given one, and reads Fahrenheit beside a missing humidity', () => {
  const [any, third] = [driver({ driver: 'rotronic' }), driver({ driver: 'rotronic', address: 3 })];
  any.poll();
  third.poll();
  expect([...any.sent, ...third.sent]).toEqual(['{F99RDD}\r', '{F03RDD}\r']);
  expect(any.readings(rotronicReply('---.--', ' 26.60;°F'))).toEqual([{ temperatureC: -3 }]);
});

describe('adam-4017', () => {
  const volts = (value) => `${value < 0 ? '-' : '+'}${Math.abs(value).toFixed(4)}`;
  const arm = (degrees, offsetV = 0, gain = 1) =>
    volts(offsetV + gain * Math.sin((degrees * Math.PI) / 180)) + volts(Math.cos((degrees * Math.PI) / 180));

  test('sets the module up a command at a time, then samples, and sets it up again after a silence', () => {
    const { poll, frames, sent } = driver({ driver: 'adam-4017' });
    poll();
    frames('!01080600\r', '!01\r', '!011F\r', SAMPLES['adam-4017'].message);
    for (let second = 0; second < 5; second++) poll();
    expect(sent).toEqual(['$012\r', '$0151F\r', '$016\r', ...Array(5).fill('#01\r'), '$012\r']);
  });

  test('calibrates each arm and follows the path through wraps', () => {
    const { readings } = driver({ driver: 'adam-4017', arms: [{ offsetQV: 0.5, gainQ: 2 }, {}] });
    for (let step = 0; step < 30; step++) {
      const [{ pathUm }] = readings(`>${arm(70 * step, 0.5, 2)}${arm(20 * step)}+0.0000\r`);
      expect(pathUm).toBeCloseTo((50 * step * 24_200) / 720, 0);
    }
  });

  test.each(['>+5.1000+1.0000+1.0000+1.0000', '>+1.0000+1.0000+1.0000+1.0', `>${'+0.0000'.repeat(4)}`])(
    '%s is no reading',
    (line) => expect(driver({ driver: 'adam-4017' }).readings(`${line}\r`)).toEqual([]),
  );
});

test('a Modbus TCP reply counts only if it has the number of the latest request', () => {
  const sent = [];
  const { poll, push } = createDriver({
    protocol: { driver: 'modbus', map: 'humidity-first', modbusTcp: true },
    role: 'humidity',
    send: (request) => sent.push(request),
    live: { memory: {}, isSocket: true, reopen() {} },
  });
  const answer = (request) => push(Buffer.of(request[0], request[1], 0, 0, 0, 7, 1, 3, 4, 0, 120, 0, 50))[0].values;
  poll();
  poll();
  expect(sent.map(answer)).toEqual([{}, { humidityPct: 12, temperatureC: 5 }]);
});
