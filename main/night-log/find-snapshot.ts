// The archive holds the path that a snapshot had when it was taken, but its folder may have been moved since.
import { access } from 'node:fs/promises';
import { join, win32 } from 'node:path';
import type { ArchiveSource } from '../../app/commands/define';
import type { StationContext } from '../station/context';
import { DEFAULT_SNAPSHOT_FOLDER, outputFolder } from './folders';

export interface SnapshotKey {
  timeMs: number;
  name: string;
  source: ArchiveSource;
}

/** Windows' rules take either separator, and an archive may have come from another system. */
export const snapshotName = (file: string): string => win32.basename(file);

/** Where it was saved, then each ending of that path within the data folder, then today's snapshot folder. */
function placesOf(station: StationContext, saved: string, source: ArchiveSource): string[] {
  const { dataDir } = station;
  const steps = saved.split(/[\\/]/);
  const inDataDir = steps.slice(0, -1).map((_, index) => join(dataDir, ...steps.slice(index)));
  const { simulated } = station.archive(source).location;
  const folder = outputFolder(dataDir, station.settings().snapshots.folder ?? DEFAULT_SNAPSHOT_FOLDER, simulated);
  const nightAndName = steps.slice(-2);
  return [saved, ...inDataDir, join(folder, ...nightAndName)];
}

/** The path of one of a snapshot's files. Only a snapshot that the log itself recorded can be reached. */
export async function findSnapshot(station: StationContext, key: SnapshotKey, format: string): Promise<string> {
  const { timeMs, name, source } = key;
  const events = station.archive(source).events({ fromMs: timeMs, toMs: timeMs + 1 }, ['snapshot']);
  const event = events.find(({ file }) => snapshotName(file) === name);
  if (!event) throw new Error('There is no such snapshot in the night log');
  const saved = `${event.file}.${format}`;
  let obstacle: Error | undefined;
  for (const path of placesOf(station, saved, source)) {
    try {
      await access(path);
      return path;
    } catch (error) {
      // A former place that is now closed to this user must not hide the present one.
      const failure = error as NodeJS.ErrnoException;
      if (failure.code !== 'ENOENT' && failure.code !== 'ENOTDIR') obstacle ??= failure;
    }
  }
  throw obstacle ?? new Error(`${saved} has been moved or deleted`);
}
