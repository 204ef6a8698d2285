import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS } from '../../../app/common/clock';
import { startNightLog } from '../../../main/night-log/automatic';
import { scratchDir } from '../../support/scratch';
import { at, HOURS, series, testStation } from './fixtures';

const notices = (station) => expect.poll(() => station.notices.join('\n'), { timeout: 40_000 });
const hourOn = (date) => series('sigmaArcsec', at('08:00', date), at('09:00', date), 60, 1);

/** Lets each check finish before the next is due, as it would in real time. */
async function pass(station, ms) {
  for (let passed = 0; passed < ms; passed += 10_000) {
    station.clock.advance(10_000);
    await turn();
  }
}

test('the report is written when the night ends, and not again after a restart', async () => {
  const desktop = { printPdf: async (html) => Buffer.from(`printed ${html.slice(0, 15)}`) };
  const station = testStation({ now: '2026-03-01T15:58Z', entries: hourOn('2026-03-01'), desktop });
  startNightLog(station);
  await pass(station, MINUTE_MS);
  expect(station.jobs).toEqual([]);
  await pass(station, MINUTE_MS);
  await notices(station).toBe('The night report for 2026-03-01 was written.');
  const folder = join(station.dataDir, 'reports');
  const endings = readdirSync(folder).map((name) => name.replace('night_2026-03-01', ''));
  expect(endings.sort()).toEqual(['.csv', '.html', '.json', '.pdf', '.txt', '_events.csv']);
  expect(readFileSync(join(folder, 'night_2026-03-01.pdf'), 'utf8')).toBe('printed <!doctype html>');
  station.close();
  expect(station.clock.pendingTimers()).toBe(0);

  const restarted = testStation({ now: '2026-03-01T20:00Z', dataDir: station.dataDir });
  startNightLog(restarted);
  await pass(restarted, MINUTE_MS);
  expect(restarted.jobs).toEqual([]);
});

test('missed nights with data are caught up; a failure is told once and tried again', async () => {
  const reportFolder = join(scratchDir(), 'reports');
  writeFileSync(reportFolder, 'a file in the way');
  const station = testStation({
    now: '2026-06-01T20:00Z',
    entries: [...hourOn('2026-03-01'), ...hourOn('2026-03-04')],
    settings: { night: { ...HOURS.night, reportFolder } },
  });
  startNightLog(station);
  await pass(station, 10_000);
  await notices(station).toMatch(/2026-03-04 could not be written to .*reports[^]*2026-03-01 could not be written/);
  rmSync(reportFolder);
  await pass(station, 4 * MINUTE_MS);
  expect(station.jobs).toHaveLength(2);
  await pass(station, 2 * MINUTE_MS);
  await notices(station).toMatch(/2026-03-01 was written/);
  await pass(station, MINUTE_MS);
  await notices(station).toMatch(/2026-03-04 was written/);
  const texts = readdirSync(reportFolder).filter((name) => name.endsWith('.txt'));
  expect(texts.sort()).toEqual(['night_2026-03-01.txt', 'night_2026-03-04.txt']);
});

test('a night that the station ran through without data gets a report that says so', async () => {
  const station = testStation({ now: '2026-03-01T15:59:30Z', simulated: true });
  startNightLog(station);
  await pass(station, MINUTE_MS);
  await notices(station).toContain('was written');
  const text = readFileSync(join(station.dataDir, 'reports/simulated/SIMULATED_night_2026-03-01.txt'), 'utf8');
  expect(text).toMatch(/^SIMULATED[^]*No seeing data/);
});

test('snapshots are taken on alarms and on round times, only when asked for', async () => {
  const station = testStation({ now: '2026-03-01T06:07Z' });
  const taken = [];
  station.runJob = async (_, { request }) => {
    taken.push([request.trigger, new Date(request.takenAtMs).toISOString().slice(11, 19)]);
    if (taken.length === 3) throw new Error('disk full');
    return { file: 'x', text: '', warning: null };
  };
  const alarm = (id, transition) => station.record({ kind: 'alarm', id, transition });
  startNightLog(station);
  alarm('a', 'raised');
  await pass(station, HOUR_MS);
  station.changeSettings({ snapshots: { onAlarm: true, everyMin: 10 } });
  alarm('a', 'raised');
  alarm('b', 'raised');
  await pass(station, MINUTE_MS);
  alarm('a', 'cleared');
  await pass(station, 15 * MINUTE_MS);
  expect(taken).toEqual([
    ['alarm', '07:07:01'],
    ['interval', '07:10:00'],
    ['interval', '07:20:00'],
  ]);
  expect(station.notices).toEqual(['An automatic snapshot failed. disk full']);
});
