// Logs from elsewhere: each is read rightly, at once or by following the hints of one refusal.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { setupForLog } from '../../../app/import/options';
import { withoutFlags } from '../../../app/import/question';
import { describeImport } from '../../../app/import/report';
import { parseSettings } from '../../../app/settings/settings';
import { importLog } from '../../../main/import/run';
import { hintsIn, optionsOf, sampleLog } from '../../support/hints';
import { logFile, scratchArchive } from '../../support/logs';
import { hasRealData, realData } from '../../support/real-data';

async function attempt(content, flags, file = 'log.csv') {
  const { location, readings } = scratchArchive();
  const request = { location, path: logFile(content), file, options: optionsOf(flags), nowMs: Date.UTC(2026, 0) };
  const summary = await importLog({ ...request, ...setupForLog(parseSettings({}), {}) });
  const all = readings();
  const stamp = (timeMs) => new Date(timeMs).toISOString().slice(0, 19).replace(/:00$/, '');
  const first = all
    .filter(({ timeMs }) => timeMs === all[0].timeMs)
    .map(({ quantity, value }) => [quantity, +value.toFixed(2)]);
  const span = `${summary.rowsTaken} ${stamp(summary.firstMs)} ${stamp(summary.lastMs)}`;
  return { summary, span, first: Object.fromEntries(first), flags, text: describeImport(summary).join('\n') };
}

/** `asked` is what following the first answer of each hint must add; the user knows the date and the year. */
async function follow(content, flags, asked, file?) {
  if (!asked) return attempt(content, flags, file);
  const { message = 'no refusal' } = await attempt(content, flags, file).catch((error) => error);
  const offered = hintsIn(message)
    .map(([first]) => first)
    .join(' ');
  expect(offered, message).toBe(asked);
  expect(withoutFlags(message)).not.toContain('--');
  return attempt(content, `${flags} ${offered.replace('YYYY-MM-DD', '2024-03-05').replace('YYYY', '2024')}`, file);
}

const UTC = '--zone UTC';
const US = { humidityPct: 20, temperatureC: -1.06 };

