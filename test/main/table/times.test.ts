import fc from 'fast-check';
import { DateTime } from 'luxon';
import { expect, test } from 'vitest';
import { utcTime } from '../../../main/cli/time-option';
import { readSeries } from '../../../main/table/series';
import { Table } from '../../../main/table/table';
import { timeReader } from '../../../main/table/times';
import { wallClockReader, zoneNamed } from '../../../main/table/zone';
import { logFile } from '../../support/logs';

function series(content, options = {}) {
  const table = new Table(logFile(content), options);
  return readSeries(table, [], timeReader(table));
}

const times = (content, options?) => series(content, options).timesMs.map((ms) => new Date(ms).toISOString());
const column = (...cells) => `time;rh\n${cells.map((cell) => `${cell};5\n`).join('')}`;

test.each([
  ['time,rh\n2024-01-31T13:30:00Z,5'],
  ['time,rh\n2024-01-31 19:00:00.000+05:30,5'],
  ['time,rh\n2024-01-31T03:30-1000,5'],
  ['time,rh\n2024-01-31 13:30 UTC,5'],
  ['time,rh\n20240131T133000Z,5'],
  ['time,rh\n"Wed, 31 Jan 2024 13:30:00 GMT",5'],
  ['time_utc,rh\n2024/01/31 13:30,5'],
  ['time_utc,rh\n20240131133000,5'],
  ['Time (UTC),rh\n31.01.2024 13:30,5'],
  ['Time (UTC),rh\n1/31/2024 1:30 PM,5'],
  ['Time (UTC),rh\n31-Jan-2024 13:30,5'],
  ['Time (UTC+2),rh\n"January 31, 2024 15:30",5'],
  ['time_hst,rh\n2024-01-31 03:30,5'],
  ['local,utc,rh\n2024-01-31 03:30,2024-01-31 13:30,5'],
  ['# UT Date rh\n13:30:00 2024-01-31 5'],
  ['time_utc rh\n2024-01-31 13:30:00 5'],
  ['unix,rh\n1706707800,5'],
  ['timestamp,rh\n1706707800000,5'],
  ['1706707800 5'],
  ['MJD,rh\n60340.5625,5'],
  ['JD,rh\n2460341.0625,5'],
  ['Year,Month,Day,Hour,Minute,rh\n2024,1,31,3,30,5', { zone: 'Pacific/Honolulu' }],
  ['2024 01 31 03 30 5', { zone: 'UTC-10', time: '1-5' }],
  ['5 30 14 31 1 2024', { zone: '+01:00', time: '6,5,4,3,2' }],
  ['Day,Clock,rh\n2024-01-31,13:30,5', { zone: 'UTC', time: 'day,clock' }],
  ['date,hhmm,rh\n20240131,330,5', { zone: 'HST' }],
  ['year,doy,hhmm,rh\n2024,31,1330,5', { zone: 'UTC' }],
  ['time,rh\n45322.5625,5', { zone: 'UTC', timeFormat: 'spreadsheet' }],
  ['time,rh\n31/01/24 13:30,5', { zone: 'UTC', dateOrder: 'dmy' }],
  ['time,rh\n2024-01-31T13:30Z,5', { zone: 'Asia/Tokyo' }],
])('%j is 13:30 UT', (content, options) => {
  expect(times(content, options)).toEqual(['2024-01-31T13:30:00.000Z']);
});

test.each([
  [column('2024-01-31 13:30'), {}, /"2024-01-31 13:30" has no time zone.*--zone/],
  [column('2024-01-31 13:30 CST'), {}, /no time zone/],
  [column('2024-01-31 13:30'), { zone: 'BST' }, /more than one time zone/],
  [column('2024-01-31 13:30'), { zone: 'Mars/Olympus' }, /not known/],
  [column('01/02/2024 13:30Z', '02/02/2024 13:30Z'), {}, /day or the month could be first.*--date-order/],
  [column('13/02/24 13:30Z'), {}, /year could be first or last/],
  [column('13/02/2024 13:30Z', '02/14/2024 13:30Z'), {}, /Line 3.*not a date in the order dmy/],
  [column('01/02/2024 13:30Z', '13/02/2024 13:30Z'), { dateOrder: 'mdy' }, /Line 3.*order mdy/],
  [column('45322.5625'), {}, /mjd.*spreadsheet.*--time-format/],
])('what is ambiguous is refused by name (%#)', (content, options, message) => {
  expect(() => times(content, options)).toThrow(message);
});

