import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { setupForLog } from '../../app/import/options';
import { parseSettings } from '../../app/settings/settings';
import { siteArchive } from '../../main/archive/location';
import { ArchiveReader } from '../../main/archive/reader';
import { importLog } from '../../main/import/run';
import { scratchDir } from './scratch';

export const ALL_TIME = { fromMs: Date.UTC(1900, 0), toMs: Date.UTC(2200, 0) };

export function logFile(content, name = 'log.csv') {
  const path = join(scratchDir(), name);
  writeFileSync(path, content);
  return path;
}

/** An empty archive, and ways to import into it and read it back. */
export function scratchArchive() {
  const location = siteArchive(scratchDir());
  const reader = new ArchiveReader(location);
  onTestFinished(() => reader.close());
  const importPath = (path, options = {}, { monitor = {}, control = {} } = {}) =>
    importLog(
      { location, path, file: 'log', options, ...setupForLog(parseSettings({}), monitor), nowMs: Date.UTC(2026, 0) },
      control,
    );
  const readings = (...quantities) => [...reader.readings(ALL_TIME, quantities.length > 0 ? quantities : undefined)];
  return {
    location,
    reader,
    importPath,
    importText: (text, options?, more?) => importPath(logFile(text), options, more),
    readings,
    values: (quantity) => readings(quantity).map(({ value }) => value),
  };
}
