import { join } from 'node:path';

export interface ArchiveLocation {
  dir: string;
  simulated: boolean;
}

export const siteArchive = (dataDir: string): ArchiveLocation => ({ dir: dataDir, simulated: false });
export const simulatorArchive = (dataDir: string): ArchiveLocation => ({
  dir: join(dataDir, 'simulator'),
  simulated: true,
});

// SQLite allows one writer a file. Imports get their own, so a long one can never hold up a live reading.
// The simulator's has another name, so that no `--data` can take it for a site's.
export const liveFile = ({ dir, simulated }: ArchiveLocation): string =>
  join(dir, simulated ? 'simulated.sqlite' : 'archive.sqlite');
export const importsFile = ({ dir }: ArchiveLocation): string => join(dir, 'imports.sqlite');

/** The measurements that operators type in for the scale-factor study. */
export const measurementsFile = (dataDir: string): string => join(dataDir, 'measurements.json');
