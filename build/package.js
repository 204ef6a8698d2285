// `npm run package [-- <electron-builder flags>]`: makes the desktop app for this platform, in release/.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { electronForTests, officialElectron } from './electron.js';
import { TEST_VERSION } from './test-electron.js';

const flags = process.argv.slice(2);
await import('./bundle.js');

const overrides = [];
if (process.platform === 'linux') {
  const dist = dirname(officialElectron() ?? (await electronForTests()));
  const version = readFileSync(join(dist, 'version'), 'utf8').trim().replace(/^v/, '');
  overrides.push(`-c.electronDist=${dist}`, `-c.electronVersion=${version}`);
  if (version === TEST_VERSION) {
    console.warn(
      `Electron could not be downloaded. This package runs on ${version}, which is unsupported: do not ship it.`,
    );
    overrides.push(`-c.artifactName=seeing-console-\${version}-TEST-ONLY-electron-${version}-\${os}-\${arch}.\${ext}`);
  }
  // electron-builder would otherwise download a 7-Zip of its own.
  const sevenZip = spawnSync('which', ['7za'], { encoding: 'utf8' }).stdout?.trim();
  if (sevenZip) process.env.ELECTRON_BUILDER_7ZIP_PATH ??= sevenZip;
}

const builder = createRequire(import.meta.url).resolve('electron-builder/cli.js');
const { status } = spawnSync(process.execPath, [builder, ...flags, ...overrides], { stdio: 'inherit' });
process.exitCode = status ?? 1;