test.each([
  [
    'year-doy-month-day.dat',
    `${UTC} --column humidityPct=9`,
    '',
    '18 2024-01-05T00:00 2024-01-05T02:50',
    { humidityPct: 20 },
  ],
  ['influx-pivot.csv', '', '', '6 2024-03-05T10:00 2024-03-05T10:05', { humidityPct: 20.5 }],
  ['influx-start-stop-time.csv', '', '', '6 2024-03-05T10:00 2024-03-05T10:05', { humidityPct: 20.5 }],
  [
    'influx-start-stop-time.csv',
    '--column humidityPct=_value',
    '',
    '6 2024-03-05T10:00 2024-03-05T10:05',
    { humidityPct: 20.5 },
  ],
  ['influx-pivot.csv', '--time _start', '--time 6', '6 2024-03-05T10:00 2024-03-05T10:05', { humidityPct: 20.5 }],
  ['influx-v1-nanoseconds.csv', '', '', '6 2024-03-05T10:00 2024-03-05T10:05', { humidityPct: 20.5 }],
  ['ut-date-hst-time.csv', '', '--zone Pacific/Honolulu', '4 2024-03-06T06:00 2024-03-06T12:00', { tau225: 0.05 }],
  ['date-hh.mm.csv', `${UTC} --time Date,Time`, '', '6 2024-03-25T10:00 2024-03-25T11:15', { humidityPct: 20 }],
  ['date-hh.mm.csv', '', UTC, '6 2024-03-25T10:00 2024-03-25T11:15', { humidityPct: 20 }],
  ['date-decimal-hours.dat', UTC, '', '6 2024-03-05T09:30 2024-03-05T10:45', { tau225: 0.05 }],
  ['date-decimal-hours.dat', `${UTC} --time 1`, '--time 1,2', '6 2024-03-05T09:30 2024-03-05T10:45', { tau225: 0.05 }],
  ['yyyymmddhh.csv', '', UTC, '4 2024-03-05T10:00 2024-03-05T13:00', { humidityPct: 20 }],
  [
    'yyyymmddhh.csv',
    '--time-format unix',
    `--time-format calendar ${UTC}`,
    '4 2024-03-05T10:00 2024-03-05T13:00',
    { humidityPct: 20 },
  ],
  ['colon-compact-time.csv', '', '', '3 2024-03-05T10:00 2024-03-05T12:00', { humidityPct: 20 }],
  ...[
    ['--time 1', `--time-format hours --date 2024-03-05 ${UTC}`],
    ['', `--time 1 --time-format hours --date 2024-03-05 ${UTC}`],
    ['--time 1 --time-format hours', `--date 2024-03-05 ${UTC}`],
    [`--time 1 --time-format spreadsheet ${UTC}`, '--time-format hours --date 2024-03-05'],
    [`--date 2024-03-05 ${UTC}`, ''],
  ].map(([flags, asked]) => [
    '20240305.wvm',
    `${flags} --column tau225=11`,
    asked,
    '6 2024-03-05T05:30 2024-03-05T05:30:06',
    { tau225: 0.07 },
  ]),
  [
    'day-of-year-without-year.plt',
    `--time 1 --time-format day-of-year ${UTC} --column humidityPct=6`,
    '--year YYYY',
    '3 2024-03-05T06:15 2024-03-05T07:14:59',
    { humidityPct: 20.5 },
  ],
  [
    'eso-meteo.csv',
    '',
    UTC,
    '4 2024-03-05T10:00 2024-03-05T10:03',
    { humidityPct: 10, temperatureC: 12, pressureHpa: 743 },
  ],
  [
    'weatherlink-two-row-heads.txt',
    '',
    `--date-order dmy ${UTC}`,
    '4 2024-03-15T10:00 2024-03-15T13:00',
    { humidityPct: 20, temperatureC: 3 },
  ],
  ['weatherlink-us.txt', '', UTC, '6 2024-03-15T10:00 2024-03-15T15:00', US],
  ['weatherlink-us.txt', `${UTC} --column temperatureC=Out`, '', '6 2024-03-15T10:00 2024-03-15T15:00', US],
  [
    'hobo.csv',
    '--date-order mdy',
    '',
    '4 2024-03-15T23:00 2024-03-15T23:30',
    { humidityPct: 20.1, temperatureC: -0.83 },
  ],
  [
    'grafana-units.csv',
    '',
    UTC,
    '6 2024-03-05T10:00 2024-03-05T10:05',
    { humidityPct: 20.5, temperatureC: -0.2, pressureHpa: 615 },
  ],
  ['tab-and-spaces.dat', '--column tau225=3', UTC, '6 2024-03-05T10:00:30 2024-03-05T10:15:30', { tau225: 0.1 }],
])('%s %s', async (file, flags, asked, span, first) => {
  const result = await follow(readFileSync(sampleLog(file)), flags, asked, file);
  expect([result.span, result.first]).toEqual([span, first]);
});

test.each([
  ['weatherlink-us.txt', UTC, { ...US, windSpeedMps: 1.34, pressureHpa: 1013.21 }],
  ['weatherlink-two-row-heads.txt', `${UTC} --date-order dmy`, { humidityPct: 20, temperatureC: 3, pressureHpa: 1013 }],
])('the flags that the summary of %s offers take its other columns', async (file, flags, first) => {
  const content = readFileSync(sampleLog(file));
  const offered = hintsIn((await attempt(content, flags)).text).flat();
  expect((await attempt(content, `${flags} ${offered.join(' ')}`)).first).toEqual(first);
});

const log = (heading, ...times) =>
  [heading, ...times.map((time, at) => `${time},${20 + at}`)].filter(Boolean).join('\n');
const on = (date, ...clocks) => clocks.map((clock) => date + clock);
const RH = (column) => `${UTC} --column humidityPct=${column}`;

