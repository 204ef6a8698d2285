import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { nightLogHandlers } from '../../../main/night-log/commands';
import { scratchDir } from '../../support/scratch';
import { at, series, setupWith, testStation } from './fixtures';

const source = 'station';
const NIGHT = '2026-03-01';
const NAME = 'snapshot_2026-03-01T090000Z';
const KEY = { timeMs: at('09:00'), name: NAME, source };

const contentOf = ({ base64 }) => Buffer.from(base64, 'base64');
const stored = (file) => [{ event: { kind: 'snapshot', timeMs: KEY.timeMs, text: 'Calm', file } }];

function put(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

test('snapshots and reports open, and are shown in their folder, after the data folder is moved', async () => {
  const entries = [
    { setup: setupWith(), timeMs: at('05:00') },
    ...series('sigmaArcsec', at('07:00'), at('08:00'), 60, 1),
  ];
  const old = testStation({ entries });
  const before = nightLogHandlers(old);
  const { timeMs, name, file } = await before.takeSnapshot({ source });
  const png = readFileSync(`${file}.png`);
  const report = await before.nightReportFile({ night: NIGHT, format: 'json', source });

  const dataDir = scratchDir();
  cpSync(old.dataDir, dataDir, { recursive: true });
  rmSync(join(old.dataDir, 'snapshots'), { recursive: true });
  const shown = [];
  const after = nightLogHandlers(testStation({ dataDir, desktop: { showFile: (path) => shown.push(path) } }));
  expect(contentOf(await after.snapshotFile({ timeMs, name, source, format: 'png' })).equals(png)).toBe(true);
  await after.showSnapshot({ timeMs, name, source });
  expect(shown).toEqual([join(dataDir, 'snapshots', NIGHT, `${name}.png`)]);
  expect(await after.nightReportFile({ night: NIGHT, format: 'json', source })).toEqual(report);
});

test.each([
  ['the default folder', `/former/data/snapshots/${NIGHT}/${NAME}`, 'snapshots'],
  ['a folder that is no longer chosen', `/former/data/log/pictures/${NIGHT}/${NAME}`, 'log/pictures'],
  ['the simulator’s folder', `/former/data/snapshots/simulated/${NIGHT}/${NAME}`, 'snapshots/simulated'],
  ['a data folder from Windows', `C:\\former\\data\\snapshots\\${NIGHT}\\${NAME}`, 'snapshots'],
])('a snapshot that was stored with its former path opens from %s', async (_, file, folder) => {
  const station = testStation({ entries: stored(file), settings: { snapshots: { folder: 'other' } } });
  put(join(station.dataDir, folder, NIGHT, `${NAME}.txt`), 'the text');
  const commands = nightLogHandlers(station);
  expect(commands.nightLog({ source }).snapshots).toMatchObject([{ name: NAME }]);
  expect(String(contentOf(await commands.snapshotFile({ ...KEY, format: 'txt' })))).toBe('the text');
});

test('a snapshot folder that is moved by itself is found once the settings name it', async () => {
  const [former, present] = ['former', 'present'].map((name) => join(scratchDir(), name));
  put(join(former, NIGHT, `${NAME}.txt`), 'the text');
  const station = testStation({ entries: stored(join(former, NIGHT, NAME)) });
  const open = async () => String(contentOf(await nightLogHandlers(station).snapshotFile({ ...KEY, format: 'txt' })));
  expect(await open()).toBe('the text');
  renameSync(former, present);
  await expect(open()).rejects.toThrow(`${join(former, NIGHT, NAME)}.txt has been moved or deleted`);
  station.changeSettings({ snapshots: { folder: present } });
  expect(await open()).toBe('the text');
});

test.skipIf(process.platform === 'win32')('a former place that cannot be read is told of only if need be', async () => {
  const former = join(scratchDir(), 'loop');
  symlinkSync(former, former);
  const station = testStation({ entries: stored(join(former, 'snapshots', NIGHT, NAME)) });
  const open = () => nightLogHandlers(station).snapshotFile({ ...KEY, format: 'txt' });
  await expect(open()).rejects.toThrow('ELOOP');
  put(join(station.dataDir, 'snapshots', NIGHT, `${NAME}.txt`), 'the text');
  expect(String(contentOf(await open()))).toBe('the text');
});
