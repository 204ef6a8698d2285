import { expect, test } from 'vitest';
import { davisPacket, driverFor, nmeaSentence, wxtLine } from './samples';

test.each([
  ['vaisala-wxt', wxtLine('0r1,Dn=275D,Dm=275D,Dx=275D,Sn=1.0M,Sm=4.5M,Sx=9.0M'), 4.5],
  ['vaisala-wxt', '0R0,Sm=36.0K,Ta=1.0C,Ua=20.0P\r\n', 10],
  ['vaisala-wxt', '0R1,Sm=10.0N\r\n', 5.1444],
  ['vaisala-wxt', '0R1,Sm=10.0S\r\n', 4.4704],
  ['vaisala-wxt', '0R1,Sm=0.0M\r\n', 0],
  ['vaisala-wxt', '0R0,Sm=4.0#,Ua=20.0P\r\n', undefined],
  ['nmea', nmeaSentence('WIMWV,147,R,10,N,A'), 5.1444],
  ['nmea', nmeaSentence('WIMWV,147,R,10,N,V'), undefined],
  ['nmea', nmeaSentence('WIMDA,,I,,B,-3.0,C,,C,12.0,,,C,,T,,M,9.7,N,5.0,M'), 5],
  ['nmea', nmeaSentence('WIMDA,,I,,B,-3.0,C,,C,12.0,,,C,,T,,M,10,N,,M'), 5.1444],
  ['nmea', nmeaSentence('WIXDR,S,1.0,M,0,S,2.5,M,1,S,7.0,M,2'), 2.5],
  ['davis', davisPacket(12, 266, 10), 4.4704],
  ['davis', davisPacket(12, 266, 0xff), undefined],
])('%s reads the mean wind in m/s (%#)', (driver, message, expected) => {
  const [{ values }] = driverFor({ driver }, 'humidity').frames(message);
  expect(values.windSpeedMps).toEqual(expected && expect.closeTo(expected, 4));
});

test('a polled WXT is asked for the wind after each answer, unless the site wrote its own poll', () => {
  const sentBy = (protocol) => {
    const wxt = driverFor({ driver: 'vaisala-wxt', ...protocol }, 'humidity');
    wxt.poll();
    wxt.frames('0R2,Ua=20.0P\r\n0R1,Sm=1.0M\r\n');
    return wxt.sent;
  };
  expect([sentBy({}), sentBy({ poll: '0R2\r\n' })]).toEqual([['0R2\r\n', '0R1\r\n'], ['0R2\r\n']]);
});
