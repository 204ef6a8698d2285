import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, test } from 'vitest';
import { scratchDir } from '../../support/scratch';
import { startStation } from '../../support/station';
import { until, wiredStation } from '../../support/wired';

const alarmOf = (station, id) => station.state().alarms.find((alarm) => alarm.id === id);
const keptIn = (dataDir) =>
  join(
    dataDir,
    readdirSync(dataDir).find((name) => /replaced-\w+$/.test(name)),
  );

/** In another process, as an operator would look. */
function phasesIn(file) {
  const script = `const db = new (require('@photostructure/sqlite').DatabaseSync)(process.argv[1]);
    console.log(JSON.stringify([db.prepare('PRAGMA integrity_check').get().integrity_check,
      ...db.prepare('SELECT value FROM readings WHERE quantity = 2').all().map(({ value }) => value)]))`;
  const [check, ...phases] = JSON.parse(execFileSync(process.execPath, ['-e', script, file], { encoding: 'utf8' }));
  expect(check).toBe('ok');
  return phases;
}

/** Reading 1 is in the backup, and 2 only in the running archive. */
async function backedUp() {
  const running = await wiredStation();
  await running.send(1);
  const backup = join(await running.call('backUp', { folder: scratchDir() }), 'archive.sqlite');
  await running.send(2);
  return { ...running, backup, file: join(running.dataDir, 'archive.sqlite') };
}

test.each([
  ['a backup is moved over it', ({ backup, file }) => renameSync(backup, file), [1, 3], [1, 2]],
  ['a backup is copied over it', ({ backup, file }) => copyFileSync(backup, file), [3], [1]],
  ['it is deleted', ({ file }) => rmSync(file), [3], [1, 2]],
  ['it is deleted with its log', ({ file }) => ['', '-wal', '-shm'].map((end) => rmSync(file + end)), [3], [1, 2]],
  ['its log is deleted', ({ file }) => rmSync(`${file}-wal`), [3], [1, 2]],
])('when %s, an alarm says so, and later readings are archived', async (_, mishap, archived, kept) => {
  const running = await backedUp();
  const { station, send, file, dataDir } = running;
  mishap(running);
  await send(3);
  const { text } = alarmOf(station, 'archive/set-aside');
  await station.close();
  expect(text).toContain(keptIn(dataDir));
  expect([phasesIn(file), phasesIn(keptIn(dataDir))]).toEqual([archived, kept]);
});

test('one that is moved away is whole under its new name', async () => {
  const { station, send, file } = await backedUp();
  renameSync(file, `${file}.old`);
  await send(3);
  await station.close();
  expect([phasesIn(`${file}.old`), phasesIn(file)]).toEqual([[1, 2], [3]]);
});

test('a backup restored beside the log of a crashed run is not ruined by it', async () => {
  const { backup, file } = await backedUp();
  const dataDir = join(backup, '..');
  copyFileSync(`${file}-wal`, `${backup}-wal`);
  const { station } = startStation({ dataDir });
  expect(alarmOf(station, 'archive/set-aside').text).toContain('without its log');
  await station.close();
  expect(phasesIn(backup)).toEqual([1]);
});

test('an archive of length 0 raises an alarm, and its log is kept', () => {
  const dataDir = scratchDir();
  writeFileSync(join(dataDir, 'archive.sqlite'), '');
  writeFileSync(join(dataDir, 'archive.sqlite-wal'), 'rows');
  const { station } = startStation({ dataDir });
  expect([station.state().simulated, alarmOf(station, 'archive/set-aside').text]).toEqual([
    false,
    expect.stringContaining('empty'),
  ]);
  expect(readdirSync(dataDir).filter((name) => /damaged-\w+-wal$/.test(name))).toHaveLength(1);
});

const growLog = (station, megabytes) => station.pipeline.archive.add({ key: 'x', value: 'x'.repeat(megabytes * 1e6) });

test('a read left open raises a warning, which ends when the log can be emptied', async () => {
  const { station, send, clock, dataDir } = await wiredStation();
  const other = new DatabaseSync(join(dataDir, 'archive.sqlite'));
  other.exec('BEGIN; SELECT count(*) FROM readings');
  growLog(station, 17);
  await until(() => (clock.advance(1000), alarmOf(station, 'archive/log')));
  expect(alarmOf(station, 'archive/log')).toMatchObject({
    severity: 'warning',
    text: expect.stringContaining('read open'),
  });
  await send(1);
  other.exec('COMMIT');
  await until(() => (clock.advance(1000), !alarmOf(station, 'archive/log').active));
  expect(statSync(join(dataDir, 'archive.sqlite-wal')).size).toBeLessThan(4e6);
});

test('while a slow checkpoint locks the archive, readings are shown and held, with an alarm only if it lasts', async () => {
  let finish;
  const runJob = () => new Promise((resolve) => (finish = resolve));
  const { station, send, clock, dataDir } = await wiredStation({}, { runJob });
  const file = join(dataDir, 'archive.sqlite');
  growLog(station, 5);
  clock.advance(12_000);
  // The station's own thread has copied nothing.
  expect(statSync(file).size).toBeLessThan(1e6);
  const checkpoint = new DatabaseSync(file);
  checkpoint.exec('BEGIN IMMEDIATE');
  await send(1);
  expect(alarmOf(station, 'archive')).toBeUndefined();
  clock.advance(31_000);
  expect(alarmOf(station, 'archive').text).toContain('very slow');
  checkpoint.exec('COMMIT');
  finish({ isBlocked: false });
  await station.close();
  expect(phasesIn(file)).toEqual([1]);
});
