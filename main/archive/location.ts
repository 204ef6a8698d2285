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
export const liveFile = ({ dir }: ArchiveLocation): string => join(dir, 'archive.sqlite');
export const importsFile = ({ dir }: ArchiveLocation): string => join(dir, 'imports.sqlite');
