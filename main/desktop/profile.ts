import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * The folder for Chromium's profile. The single-instance lock goes with it, so there is one for each data folder.
 * It is kept apart from that folder, which may be full or unwritable.
 */
export function profileFolder(configDir: string, dataDir: string): string {
  const folder = join(configDir, 'seeing-console', createHash('sha256').update(dataDir).digest('hex').slice(0, 12));
  try {
    mkdirSync(folder, { recursive: true });
    rmSync(mkdtempSync(join(folder, 'trial-')), { recursive: true });
    return folder;
  } catch {
    // A lock that cannot be written would pass for one that is taken. The archive's own lock still stops a second station.
    return mkdtempSync(join(tmpdir(), 'seeing-console-'));
  }
}
