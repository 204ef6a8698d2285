import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

function defaultDataDir(): string {
  if (process.platform === 'win32') return join(process.env.LOCALAPPDATA ?? homedir(), 'seeing-console');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'seeing-console');
  return join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'seeing-console');
}

export interface PathOptions {
  data?: string;
  settings?: string;
}

export interface Paths {
  dataDir: string;
  settingsFile: string;
}

export function resolvePaths({ data, settings }: PathOptions): Paths {
  const dataDir = resolve(data ?? defaultDataDir());
  return { dataDir, settingsFile: resolve(settings ?? join(dataDir, 'settings.json')) };
}