describe('three rows, at 23:00, 23:30 and midnight of 5 March 2024', () => {
  test.each([
    [log('time,rh', 1709679600e6, 1709681400e6, 1709683200e6), '', ''],
    [log('stamp,rh', 202403052300, 202403052330, 202403060000), UTC, ''],
    [log('x,rh', '20240305230000000', '20240305233000000', '20240306000000000'), UTC, ''],
    [log('time,rh', '20240305.2300', '20240305.2330', '20240306.0000'), UTC, ''],
    [log('time,rh', '20240305:23:00', '20240305:23:30', '20240306:00:00'), UTC, ''],
    [log('time,rh', 2403052300, 2403052330, 2403060000), '', UTC],
    [log('time,rh', '2024-065T23:00', '2024-065T23:30', '2024-066T00:00'), UTC, ''],
    [log('time,rh', '2024:065:23:00:00', '2024:065:23:30:00', '2024:066:00:00:00'), UTC, ''],
    [log('time,rh', 'Mar 5 23:00:00', 'Mar 5 23:30:00', 'Mar 6 00:00:00'), `${UTC} --time 1`, '--year YYYY'],
    [log('time,rh', 'Mar 5 23:00:00', 'Mar 5 23:30:00', 'Mar 6 00:00:00'), UTC, '--time 1 --year YYYY'],
    [log('month,day,hour,minute,rh', '3,5,23,0', '3,5,23,30', '3,6,0,0'), `${UTC} --year 2024 --date-order mdy`, ''],
    [log('doy,hhmm,rh', '65,2300', '65,2330', '66,0'), UTC, '--year YYYY'],
    [log('UT,rh', '23:00', '23:30', '00:00'), '', '--date YYYY-MM-DD'],
    [log('UT,rh', '00:00', '23:30', '23:00').replace('20\n', '22\n').replace(/22$/, '20'), '--date 2024-03-06', ''],
    [log('UT,rh', 230000, 233000, 0), '--date 2024-03-05', ''],
    [log('UT,rh', 23, 23.5, 0), '', '--time-format hours --date YYYY-MM-DD'],
    [log('UT,rh', 23, 23.5, 24), '--date 2024-03-05', ''],
    [log('UT (s),rh', 82800, 84600, 0), '--date 2024-03-05', ''],
    [log('UT,rh', ...on('1900-01-01 ', '23:00', '23:30', '00:00')), '', '--date YYYY-MM-DD'],
    [log('UT,rh', ...on('1899-12-30 ', '23:00', '23:30', '00:00')), '', '--date YYYY-MM-DD'],
    [log('date,UT,rh', ...on('2024-03-05,', 23, 23.5, 24)), '', ''],
    [log('date,seconds,rh', '2024-03-05,82800', '2024-03-05,84600', '2024-03-06,0'), UTC, ''],
    [log('date,time,rh', '2024-03-05,2300', '2024-03-05,2330', '2024-03-06,0000'), UTC, ''],
    [log('date,time,rh', '2024-03-05,23.00.00', '2024-03-05,23.30.00', '2024-03-06,00.00.00'), UTC, ''],
    [log('date,time,rh', '2024-03-05,23.00', '2024-03-05,23.30', '2024-03-06,0.00'), UTC, '--time-format hh.mm'],
    [
      log('date,time,rh', '2024-03-05,0.95833334', '2024-03-05,0.97916667', '2024-03-06,0'),
      `${UTC} --time-format day-fraction`,
      '',
    ],
    [log('year,doy,hour,rh', '2024,65,23.0', '2024,65,23.5', '2024,66,0.0'), UTC, ''],
    [log('date,time,half,rh', '2024-03-05,11:00,PM', '2024-03-05,11:30,PM', '2024-03-06,12:00,AM'), UTC, ''],
    [log('', '2024,65,2300', '2024,65,2330', '2024,66,0'), RH(4), '--time 1,2,3 --time-format day-of-year'],
    [log('', '2024,3,5,65,23,0', '2024,3,5,65,23,30', '2024,3,6,66,0,0'), RH(7), ''],
    [log('saved,unix,rh', ...on('2024-04-01T00:00Z,', 1709679600, 1709681400, 1709683200)), '', ''],
    [
      log('Date (HST),UT,rh', '2024-03-05,23:00', '2024-03-05,23:30', '2024-03-05,00:00'),
      '',
      '--zone Pacific/Honolulu',
    ],
    [log('UT date,Local time,rh', '2024-03-05,20:00', '2024-03-05,20:30', '2024-03-06,21:00'), '--zone UTC-3', ''],
    [log('time,rh', ...on('2024-03-05 ', '13:00 HST', '13:30 HST', '14:00 HST')), UTC, '--zone Pacific/Honolulu'],
    [log('time,tz,rh', ...on('2024-03-06 ', '00:00,CET', '00:30,CET', '01:00,CET')), UTC, '--zone UTC+1'],
    [log('# Times are HST\ntime,rh', ...on('2024-03-05 ', '13:00', '13:30', '14:00')), '', '--zone Pacific/Honolulu'],
  ])('%j %s', async (content, flags, asked) => {
    const { span, first } = await follow(content, flags, asked);
    expect([span, first]).toEqual(['3 2024-03-05T23:00 2024-03-06T00:00', { humidityPct: 20 }]);
  });
});

