// Finds an Electron to run.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { layOutTestElectron, TEST_BINARY } from './test-electron.js';

const home = dirname(createRequire(import.meta.url).resolve('electron/package.json'));

/** Chromium's sandbox refuses to run as root. Everyone else keeps it. */
export const SANDBOX_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

function installedElectron() {
  const record = join(home, 'path.txt');
  const name = existsSync(record) ? readFileSync(record, 'utf8') : 'electron';
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(home, 'dist'), name);
  return existsSync(binary) ? binary : null;
}

/** It has no time limit, since a mountain's link may be slow. The installer's own progress and errors are shown. */
export function download(installer = join(home, 'install.js'), say = console.error) {
  say('Downloading Electron, about 120 MB. This happens once. Press Ctrl-C to give up.');
  if (spawnSync(process.execPath, [installer], { stdio: ['ignore', 'inherit', 'inherit'] }).status === 0) return;
  say(
    'The download failed, for the reason above. Behind a proxy, set ELECTRON_GET_USE_PROXY=1 and HTTPS_PROXY. ' +
      'To use a mirror, set ELECTRON_MIRROR. To stop trying, set ELECTRON_SKIP_BINARY_DOWNLOAD=1.',
  );
}

/** The Electron that users get, downloaded if need be. Null if it cannot be had. */
export function officialElectron() {
  if (!installedElectron() && !process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) download();
  return installedElectron();
}

/** What the tests would run on, without fetching anything. */
const electronAtHand = () => installedElectron() ?? (existsSync(TEST_BINARY) ? TEST_BINARY : null);

/** The official one or, failing that, the old test runtime. Once that is laid out, the download is not tried again. */
export async function electronForTests() {
  return electronAtHand() ?? officialElectron() ?? layOutTestElectron();
}
