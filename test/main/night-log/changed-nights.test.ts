import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { HOUR_MS } from '../../../app/common/clock';
import { utDateTime } from '../../../app/common/format';
import { addDays } from '../../../app/night/dates';
import { setupOf } from '../../../app/settings/setup';
import { startNightLog } from '../../../main/night-log/automatic';
import { nightLogHandlers } from '../../../main/night-log/commands';
import { cli } from '../../support/cli';
import { importSeeing, reportOf } from '../../support/reports';
import { archiveWith, at, series, setupWith, testStation } from './fixtures';

const source = 'station';
const VELETA = { name: 'Veleta', latitudeDeg: 37.07, longitudeDeg: -3.39, heightM: 2850, zone: 'Europe/Madrid' };
const BY_SUN = { site: VELETA, night: { hours: null } };
const BY_HOURS = { site: VELETA, night: { hours: { from: '18:00', to: '06:00' } } };
const DATES = [-2, -1, 0, 1, 2, 3].map((days) => addDays('2026-03-10', days));

const on = (day, time) => at(time, `2026-03-${day}`);
const shown = ({ fromMs, toMs }) => `${utDateTime(fromMs)} to ${utDateTime(toMs)}`.replaceAll('2026-03-', '');

/** A station that has run under `settings` since the start of the month. */
function stationAt(nowMs, settings, entries = []) {
  const begun = [
    { setup: setupWith(settings), timeMs: at('12:00') },
    ...series('tau225', at('12:00'), at('12:01'), 60, 0.1),
  ];
  const station = testStation({ now: new Date(nowMs).toISOString(), settings, entries: [...begun, ...entries] });
  const { store } = archiveWith([], station.archive().location);
  const commands = nightLogHandlers(station);
  return {
    station,
    commands,
    logOf: (night) => commands.nightLog({ night, source }),
    change(next) {
      station.changeSettings(next);
      store.write([{ setup: setupOf(station.settings()), timeMs: station.clock.nowMs() }]);
    },
  };
}

test.each([
  ['sunset to set hours', BY_SUN, BY_HOURS, '2026-03-10'],
  ['set hours to sunset', BY_HOURS, BY_SUN, '2026-03-09'],
  ['another zone', BY_HOURS, { ...BY_HOURS, site: { ...VELETA, zone: 'UTC' } }, '2026-03-09'],
  ['east of Greenwich', BY_SUN, { ...BY_SUN, site: { ...VELETA, longitudeDeg: 3.39 } }, '2026-03-10'],
])(
  'after a change by night (%s), the night keeps its date, notes, snapshots and data',
  async (_, before, after, date) => {
    const seeing = series('sigmaArcsec', on('09', '21:00'), on('10', '01:00'), 60, 1);
    const { station, commands, logOf, change } = stationAt(on('09', '23:00'), before, seeing);
    const lastNight = await reportOf(station.dataDir, addDays(date, -1));
    const taken = [];
    for (const text of ['before', 'after']) {
      commands.addNote({ text, source });
      taken.push(await commands.takeSnapshot({ source }));
      if (text === 'before') change(after);
      station.clock.advance(HOUR_MS);
    }

    const listed = DATES.map(logOf).filter(({ notes, snapshots }) => notes.length + snapshots.length > 0);
    expect(listed).toMatchObject([{ night: date, notes: { length: 2 }, snapshots: { length: 2 } }]);
    expect(commands.nightLog({ source })).toMatchObject({ night: date, currentNight: date, lastNightWithData: date });
    expect(taken.map(({ file }) => basename(dirname(file)))).toEqual([date, date]);
    const reports = await Promise.all(DATES.map((night) => reportOf(station.dataDir, night)));
    expect(reports.filter(({ sigmaArcsec }) => sigmaArcsec.coveredS > 0)).toMatchObject([
      { night: date, sigmaArcsec: { coveredS: 4 * 3600 }, notes: { length: 2 } },
    ]);
    expect(await reportOf(station.dataDir, addDays(date, -1))).toEqual(lastNight);
  },
);

