import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { nightLogHandlers } from '../../../main/night-log/commands';
import { saveTogether } from '../../../main/night-log/save-together';
import { scratchDir } from '../../support/scratch';
import { at, series, setupWith, testStation } from './fixtures';

const source = 'station';
const jsonOf = ({ file }) => JSON.parse(readFileSync(`${file}.json`, 'utf8'));

test('a snapshot of now is a PNG, ASCII text and JSON, listed under its night', async () => {
  const copied = [];
  const station = testStation({ settings: { target: 'CRL 2688' }, desktop: { copy: (what) => copied.push(what) } });
  const commands = nightLogHandlers(station);
  const taken = await commands.takeSnapshot({ note: 'α Ori <b>\0 & more', source });

  expect(relative(station.dataDir, taken.file)).toBe(join('snapshots', '2026-03-01', 'snapshot_2026-03-01T100000Z'));
  expect(taken.plainText).toMatch(/^[ -~\n]+$/);
  for (const fact of [
    'JCMT conditions, 2026-03-01 10:00:00 UT',
    'Target: CRL 2688',
    '1.1 mm: 94.2 % expected signal',
    '0.45 mm: 74.3 % expected signal; REFRACTION DOMINATES',
    'flux 24.9 Jy, NEFD 0.7 Jy sqrt(s), beam 8 arcsec',
    '0.5 arcsec per degree',
    'Age of data: phase 2 s; humidity 2 s',
    'Note: alpha Ori <b> & more',
  ]) {
    expect(taken.plainText).toContain(fact);
  }
  const png = readFileSync(`${taken.file}.png`);
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1650]);

  const { setup, conditions } = jsonOf(taken);
  const a =
    8 * Math.LN2 * ((conditions.phaseRmsDeg * setup.conversion.arcsecPerDegree) / setup.bands[1].beamArcsec) ** 2;
  expect(conditions.bands[1].signal).toBeCloseTo(1 / (1 + a), 12);

  const key = { timeMs: at('10:00'), name: taken.name, source };
  expect(commands.nightLog({ source }).snapshots).toEqual([{ timeMs: key.timeMs, name: key.name, text: taken.text }]);
  await commands.copySnapshot({ ...key, format: 'txt' });
  expect(copied).toEqual([{ text: taken.plainText }]);
  await expect(commands.snapshotFile({ ...key, name: '../settings', format: 'json' })).rejects.toThrow('no such');
  rmSync(`${taken.file}.png`);
  await expect(commands.snapshotFile({ ...key, format: 'png' })).rejects.toThrow('moved or deleted');
});

test('a blind, late and simulated snapshot says all three, and is kept apart', async () => {
  const station = testStation({ simulated: true });
  station.sky = {};
  const state = station.state();
  station.state = () => state;
  station.clock.suspend(60_000);
  const taken = await nightLogHandlers(station).takeSnapshot({ source: 'site' });
  expect(taken.file).toContain(join('snapshots', 'simulated', '2026-03-01', 'SIMULATED_snapshot_'));
  expect(taken.plainText).toMatch(
    /^SIMULATED[^]*\nNOT CURRENT: .* 60 s ago.\nBLIND: .*DISCONNECTED[^]*\n0\.45 mm: no data\n/,
  );
  expect(jsonOf(taken)).toMatchObject({ simulated: true, conditions: { sigmaArcsec: null } });
  expect(station.archive('site').events({ fromMs: 0, toMs: at('23:00') }, ['snapshot'])).toEqual([]);
});

test('a stretch carries its own inputs and series, and goes to the default folder if the chosen one fails', async () => {
  const blocked = join(scratchDir(), 'a-file');
  writeFileSync(blocked, '');
  const entries = [
    { setup: setupWith({ target: 'Arp 220' }), timeMs: at('05:00') },
    ...series('sigmaArcsec', at('07:00'), at('07:30'), 60, (timeMs) => (timeMs < at('07:10') ? 1 : 2.5)),
  ];
  const station = testStation({ entries, settings: { target: 'CRL 618', snapshots: { folder: blocked } } });
  const span = { fromMs: at('07:00'), toMs: at('08:00') };
  const taken = await nightLogHandlers(station).takeSnapshot({ span, source });
  expect(taken.warning).toContain(`Could not save the snapshot in ${blocked}`);
  expect(taken.plainText).toMatch(/known for only 50 % of the time[^]*Target: Arp 220/);
  const { summary, series: rows } = jsonOf(taken);
  const integral = rows.sigmaArcsec.reduce((sum, [fromMs, toMs, value]) => sum + (toMs - fromMs) * value, 0);
  expect([summary.sigmaArcsec.mean, integral / 1_800_000]).toEqual([2, 2]);
});

test('files never replace others, and a failure leaves none behind', () => {
  const dir = scratchDir();
  writeFileSync(join(dir, 'a.txt'), 'first');
  expect(saveTogether(dir, 'a', { '.png': 'second', '.txt': 'second' })).toBe(join(dir, 'a_2'));
  expect(() => saveTogether(dir, 'b', { '.png': '', '/missing/.txt': '' })).toThrow('ENOENT');
  expect(readdirSync(dir).sort()).toEqual(['a.txt', 'a_2.png', 'a_2.txt']);
  expect(readFileSync(join(dir, 'a.txt'), 'utf8')).toBe('first');
});

test('notes are listed by night, and one made before sunset opens the coming night', () => {
  const commands = nightLogHandlers(testStation({ now: '2026-03-02T03:00Z' }));
  expect(commands.nightLog({ source }).night).toBe('2026-03-01');
  commands.addNote({ text: 'opening up', source });
  commands.addNote({ text: 'forgotten', timeMs: at('09:00'), source });
  expect(commands.nightLog({ source })).toMatchObject({ night: '2026-03-02', notes: [{ text: 'opening up' }] });
  expect(commands.nightLog({ night: '2026-03-01', source }).notes).toEqual([
    { timeMs: at('09:00'), text: 'forgotten' },
  ]);
  expect(() => commands.addNote({ text: 'x', timeMs: at('04:00', '2026-03-02'), source })).toThrow('future');
});
