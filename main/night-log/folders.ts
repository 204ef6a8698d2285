import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export const DEFAULT_SNAPSHOT_FOLDER = 'snapshots';

/** A chosen folder may start with `~`, or be relative to the data folder. Simulated files are kept apart within it. */
export function outputFolder(dataDir: string, chosen: string, simulated: boolean): string {
  const folder = resolve(dataDir, chosen.replace(/^~(?=$|[\\/])/, homedir));
  return simulated ? join(folder, 'simulated') : folder;
}

export const markedName = (name: string, simulated: boolean): string => (simulated ? `SIMULATED_${name}` : name);

export const reportName = (night: string, simulated: boolean): string => markedName(`night_${night}`, simulated);