const twice = (heading, cells) => `${heading}\n2024-03-05T10:00Z,${cells}\n2024-03-05T10:01Z,${cells}\n`;

test.each([
  [twice('time,Temp (°F) (sensor 2),Humidity (outdoor)', '50,20'), '', '', { temperatureC: 10, humidityPct: 20 }],
  [twice('time,Temperature in K,RH_2m', '283.15,20'), '', '', { temperatureC: 10, humidityPct: 20 }],
  [twice('time,Temp,Pressure', '50 °F,61.5kPa'), '', '', { temperatureC: 10, pressureHpa: 615 }],
  [
    twice('time,a,b', '50°F,0.5 %'),
    '--column temperatureC=a --column humidityPct=b',
    '',
    { temperatureC: 10, humidityPct: 0.5 },
  ],
  [twice('time,Temp,Unit', '50,F'), '', '', { temperatureC: 10 }],
  ['2024-03-05T10:00Z 61.5 kPa\n2024-03-05T10:01Z 61.5 kPa\n', '--column pressureHpa=2', '', { pressureHpa: 615 }],
  [
    twice('Time,Air,Relative,Dew\n,Temperature,Humidity,Point\n,°F,%,°F', '50,20,3'),
    '',
    '',
    { temperatureC: 10, humidityPct: 20 },
  ],
  [twice('time,Mast humidity sensor', '20'), '', '--column humidityPct=2', { humidityPct: 20 }],
  [twice('time,Pressure', '29.92'), '', '--unit pressureHpa=inHg', { pressureHpa: 1013.21 }],
  [twice('time,RH', '0.2'), '', '--unit humidityPct=fraction', { humidityPct: 20 }],
  [twice('time,Humidity (g/m3),Temp', '4,10'), '', '--column humidityPct=none', { temperatureC: 10 }],
  [
    `time,variable,value,unit\n${on('2024-03-05T10:0', '0Z,rh,20,%', '0Z,temp,50,F', '1Z,rh,21,%', '1Z,temp,51,F').join('\n')}\n`,
    '',
    '',
    { temperatureC: 10, humidityPct: 20 },
  ],
  [
    `time,rh,temp\n${on('2024-03-05T10:0', '0Z,20,', '0Z,,10', '1Z,21,', '1Z,,11').join('\n')}\n`,
    '',
    '',
    { temperatureC: 10, humidityPct: 20 },
  ],
])('the columns of %j', async (content, flags, asked, first) => {
  expect((await follow(content, flags, asked)).first).toEqual(first);
});

test('cells that change their unit are each read in their own', async () => {
  const archive = scratchArchive();
  await archive.importText(
    'time,path rms\n2024-03-05T10:00Z,950 µm\n2024-03-05T10:01Z,1.2 mm\n2024-03-05T10:02Z,3 s\n',
  );
  expect(archive.values('pathRmsUm')).toEqual([950, 1200]);
});

test('an export of one field after another keeps them apart', async () => {
  const one = readFileSync(sampleLog('influx-start-stop-time.csv'), 'utf8');
  const both = `${one}\n${one.replaceAll('humidity', 'temperature').replace(/Z,2(?=\d\.)/g, 'Z,-')}`;
  expect((await attempt(both, '')).first).toEqual({ humidityPct: 20.5, temperatureC: -0.5 });
});

