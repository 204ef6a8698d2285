// Times that can be read, but that the rest of the file or the present shows to be wrong.
import { expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS } from '../../../app/common/clock';
import { setupForLog } from '../../../app/import/options';
import { parseSettings } from '../../../app/settings/settings';
import { importLog } from '../../../main/import/run';
import { readMeasurements } from '../../../main/studies/measurement-table';
import { hintsIn, optionsOf } from '../../support/hints';
import { logFile, scratchArchive } from '../../support/logs';

const NOW_MS = Date.UTC(2025, 5, 15, 12);
const site = setupForLog(parseSettings({}), {});
const log = (heading, times) => `${heading}\n${times.map((time, at) => `${time},${20 + (at % 50)}\n`).join('')}`;
const wall = (timeMs) => new Date(timeMs).toISOString().slice(0, 16);
const minutesUpTo = (lastMs, count) =>
  Array.from({ length: count }, (_, at) => wall(lastMs - (count - 1 - at) * MINUTE_MS));
const run = (text, flags = '', { location } = scratchArchive()) =>
  importLog({ location, path: logFile(text), file: 'log.csv', options: optionsOf(flags), nowMs: NOW_MS, ...site });
const hintsOf = (text, flags) =>
  run(text, flags).then(
    () => 'no refusal',
    ({ message }) => hintsIn(message).flat(),
  );

test.each([5, 2000])('%i rows that a wrong zone puts in the future are asked about', async (count) => {
  const text = log('time,rh', minutesUpTo(NOW_MS, count));
  expect(await hintsOf(text, '--zone Pacific/Honolulu')).toEqual(['--zone UTC', '--time-format calendar']);
  expect(await run(text, '--zone UTC')).toMatchObject({ rowsTaken: count, lastMs: NOW_MS });
  const confirmed = await run(text, '--zone Pacific/Honolulu --time-format calendar');
  expect(confirmed).toMatchObject({ rowsTaken: count, lastMs: NOW_MS + 10 * HOUR_MS });
});

test.each(['2025-09-20 10:00', '20.09.2025 10:00'])('%s, months ahead, needs confirming', async (time) => {
  expect(await hintsOf(log('time,rh', [time]), '--zone UTC')).toEqual(['--time-format calendar']);
  const { lastMs } = await run(log('time,rh', [time]), '--zone UTC --time-format calendar');
  expect(lastMs).toBe(Date.UTC(2025, 8, 20, 10));
});

test.each([
  [log('time,rh', minutesUpTo(NOW_MS + 20 * MINUTE_MS, 3)), '--zone UTC'],
  [log('time_utc,rh', minutesUpTo(NOW_MS + 100 * HOUR_MS, 3)), ''],
  [log('time,rh', ['2025-09-20T10:00Z', '2025-09-20T10:01Z', '2025-09-20T10:02Z']), '--zone UTC-3'],
])('a fast clock, or times that cannot be misread, get a warning: %j', async (text, flags) => {
  expect(await run(text, flags)).toMatchObject({ rowsTaken: 3, notes: [expect.stringContaining('in the future')] });
});

test('a date order that goes wrong only after the first rows is refused', async () => {
  const hours = (date) => Array.from({ length: 240 }, (_, at) => `${date} ${Math.floor(at / 10)}:0${at % 10}`);
  const text = log('time,rh', [...hours('06/03/2025'), ...hours('07/03/2025')]);
  await expect(run(text, '--zone UTC --date-order mdy')).rejects.toThrow(/240 rows in the future/);
});

test('stray rows from a clock that was not set, or far ahead, are skipped', async () => {
  const good = minutesUpTo(NOW_MS, 5);
  const summary = await run(log('time_utc,rh', ['1970-01-01T00:01', ...good, '2099-01-01T00:00', '1900-01-01T00:00']));
  expect(summary).toMatchObject({ rowsTaken: 5, firstMs: NOW_MS - 4 * MINUTE_MS, lastMs: NOW_MS });
  expect(summary.skippedRows.map(({ count }) => count).sort()).toEqual([1, 2]);
  expect((await run(log('time,rh', [1709632800, 1709632860, 1709632920, 12]))).rowsTaken).toBe(3);
});

