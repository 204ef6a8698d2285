import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, onTestFinished, test } from 'vitest';
import { isDamaged } from '../../../main/archive/damage';
import { cli } from '../../support/cli';
import { scratchDir } from '../../support/scratch';
import { startStation } from '../../support/station';

const FILES = ['archive.sqlite', 'imports.sqlite'];
const alarmOf = (station, id) => station.state().alarms.find((alarm) => alarm.id === id);
const keptIn = (dataDir) => readdirSync(dataDir).filter((name) => /\.damaged-\w+$/.test(name));

/** Both archives, and no instruments. */
function usedFolder() {
  const dataDir = scratchDir();
  for (const name of FILES) {
    cpSync(join(import.meta.dirname, '../../fixtures/release-2/data', name), join(dataDir, name));
  }
  return dataDir;
}

function inDatabase(file, work) {
  const db = new DatabaseSync(file);
  try {
    return work(db);
  } finally {
    db.close();
  }
}

const addReadings = (file, count) =>
  inDatabase(file, (db) =>
    db.exec(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})
      INSERT INTO readings (time_ms, quantity, value, hold_s) SELECT 1e12 + i * 1000, 6, 600.1 + i % 7, 180 FROM n`),
  );

/** The added readings are at the end of the file, and the first and last readings of all are not among its last pages. */
function zeroOldReadings(file) {
  addReadings(file, 20_000);
  const bytes = readFileSync(file);
  const pageBytes = bytes.readUInt16BE(16);
  writeFileSync(file, bytes.fill(0, bytes.length - 5 * pageBytes, bytes.length - 4 * pageBytes));
}

const cutBy = (bytes) => (file) => truncateSync(file, statSync(file).size - bytes);

const DAMAGE = {
  'a page of old readings zeroed': zeroOldReadings,
  'its last pages cut off': cutBy(65_536),
  'its last byte cut off': cutBy(1),
  'nothing left': (file) => truncateSync(file, 0),
};

test.each(FILES.flatMap((name) => Object.keys(DAMAGE).map((how) => [name, how])))(
  '%s with %s is set aside with an alarm, and the other file is kept',
  (name, how) => {
    const dataDir = usedFolder();
    DAMAGE[how](join(dataDir, name));
    const damaged = readFileSync(join(dataDir, name));
    const { station } = startStation({ dataDir });
    const [kept, ...others] = keptIn(dataDir);
    expect([kept, others]).toEqual([expect.stringContaining(name), []]);
    expect(readFileSync(join(dataDir, kept)).equals(damaged)).toBe(true);
    expect(alarmOf(station, 'archive/set-aside').text).toContain(kept);
    expect(alarmOf(station, 'archive')).toBeUndefined();
    expect(cli('backup', scratchDir(), '--data', dataDir)).toMatchObject({ status: 0, stderr: '' });
  },
);

test.each([false, true])('when both files are damaged the alarm names both (demo: %s)', (demo) => {
  const dataDir = usedFolder();
  for (const name of FILES) zeroOldReadings(join(dataDir, name));
  const { text } = alarmOf(startStation({ dataDir, demo }).station, 'archive/set-aside');
  expect(keptIn(dataDir).filter((name) => text.includes(name))).toHaveLength(2);
});

test('a healthy file is not damaged, also while another connection has rows in its log or is writing', () => {
  const dataDir = usedFolder();
  for (const file of FILES.map((name) => join(dataDir, name))) {
    expect(isDamaged(file)).toBe(false);
    inDatabase(file, (db) => {
      db.exec(`INSERT INTO memory VALUES ('filler', zeroblob(200000)); BEGIN IMMEDIATE; DELETE FROM readings`);
      expect(isDamaged(file)).toBe(false);
    });
  }
});

test('only the ends of a large file are read, which still shows that it was cut short', () => {
  const file = join(usedFolder(), 'archive.sqlite');
  inDatabase(file, (db) => db.exec(`INSERT INTO memory VALUES ('filler', zeroblob(17000000))`));
  zeroOldReadings(file);
  expect(isDamaged(file)).toBe(false);
  cutBy(1)(file);
  expect(isDamaged(file)).toBe(true);
});

test('a file that is locked is left in place, and an alarm stands until it has been checked', () => {
  const dataDir = usedFolder();
  const other = new DatabaseSync(join(dataDir, 'imports.sqlite'));
  onTestFinished(() => void (other.isOpen && other.close()));
  other.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE');
  const { station, clock } = startStation({ dataDir });
  expect(alarmOf(station, 'archive')).toMatchObject({ active: true, text: expect.stringMatching(/imports.*locked/) });
  other.close();
  clock.advance(7000);
  expect([alarmOf(station, 'archive').active, keptIn(dataDir)]).toEqual([false, []]);
});

test('a file that cannot be opened does not stop the other from being written', () => {
  const dataDir = scratchDir();
  cpSync(join(usedFolder(), 'archive.sqlite'), join(dataDir, 'archive.sqlite'));
  mkdirSync(join(dataDir, 'imports.sqlite'));
  const { station, clock } = startStation({ dataDir });
  station.record({ kind: 'note', text: 'Written' });
  clock.advance(7000);
  expect(alarmOf(station, 'archive')).toMatchObject({ active: true, text: expect.stringContaining('imports.sqlite') });
  const span = { fromMs: clock.nowMs() - 10_000, toMs: clock.nowMs() };
  expect(station.archive().events(span, ['note'])).toMatchObject([{ text: 'Written' }]);
  rmdirSync(join(dataDir, 'imports.sqlite'));
  clock.advance(7000);
  expect(alarmOf(station, 'archive').active).toBe(false);
});

test('a file of imports from a newer version stops the start, and is left untouched', () => {
  const dataDir = usedFolder();
  const file = join(dataDir, 'imports.sqlite');
  inDatabase(file, (db) => db.exec('PRAGMA user_version = 99'));
  const before = readFileSync(file);
  expect(() => startStation({ dataDir })).toThrow(/imports.sqlite is from a newer/);
  expect(readFileSync(file).equals(before)).toBe(true);
});

test('a backup of an emptied archive fails, rather than leaving it out', () => {
  const [dataDir, folder] = [usedFolder(), scratchDir()];
  truncateSync(join(dataDir, 'archive.sqlite'), 0);
  expect(cli('backup', folder, '--data', dataDir)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('empty'),
  });
  expect(readdirSync(folder)).toEqual([]);
});
