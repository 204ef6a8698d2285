import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { parseSettings } from '../../../app/settings/settings';
import { changesSinceLastRun } from '../../../main/station/settings-record';
import { stationToken } from '../../../main/web/guard';
import { pagesIn } from '../../../main/web/pages';
import { scratchDir } from '../../support/scratch';
import { startStation } from '../../support/station';

test('a file of imports that is damaged under a running station is logged, once', async () => {
  const { station, clock, dataDir } = startStation();
  writeFileSync(join(dataDir, 'imports.sqlite'), 'no database\n'.repeat(500));
  clock.advance(16_000);
  await station.close();
  const log = readFileSync(join(dataDir, 'logs/station.log'), 'utf8');
  expect(log.match(/Could not look for new imports: .*not a database/g)).toHaveLength(1);
});

test('settings of the last run that cannot be read are logged', () => {
  const [archive, log] = [{ reader: { recall: () => ({ bands: 7 }) } }, vi.fn()];
  expect(changesSinceLastRun(archive, parseSettings({}), log)).toEqual([]);
  expect(log).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('bands'));
});

test('a token that cannot be kept is logged, and a first one is not', () => {
  const [dataDir, log] = [scratchDir(), vi.fn()];
  stationToken(scratchDir(), log);
  expect(log).not.toHaveBeenCalled();
  mkdirSync(join(dataDir, 'token'));
  expect(stationToken(dataDir, log)).toHaveLength(32);
  expect(log).toHaveBeenLastCalledWith(expect.stringContaining('for this run only'));
});

test('a page that cannot be read is an error, and one that has gone is not found', () => {
  const folder = scratchDir();
  mkdirSync(join(folder, 'assets/a.js'), { recursive: true });
  const pages = pagesIn(folder);
  expect(() => pages('/assets/a.js')).toThrow('EISDIR');
  rmSync(join(folder, 'assets/a.js'), { recursive: true });
  expect(pages('/assets/a.js')).toBeNull();
});
