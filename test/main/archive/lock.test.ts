import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { CLI } from '../../support/cli';
import { scratchDir } from '../../support/scratch';
import { startStation } from '../../support/station';

const SETTINGS = { instruments: { phase: { driver: 'text', port: 'phase', quantity: 'phaseRmsDeg' } } };

const start = (dataDir = scratchDir()) =>
  startStation({ dataDir, settings: SETTINGS, openLink: () => Promise.reject(new Error('No such device')) });
const archiveAlarm = ({ station }, id = 'archive') => station.state().alarms.find((alarm) => alarm.id === id);
const notesOf = ({ station }) =>
  station
    .archive()
    .events({ fromMs: 0, toMs: 4e12 }, ['note'])
    .map(({ text }) => text);

const replacedWith = (text) => (file) => {
  writeFileSync(`${file}.new`, text);
  renameSync(`${file}.new`, file);
};
const MISHAPS = {
  deleted: (file) => rmSync(file),
  'moved away': (file) => renameSync(file, `${file}.old`),
  'replaced by an empty file': replacedWith(''),
  'replaced by text': replacedWith('12345\n'.repeat(200)),
};

test.each(Object.keys(MISHAPS))('a lock that is %s is taken again, and a second station is refused', (how) => {
  const first = start();
  MISHAPS[how](join(first.dataDir, 'station.lock'));
  first.clock.advance(2000);
  const serve = [CLI, 'serve', '--data', first.dataDir, '--port', '0'];
  const second = spawnSync(process.execPath, serve, { encoding: 'utf8', timeout: 10_000 });
  expect(second).toMatchObject({ status: 1, stderr: expect.stringContaining('in use') });
  first.station.record({ kind: 'note', text: 'First' });
  expect([archiveAlarm(first), notesOf(first)]).toEqual([undefined, ['First']]);
});

test('a station that has lost the folder to another raises an alarm, and writes nothing until that one stops', async () => {
  const first = start();
  rmSync(join(first.dataDir, 'station.lock'));
  const second = start(first.dataDir);
  first.station.record({ kind: 'note', text: 'First' });
  second.station.record({ kind: 'note', text: 'Second' });
  first.clock.advance(7000);
  expect(archiveAlarm(first)).toMatchObject({ active: true, text: expect.stringContaining('in use by another') });
  expect(notesOf(second)).toEqual(['Second']);
  await second.station.close();
  first.clock.advance(7000);
  expect([archiveAlarm(first).active, notesOf(first).sort()]).toEqual([false, ['First', 'Second']]);
  expect(archiveAlarm(first, 'archive/set-aside').text).toContain('Another Seeing Console has used');
});

test('a demo that has lost the folder raises the alarm too', () => {
  const first = startStation({ demo: true });
  rmSync(join(first.dataDir, 'station.lock'));
  start(first.dataDir);
  first.clock.advance(2000);
  expect(archiveAlarm(first)).toMatchObject({ active: true, text: expect.stringContaining('in use by another') });
});

test('text left in the lock file does not keep a station from writing', () => {
  const dataDir = scratchDir();
  writeFileSync(join(dataDir, 'station.lock'), '12345\n'.repeat(200));
  expect(archiveAlarm(start(dataDir))).toBeUndefined();
  expect(() => start(dataDir)).toThrow(/in use by another Seeing Console/);
});