test('times that mostly repeat are asked about, wherever in the file they are', async () => {
  const minutes = (count, each) =>
    Array.from({ length: count * each }, (_, row) => 1709679600 + 60 * Math.floor(row / each) + each * 1e5);
  const numbered = (times) => `unix,n,rh\n${times.map((time, at) => `${time},${at},${at % 90}\n`).join('')}`;
  expect((await follow(numbered(minutes(5, 6)), '', '--time 1')).summary.rowsTaken).toBe(5);
  expect((await follow(numbered([...minutes(200, 1), ...minutes(100, 6)]), '', '--time 1')).summary.rowsTaken).toBe(
    300,
  );
});

test('a log in the future is refused, unless its dates are spelt out and confirmed', async () => {
  await expect(attempt(log('time,rh', 3792524400, 3792524460), '')).rejects.toThrow(/2090.*in the future/);
  const { span } = await follow(log('time,rh', '2042-03-05T10:00Z'), '', '--time-format calendar');
  expect(span).toBe('1 2042-03-05T10:00 2042-03-05T10:00');
});

test('a log without a year runs on past New Year, and one stray clock does not move the date', async () => {
  expect((await attempt(log('doy,rh', 365.5, 365.75, 1.25), `${UTC} --year 2023`)).span).toBe(
    '3 2023-12-31T12:00 2024-01-01T06:00',
  );
  const { summary } = await attempt(log('UT,rh', '15:00', '15:01', '00:00', '15:03'), '--date 2024-03-05');
  expect(summary).toMatchObject({ rowsTaken: 4, lastMs: Date.UTC(2024, 2, 6) });
});

test('in a daily log, a column of hours is not the clock', async () => {
  const { span } = await attempt(log('date,hours,rh', '2024-03-05,7.5', '2024-03-06,9.75'), UTC);
  expect(span).toBe('2 2024-03-05T00:00 2024-03-06T00:00');
});

test('the summary says what was understood, and names another reading that fits', async () => {
  const { summary, text } = await attempt(
    'date,UT,tau,n\n20240305,9.00,0.05,1\n20240305,9.25,0.06,2\n20240305,9.50,0.07,3\n',
    '',
  );
  expect(summary).toMatchObject({
    time: {
      columns: [
        { column: 1, heading: 'date' },
        { column: 2, heading: 'UT' },
      ],
      format: 'hours',
      zone: 'UTC',
    },
    firstRow: { line: 2, written: '20240305 9.00', timeMs: Date.UTC(2024, 2, 5, 9), values: { tau225: 0.05 } },
    unused: [{ column: 4, heading: 'n', quantity: null, flag: null }],
  });
  expect(text).toContain('Time: from column 1 (date) and column 2 (UT), as decimal hours, in UTC');
  expect(hintsIn(text)).toEqual([['--time-format hh.mm']]);
});

test('data that starts too far down is refused with that limit', async () => {
  for (const title of ['# remark\n', 'gain 12 of 14\n']) {
    await expect(attempt(title.repeat(1200) + twice('time,rh', 20), '')).rejects.toThrow(/within the first 1000 lines/);
  }
});

test.skipIf(!hasRealData)('the JCMT’s calibrator log gives its seeing, humidity and opacity unasked', async () => {
  const content = readFileSync(realData('jcmt/jcmt_seeing_calibrators_2014-2019.csv'));
  const { summary, first, text } = await attempt(content, '');
  expect([summary.rowsTaken, first]).toMatchObject([3682, { sigmaArcsec: 0.45, humidityPct: 5.9, tau225: 0.05 }]);
  const hints = hintsIn(text).flat();
  expect(hints).toEqual(['--column sigmaArcsec=7', '--column humidityPct=11', '--time 8']);
  const other = await attempt(content, hints.join(' '));
  expect(other.summary.firstRow).toMatchObject({
    timeMs: Date.parse('2014-08-23T04:08:23Z'),
    values: { sigmaArcsec: 0.37961, humidityPct: 5.4 },
  });
});
