import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { followTargetsInFile } from '../../../main/targets/follow-file';
import { cli } from '../../support/cli';
import { memoryStation } from '../../support/memory-station';
import { scratchDir } from '../../support/scratch';

const SAVED = {
  bands: [{ wavelengthMm: 0.85, nefdJy: 0.2 }],
  targets: [{ name: 'CRL 618', fluxes: [{ wavelengthMm: 0.85, fluxJy: 5 }] }, { name: 'Mine' }],
  target: 'CRL 618',
  typedFluxes: [{ target: 'CRL 618', wavelengthMm: 0.85, savedJy: 5, fluxJy: 7 }],
};

function fileOf(name, content) {
  const path = join(scratchDir(), name);
  writeFileSync(path, content);
  return path;
}
const list = () => fileOf('list.csv', 'name,ra,dec,flux 850\ncrl618,70.7,36.1,4.5\nNew,100,-5,1\nBad,100,-95,1\n');

test('an import adds and fills in, and loses no saved target or typed flux', () => {
  const settings = fileOf('settings.json', JSON.stringify(SAVED));
  const run = (...args) => cli('targets', ...args, '--settings', settings).stdout;
  expect(run('import', list(), '--dry-run')).toMatch(/Skipped line 4[^]*Kept CRL 618: 5 Jy saved[^]*1 new, 1 updated/);
  expect(JSON.parse(readFileSync(settings))).toEqual(SAVED);
  run('import', list());
  expect(JSON.parse(run('list', '--json'))).toMatchObject([
    { name: 'CRL 618', raDeg: 70.7, fluxes: [{ fluxJy: 5 }] },
    { name: 'Mine' },
    { name: 'New', decDeg: -5 },
  ]);
  run('import', list(), '--replace');
  const replaced = JSON.parse(readFileSync(settings));
  expect([replaced.targets.length, replaced.targets[0].fluxes[0].fluxJy, replaced.bands[0].fluxJy]).toEqual([
    3, 4.5, 7,
  ]);
});

test('a list that would pass the limit saves nothing', () => {
  const data = scratchDir();
  const rows = Array.from({ length: 1000 }, (_, index) => `S${index},100,0\n`);
  const { status, stderr } = cli(
    'targets',
    'import',
    fileOf('many.csv', `name,ra,dec\n${rows.join('')}`),
    '--data',
    data,
  );
  expect([status, existsSync(join(data, 'settings.json'))]).toEqual([1, false]);
  expect(stderr).toMatch(/the limit is 1000/);
});

test('a running station takes up an import, and does not bring back what it has removed', async () => {
  const rig = await memoryStation(SAVED);
  const names = () => rig.station.settings().targets.map(({ name }) => name);
  followTargetsInFile(rig.station);
  cli('targets', 'import', list(), '--settings', rig.settingsFile, '--replace');
  await rig.pass(2);
  await vi.waitFor(() => expect(names()).toEqual(['CRL 618', 'Mine', 'New']));
  expect(rig.state().bands[0].fluxJy).toBe(7);
  await rig.station.settingsSaved();
  expect(rig.state().notices.map(({ text }) => text)).toEqual(['Took 2 targets from the settings file.']);

  await rig.call('changeSettings', { change: { targets: rig.station.settings().targets.slice(0, 2) } });
  cli('targets', 'import', fileOf('more.csv', 'name\nLater\n'), '--settings', rig.settingsFile);
  await rig.pass(2);
  await vi.waitFor(() => expect(names()).toEqual(['CRL 618', 'Mine', 'Later']));
});
