import { copyFileSync, existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { messageOf } from '../../app/common/errors';
import { utStamp } from '../../app/common/format';
import type { Paths } from '../common/paths';
import { openAsItIs } from './database';
import { importsFile, liveFile, measurementsFile, siteArchive } from './location';

/** Copies the archive and settings into a new folder inside `folder`, while the station runs. Returns that folder. */
export function backUp({ dataDir, settingsFile, folder, nowMs }: Paths & { folder: string; nowMs: number }): string {
  const files = [liveFile, importsFile].map((fileOf) => fileOf(siteArchive(dataDir))).filter(existsSync);
  if (files.length === 0) throw new Error(`There is no archive in ${dataDir} to back up`);
  const target = join(folder, `seeing-console-${utStamp(nowMs)}`);
  mkdirSync(folder, { recursive: true });
  // The real name comes last, so that a backup cut short is never taken for a whole one.
  const partial = mkdtempSync(`${target}.partial-`);
  try {
    for (const file of files) {
      if (statSync(file).size === 0) throw new Error(`${file} is empty`);
      const db = openAsItIs(file);
      try {
        db?.prepare('VACUUM INTO ?').run(join(partial, basename(file)));
      } finally {
        db?.close();
      }
    }
    if (existsSync(settingsFile)) copyFileSync(settingsFile, join(partial, 'settings.json'));
    if (existsSync(measurementsFile(dataDir))) {
      copyFileSync(measurementsFile(dataDir), measurementsFile(partial));
    }
    renameSync(partial, target);
    return target;
  } catch (error) {
    rmSync(partial, { recursive: true, force: true });
    throw new Error(`Could not back up to ${target}: ${messageOf(error)}`, { cause: error });
  }
}
