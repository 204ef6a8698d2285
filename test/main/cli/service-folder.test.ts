import { chownSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, onTestFinished, test, vi } from 'vitest';
import { dataOption } from '../../../main/cli/options';
import { preferServiceFolder } from '../../../main/cli/service-folder';
import { resolvePaths } from '../../../main/common/paths';
import { cli } from '../../support/cli';
import { needs } from '../../support/needs';
import { scratchDir } from '../../support/scratch';

test('a command finds the service’s folder, unless it is serve, names a folder, or the user has a station', () => {
  needs('Linux', process.platform === 'linux');
  const serviceDir = scratchDir();
  vi.stubEnv('XDG_DATA_HOME', scratchDir());
  onTestFinished(() => void vi.unstubAllEnvs());
  const said = [];
  const folderOf = (name, ...args) => {
    const command = new Command(name).addOption(dataOption()).parse(args, { from: 'user' });
    preferServiceFolder(command, { serviceDir, say: (line) => said.push(line) });
    return command.opts().data;
  };
  expect(folderOf('backup')).toBeUndefined();
  writeFileSync(join(serviceDir, 'archive.sqlite'), '');
  expect([folderOf('backup'), folderOf('serve'), folderOf('backup', '--data', 'x')]).toEqual([
    serviceDir,
    undefined,
    'x',
  ]);
  mkdirSync(resolvePaths({}).dataDir);
  writeFileSync(resolvePaths({}).settingsFile, '{}');
  expect(folderOf('backup')).toBeUndefined();
  expect(said).toEqual([
    expect.stringContaining("Using the service's"),
    expect.stringContaining(`--data ${serviceDir}`),
  ]);
});

test('what an import under sudo leaves belongs to the station’s user', () => {
  needs('root', process.getuid?.() === 0);
  const [dataDir, log] = [scratchDir(), join(scratchDir(), 'log.csv')];
  chownSync(dataDir, 65534, 65534);
  writeFileSync(log, 'time_utc,seeing_arcsec\n2024-03-05T06:00:00Z,0.5\n2024-03-05T06:01:00Z,0.6\n');
  expect(cli('import', log, '--data', dataDir)).toMatchObject({ status: 0 });
  expect(new Set(readdirSync(dataDir).map((name) => statSync(join(dataDir, name)).uid))).toEqual(new Set([65534]));
});