test('two nights that fall under one date get a report on each morning', async () => {
  const { station, logOf, change } = stationAt(on('09', '23:00'), BY_SUN);
  change(BY_HOURS);
  expect(['10', '11'].map((day) => shown(logOf(`2026-03-${day}`).bounds))).toEqual([
    '09 17:00 to 11 05:00',
    '11 17:00 to 12 05:00',
  ]);
  startNightLog(station);
  const check = async (timeMs) => {
    station.clock.suspend(timeMs - station.clock.nowMs());
    station.clock.advance(10_000);
    await turn();
  };
  await check(on('09', '23:01'));
  for (const [count, day] of [
    [1, '10'],
    [2, '11'],
  ]) {
    await check(on(day, '05:00'));
    await expect.poll(() => station.notices, { timeout: 40_000 }).toHaveLength(count);
    await check(on(day, '12:00'));
  }
  expect(station.jobs).toEqual(['saveReport', 'saveReport']);
  const folder = join(station.dataDir, 'reports');
  const written = readdirSync(folder).filter((name) => name.endsWith('.json'));
  expect(written.map((name) => [name, JSON.parse(readFileSync(join(folder, name), 'utf8'))])).toMatchObject([
    ['night_2026-03-10.json', { basis: 'changed', inProgress: true }],
    ['night_2026-03-10_2.json', { basis: 'changed', inProgress: false }],
  ]);
});

test('a date that a change by day leaves without a night says so, and keeps its notes', () => {
  const { station, commands, change } = stationAt(on('10', '14:00'), BY_HOURS);
  commands.addNote({ text: 'Receiver cooled', source });
  change(BY_SUN);
  const report = (night, format) => cli('report', '--data', station.dataDir, '--night', night, '--format', format);
  expect(report('2026-03-10', 'text').stdout).toMatch(/left this date without a night[^]*Receiver cooled/);
  expect(report('2026-03-10', 'html').stdout).not.toContain('NaN');
  expect(JSON.parse(report('2026-03-11', 'json').stdout)).toMatchObject({ basis: 'sun', notes: [] });
});

test('a mistyped site that is put right leaves the night as it was', () => {
  const { station, logOf, change } = stationAt(on('09', '20:00'), BY_SUN);
  const before = DATES.map(logOf);
  change({ site: { ...VELETA, longitudeDeg: 175 } });
  station.clock.advance(60_000);
  change(BY_SUN);
  expect(DATES.map((date) => logOf(date).bounds)).toEqual(before.map(({ bounds }) => bounds));
});

test('the example site of a new console names no night if nothing was recorded under it', async () => {
  const { location } = archiveWith([
    { setup: setupWith({ night: { hours: null } }), timeMs: on('09', '20:00') },
    { setup: setupWith(BY_HOURS), timeMs: on('09', '20:05') },
    ...series('sigmaArcsec', on('09', '21:00'), on('09', '22:00'), 60, 1),
  ]);
  const report = await reportOf(location.dir, '2026-03-09');
  expect([shown(report), report.basis, report.sigmaArcsec.coveredS]).toEqual(['09 17:00 to 10 05:00', 'hours', 3600]);
});

const EARLY = { night: { hours: { from: '18:00', to: '21:00' } } };

test.each([
  ['its own hours', [EARLY]],
  ['sunset', [{}]],
  ['another site', [BY_HOURS]],
  ['several', [EARLY, BY_SUN, { site: { longitudeDeg: 138, zone: 'Asia/Tokyo' } }]],
])('imports with other settings (%s) do not move the night of the console’s first start', async (_, imports) => {
  const { location } = archiveWith([
    { setup: setupWith(), timeMs: on('10', '15:00') },
    ...series('sigmaArcsec', on('10', '15:00'), on('10', '16:00'), 60, 1),
    { event: { kind: 'note', text: 'First light', timeMs: on('10', '15:30') } },
  ]);
  for (const [index, settings] of imports.entries()) {
    const rows = [0, 1, 2].map((minute) => [on('10', `0${5 + index}:3${minute}`), 2]);
    await importSeeing(location.dir, rows, settings);
  }
  const report = await reportOf(location.dir, '2026-03-10');
  expect([shown(report), report.basis, report.site.name]).toEqual(['10 06:00 to 10 16:00', 'hours', 'JCMT']);
  expect(report.sigmaArcsec.coveredS - report.sigmaArcsec.importedS).toBe(3600);
  expect(report.notes).toHaveLength(1);
});

test('nights before the console’s first go by the settings of their own imports', async () => {
  const { location } = archiveWith([{ setup: setupWith(), timeMs: on('10', '15:00') }]);
  const rowsOn = (day) => ['05:30', '05:31'].map((time) => [on(day, time), 2]);
  await importSeeing(location.dir, rowsOn('09'), EARLY);
  await importSeeing(location.dir, rowsOn('08'), { night: { hours: { from: '19:00', to: '03:00' } } });
  await importSeeing(location.dir, rowsOn('01'), BY_SUN);
  const [early, late, abroad] = await Promise.all(
    ['09', '08', '01'].map((day) => reportOf(location.dir, `2026-03-${day}`)),
  );
  expect([shown(early), shown(late)]).toEqual(['09 04:00 to 09 07:00', '08 05:00 to 08 13:00']);
  expect(abroad).toMatchObject({ basis: 'sun', site: VELETA, sigmaArcsec: { median: 2 } });
});