test('a day above 12 settles the order, however far down it is', () => {
  const [first] = times(column(...Array(3000).fill('01/02/2024 00:00Z'), '13/02/2024 00:00Z'));
  expect(first).toBe('2024-02-01T00:00:00.000Z');
});

test.each(['2023-02-29T00:00Z', '2024-04-31T00:00Z', '2024-01-31T25:00Z', '2024-01-31T10:61Z', '2024-13-01T00:00Z'])(
  '%s does not roll over into another time',
  (time) => {
    expect(series(column('2024-01-31T00:00Z', time)).skipped).toMatchObject([{ reason: 'no readable time', line: 3 }]);
  },
);

test('a clock written as one number keeps its leading zeros', () => {
  const text = '2024 1 31 5 7\n2024 1 31 105 7\n';
  expect(times(text, { zone: 'UTC', time: '1-4' })).toEqual(['2024-01-31T00:05:00.000Z', '2024-01-31T01:05:00.000Z']);
});

test('a blank part of a split time does not shift the others', () => {
  const text = 'y,m,d,h,min,rh\n2024,1,31,3,30,5\n2024,1,31,,20,5\n';
  expect(series(text, { zone: 'UTC' })).toMatchObject({
    timesMs: [Date.UTC(2024, 0, 31, 3, 30)],
    skipped: [{ line: 3 }],
  });
});

test('without headings, a sixth column is seconds only if the minutes repeat', () => {
  const zone = { zone: 'UTC' };
  expect(times('2024 1 31 3 30 7 5\n2024 1 31 3 31 9 5\n', zone)[1]).toBe('2024-01-31T03:31:00.000Z');
  expect(times('2024 1 31 3 30 7 5\n2024 1 31 3 30 9 5\n', zone)[1]).toBe('2024-01-31T03:30:09.000Z');
});

test('a local time that never happened, or that happened twice with nothing to tell which, is left out', () => {
  const { timesMs, skipped } = series(column('2024-11-03 01:30', '2024-03-10 02:30'), { zone: 'America/Denver' });
  expect(timesMs).toEqual([]);
  expect(skipped.map(({ reason }) => reason)).toEqual([expect.stringMatching(/twice/), expect.stringMatching(/skips/)]);
});

test('a log in local time comes back to the same instants across changes of summer time, in either direction', () => {
  const changes = fc.constantFrom(
    ['America/Denver', '2024-11-03T08:00Z'],
    ['America/Denver', '2024-03-10T09:00Z'],
    ['America/Santiago', '2024-04-07T03:00Z'],
    ['Europe/Madrid', '2023-10-29T01:00Z'],
  );
  fc.assert(
    fc.property(changes, fc.constantFrom(7, 10, 30, 60, -10, -60), fc.nat(59), ([zone, change], stepMin, shiftMin) => {
      const read = wallClockReader(zoneNamed(zone));
      for (let step = -30; step < 30; step++) {
        const timeMs = Date.parse(change) + (shiftMin + step * stepMin) * 60_000;
        expect(read(timeMs + DateTime.fromMillis(timeMs, { zone }).offset * 60_000)).toBe(timeMs);
      }
    }),
    { numRuns: 40 },
  );
});

test('--from and --to read any ISO time as the platform does', () => {
  const date = fc.date({ min: new Date('1900-01-02'), max: new Date('2199-12-30'), noInvalidDate: true });
  fc.assert(
    fc.property(date, fc.constantFrom('Z', '+05:30', '-10:00'), (moment, offset) => {
      const text = moment.toISOString().replace('Z', offset);
      expect(utcTime(text)).toBe(Date.parse(text));
    }),
  );
  expect(utcTime('2024-04-06')).toBe(Date.UTC(2024, 3, 6));
  for (const text of ['yesterday', '01/02/2024', '2024-02-30', '2024-04-06 13:30 HST']) {
    expect(() => utcTime(text)).toThrow(/Expected a time/);
  }
});