test.each([60, 600, 3600])('seconds of the day, %i apart, are not taken for a clock', async (stepS) => {
  const text = log(
    'date,UT,rh',
    Array.from({ length: 86_400 / stepS }, (_, at) => `2024-03-05,${at * stepS}`),
  );
  const [hint] = await hintsOf(text, '');
  expect(await run(text, hint)).toMatchObject({ rowsSkipped: 0, lastMs: Date.UTC(2024, 2, 6) - stepS * 1000 });
});

test.each([
  ['time,rh', ' '],
  ['time,tz,rh', ','],
])('the hint for rows that go from CET to CEST reads both rightly: %s', async (heading, gap) => {
  const text = log(
    heading,
    [`00:30${gap}CET`, `01:30${gap}CET`, `03:30${gap}CEST`].map((time) => `2024-03-31 ${time}`),
  );
  const [hint] = await hintsOf(text, '');
  expect(await run(text, hint)).toMatchObject({
    firstMs: Date.UTC(2024, 2, 30, 23, 30),
    lastMs: Date.UTC(2024, 2, 31, 1, 30),
  });
});

const onOneDay = (...clocks) => clocks.map((clock) => `2024-03-05 ${clock}`);

test.each([
  ['time,rh', onOneDay('21:00', '22:00', '23:00', '00:00', '01:00'), 'goes back by 23 h at line 5'],
  ['time,rh', onOneDay('10:00', '11:00', '12:00', '01:00', '02:00'), 'goes back by 11 h at line 5'],
  ['time,timezone,rh', onOneDay('10:00,America/Santiago', '11:00,America/Santiago'), '--zone America/Santiago'],
  ['time,utc_offset,rh', onOneDay('10:00,-10:00', '11:00,-10:00'), '--zone UTC-10:00'],
  ['# Site: Pacific/Honolulu\ntime,rh', onOneDay('10:00', '11:00'), '--zone Pacific/Honolulu'],
  ['date,LST,rh', ['2024-03-05,10:00', '2024-03-05,11:00'], 'sidereal'],
  ['gps_time,rh', [1393668018, 1393668078], 'ten years early'],
])('the summary names a doubt about %j', async (heading, times, doubt) => {
  expect((await run(log(heading, times), '--zone UTC')).notes).toEqual([expect.stringContaining(doubt)]);
});

test('a log that runs backwards raises no doubt', async () => {
  expect((await run(log('time_utc,rh', onOneDay('12:00', '11:00', '10:00')))).notes).toEqual([]);
});

test('an import names another whose rows it mixes with, and no other', async () => {
  const archive = scratchArchive();
  const notesOf = async (heading, ...clocks) =>
    (await run(log(`time_utc,${heading}`, onOneDay(...clocks)), '', archive)).notes;
  await notesOf('rh', '10:00', '10:10', '10:20', '15:00');
  expect(await notesOf('rh', '10:00', '10:10', '10:20', '15:00', '15:10')).toEqual([]);
  expect(await notesOf('rh', '12:00', '12:10')).toEqual([]);
  expect(await notesOf('temp (C)', '10:05', '10:15')).toEqual([]);
  expect(await notesOf('rh', '10:05', '10:15')).toEqual([
    expect.stringMatching(/^Import 1 \(log.csv\) also has humidity from 2024-03-05 10:05 .*--undo 1 or --undo 5/),
  ]);
});

test('the factor study checks the times that it pairs by', () => {
  const read = (heading, times, flags = '') =>
    readMeasurements(logFile(log(heading, times)), optionsOf(flags), site.setup, 'log.csv', NOW_MS);
  expect(() => read('time,sigma', [3792524400, 3792524460])).toThrow(/in the future/);
  expect(() => read('time,sigma', [5.5, 5.6], '--time-format spreadsheet --zone UTC')).toThrow(/1900/);
  const dated = ['2024-03-05,10:00', '2024-03-05,11:00', '2024-03-05,12:00'];
  expect(() => read('date,UT,sigma', dated, '--time 1 --zone UTC')).toThrow(/only 1 time.*--time 1,2/);
  const paired = read('time_utc,sigma', onOneDay('10:00', '10:00', '11:00', '11:00'));
  expect([paired.data.length, paired.cautions]).toEqual([4, [expect.stringContaining('only 2 times')]]);
  expect(read('time,phaseRmsDeg,sigma', ['3792524400,20', '3792524460,20']).data).toHaveLength(2);
});
