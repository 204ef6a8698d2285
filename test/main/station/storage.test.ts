import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, test } from 'vitest';
import { DiagnosticLog } from '../../../main/station/log';
import { readSettings } from '../../../main/station/settings-file';
import { cli } from '../../support/cli';
import { fakeClock } from '../../support/fake-clock';
import { scratchDir } from '../../support/scratch';
import { startStation } from '../../support/station';
import { until, wiredStation } from '../../support/wired';

const stored = (station) =>
  [...station.archive().readings({ fromMs: 0, toMs: 4e12 }, ['phaseRmsDeg'])].map(({ value }) => value);
const alarmOf = (station, id) => station.state().alarms.find((alarm) => alarm.id === id);

async function usedFolder() {
  const { station, send, dataDir } = await wiredStation();
  await send(1);
  await station.close();
  // A copy, because a closed connection can keep its files open in this process until it is garbage-collected.
  const copy = scratchDir();
  for (const name of ['archive.sqlite', 'settings.json']) copyFileSync(join(dataDir, name), join(copy, name));
  return { dataDir: copy, file: join(copy, 'archive.sqlite') };
}

describe('the archive', () => {
  test('in an unwritable folder, gauges and alarms go on, and the readings are written once they can be', async () => {
    // A file in the folder's place stops root too.
    const blocker = join(scratchDir(), 'blocked');
    writeFileSync(blocker, '');
    const options = { dataDir: join(blocker, 'data'), settingsFile: join(scratchDir(), 'settings.json') };
    const { station, phase, send, clock } = await wiredStation({}, options);
    await until(() => (phase.write('\n4\n'), station.state().sigmaArcsec));
    await send(5);
    expect(alarmOf(station, 'refraction/0.45 mm').active).toBe(true);
    expect(alarmOf(station, 'archive')).toMatchObject({
      active: true,
      text: expect.stringMatching(/blocked.*held in memory/),
    });
    rmSync(blocker);
    clock.advance(7000);
    expect(alarmOf(station, 'archive').active).toBe(false);
    expect([...new Set(stored(station))]).toEqual([4, 5]);
  });

  test('while another program holds it locked, readings are held and none is lost', async () => {
    const { station, send, clock, dataDir } = await wiredStation();
    const other = new DatabaseSync(join(dataDir, 'archive.sqlite'));
    other.exec('BEGIN IMMEDIATE');
    await send(1);
    expect(alarmOf(station, 'archive').text).toMatch(/locked/);
    other.close();
    clock.advance(7000);
    expect(stored(station)).toEqual([1]);
  });

  test('one that is deleted is started again, rather than written to in vain', async () => {
    const { station, send, clock, dataDir } = await wiredStation();
    for (const suffix of ['', '-wal', '-shm']) rmSync(join(dataDir, `archive.sqlite${suffix}`));
    clock.advance(6000);
    await send(1);
    expect([existsSync(join(dataDir, 'archive.sqlite')), stored(station)]).toEqual([true, [1]]);
    expect(alarmOf(station, 'archive/set-aside').text).toContain('deleted or moved');
    expect(station.archive().latestSetup()).not.toBeNull();
  });

  test.each([
    ['its header', (bytes) => bytes.fill(0x5a, 0, 200)],
    ['its middle', (bytes) => bytes.fill(0x5a, 4096, 3 * 4096)],
    ['its length', (bytes) => bytes.subarray(0, 6000)],
  ])('one with damage to %s is set aside whole, and an alarm says where', async (_, damage) => {
    const { dataDir, file } = await usedFolder();
    const damaged = damage(readFileSync(file));
    writeFileSync(file, damaged);
    const { station } = startStation({ dataDir });
    const kept = readdirSync(dataDir).find((name) => /damaged-\w+$/.test(name));
    expect(readFileSync(join(dataDir, kept)).equals(damaged)).toBe(true);
    expect(alarmOf(station, 'archive/set-aside').text).toContain(kept);
    expect(station.archive().events({ fromMs: 0, toMs: 4e12 }, ['station'])).toHaveLength(1);
  });

  test('one from a newer version is refused and left untouched', async () => {
    const { dataDir, file } = await usedFolder();
    const db = new DatabaseSync(file);
    db.exec('PRAGMA user_version = 99');
    db.close();
    const before = readFileSync(file);
    expect(() => startStation({ dataDir })).toThrow(/from a newer Seeing Console \(format 99/);
    expect(cli('export', '--data', dataDir)).toMatchObject({ status: 1, stderr: expect.stringContaining('newer') });
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  test('once the station has stopped, the archive’s file is whole without its log', async () => {
    const { dataDir } = await usedFolder();
    expect(stored(startStation({ dataDir }).station)).toEqual([1]);
  });

  test('a second station is refused, in this process or another', () => {
    const { dataDir } = startStation();
    expect(() => startStation({ dataDir })).toThrow(/in use by another Seeing Console/);
    expect(cli('serve', '--data', dataDir, '--port', '0')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('in use'),
    });
  });

  test('a backup made while the station runs is a data folder that opens whole', async () => {
    const { send, call, dataDir } = await wiredStation();
    await send(1);
    const fromScreen = await call('backUp', { folder: scratchDir() });
    await send(2);
    const fromShell = cli('backup', scratchDir(), '--data', dataDir).stdout.trim();
    expect([fromScreen, fromShell].map((folder) => stored(startStation({ dataDir: folder }).station))).toEqual([
      [1],
      [1, 2],
    ]);
    expect(readSettings(join(fromShell, 'settings.json')).instruments.phase.driver).toBe('text');
  });
});

describe('the settings file', () => {
  const text = '{\r\n  "site": { "name": "Cerro Chajnantor Ñ" }\r\n}\r\n';
  const fileWith = (bytes) => {
    const file = join(scratchDir(), 'settings.json');
    writeFileSync(file, bytes);
    return file;
  };

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ])('reads with %s', (_, bytes) => {
    expect(readSettings(fileWith(bytes)).site.name).toBe('Cerro Chajnantor Ñ');
  });

  test.each([
    [Buffer.from(text, 'latin1'), /save it as UTF-8/],
    ['{\n"alarms": {"onDelayS": 5,}\n}', /not valid JSON on line 2/],
    ['{"bands": [{"wavelengthMm": 1, "nefdJy": "high"}]}', /bands\[0\]\.nefdJy/],
    ['{"version": 2}', /newer Seeing Console/],
  ])('a broken one stops the start, is named, and is left as it is (%#)', (bytes, message) => {
    const settingsFile = fileWith(bytes);
    expect(() => startStation({ settingsFile })).toThrow(message);
    expect(readFileSync(settingsFile).equals(Buffer.from(bytes))).toBe(true);
  });

  test('a flux typed into it, which the chosen target outranks, is not dropped without a word', async () => {
    const { station, call, settingsFile } = startStation({ settings: { target: 'CRL 618' } });
    writeFileSync(
      settingsFile,
      JSON.stringify({
        ...station.settings(),
        bands: station.settings().bands.map((band) => ({ ...band, fluxJy: 77 })),
      }),
    );
    await call('changeSettings', { change: { display: { theme: 'red' } } });
    await station.settingsSaved();
    station.update();
    expect(station.state().notices[0].text).toMatch(/replaced an edit in the settings file.*77/);
  });

  test('one that is broken while the station runs is not overwritten, and both edits are kept once it is mended', async () => {
    const { station, call, settingsFile, clock } = startStation({ settings: {} });
    writeFileSync(settingsFile, '{"site": {"name": "APEX"');
    await call('changeBand', { name: '1.1 mm', fluxJy: 9 });
    expect(station.state().bands[0].fluxJy).toBe(9);
    expect(alarmOf(station, 'archive/settings').text).toMatch(/not valid JSON/);
    expect(readFileSync(settingsFile, 'utf8')).toBe('{"site": {"name": "APEX"');
    writeFileSync(settingsFile, '{"site": {"name": "APEX"}}');
    await until(() => (clock.advance(2000), !alarmOf(station, 'archive/settings').active));
    expect(readSettings(settingsFile)).toMatchObject({ site: { name: 'APEX' }, bands: [{ fluxJy: 9 }, {}] });
  });
});

test('the diagnostic log rotates, and keeps five files', async () => {
  const dataDir = join(scratchDir(), 'data');
  mkdirSync(dataDir);
  const log = new DiagnosticLog(dataDir, fakeClock());
  for (let line = 0; line < 2000; line++) log.add(`${line} ${'x'.repeat(3900)}`);
  await log.written();
  expect(readdirSync(join(dataDir, 'logs'))).toEqual(['', '.1', '.2', '.3', '.4'].map((age) => `station.log${age}`));
  expect(readFileSync(join(dataDir, 'logs/station.log'), 'utf8')).toContain('Z 1999 x');
});
