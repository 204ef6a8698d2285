// Finds an Electron to run.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { layOutTestElectron, TEST_BINARY } from './test-electron.js';

const DOWNLOAD_LIMIT_MS = 5 * 60_000;
const home = dirname(createRequire(import.meta.url).resolve('electron/package.json'));

/** Chromium's sandbox refuses to run as root. Everyone else keeps it. */
export const SANDBOX_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

function installedElectron() {
  const record = join(home, 'path.txt');
  const name = existsSync(record) ? readFileSync(record, 'utf8') : 'electron';
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(home, 'dist'), name);
  return existsSync(binary) ? binary : null;
}

/** The Electron that users get, downloaded if need be. Null if it cannot be had. */
export function officialElectron() {
  if (!installedElectron() && !process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) {
    spawnSync(process.execPath, [join(home, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_LIMIT_MS });
  }
  return installedElectron();
}

/** The official one or, failing that, the old test runtime. Once that is laid out, the download is not tried again. */
export async function electronForTests() {
  return installedElectron() ?? (existsSync(TEST_BINARY) ? TEST_BINARY : (officialElectron() ?? layOutTestElectron()));
}
