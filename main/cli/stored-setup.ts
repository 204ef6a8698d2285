import { existsSync } from 'node:fs';
import { setupOf } from '../../app/settings/setup';
import type { Setup } from '../../app/sky/setup';
import { liveFile, simulatorArchive, siteArchive } from '../archive/location';
import { withArchive, type ArchiveReader } from '../archive/reader';
import { resolvePaths, type PathOptions } from '../common/paths';
import { readSettings } from '../station/settings-file';

export interface ArchiveOptions extends PathOptions {
  demo?: boolean;
}

/** Runs `work` on an archive that must exist, with its latest setup, or that of the settings if it holds none. */
export function withStoredSetup<Result>(
  options: ArchiveOptions,
  work: (archive: ArchiveReader, setup: Setup) => Result,
): Promise<Result> {
  const { dataDir, settingsFile } = resolvePaths(options);
  const location = (options.demo ? simulatorArchive : siteArchive)(dataDir);
  return withArchive(location, (archive) => {
    const stored = archive.latestSetup();
    if (!stored && !archive.extent()) {
      const hasDemo = !options.demo && existsSync(liveFile(simulatorArchive(dataDir)));
      throw new Error(`${location.dir} holds no archive${hasDemo ? '; for the simulator’s data, add --demo' : ''}`);
    }
    return work(archive, stored ?? setupOf(readSettings(settingsFile)));
  });
}
