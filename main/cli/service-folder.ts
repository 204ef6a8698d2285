import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { liveFile, siteArchive } from '../archive/location';
import { resolvePaths, type PathOptions } from '../common/paths';

/** Where the systemd unit keeps its data. */
const SERVICE_DATA_DIR = '/var/lib/seeing-console';

/** A command that names no data folder goes to the service's, unless the user has a station of their own. */
export function preferServiceFolder(
  command: Command,
  { serviceDir = SERVICE_DATA_DIR, say = (line: string) => console.error(line) } = {},
): void {
  const given = command.opts<PathOptions & { demo?: boolean }>();
  const takesData = command.options.some(({ long }) => long === '--data');
  if (!takesData || command.name() === 'serve' || given.data || given.settings || given.demo) return;
  if (!existsSync(liveFile(siteArchive(serviceDir)))) return;
  const own = resolvePaths({});
  if (existsSync(liveFile(siteArchive(own.dataDir))) || existsSync(own.settingsFile)) {
    return say(`Using your own data folder, ${own.dataDir}. For the service's, add --data ${serviceDir}.`);
  }
  command.setOptionValue('data', serviceDir);
  say(`Using the service's data folder, ${serviceDir}.`);
}
