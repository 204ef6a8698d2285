// `npm run package [-- <electron-builder flags>]`: makes the desktop app for this platform, in release/.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { DEBIAN_ARCH, makeDeb } from './deb.js';
import { electronForTests, officialElectron } from './electron.js';
import { TEST_VERSION } from './test-electron.js';

const flags = process.argv.slice(2);
await import('./bundle.js');

const overrides = [];
let mark = '';
if (process.platform === 'linux') {
  const dist = dirname(officialElectron() ?? (await electronForTests()));
  const version = readFileSync(join(dist, 'version'), 'utf8').trim().replace(/^v/, '');
  overrides.push(`-c.electronDist=${dist}`, `-c.electronVersion=${version}`);
  if (version === TEST_VERSION) {
    console.warn(
      `Electron could not be downloaded. This package runs on ${version}, which is unsupported: do not ship it.`,
    );
    mark = `-TEST-ONLY-electron-${version}`;
    overrides.push(`-c.artifactName=seeing-console-\${version}${mark}-\${os}-\${arch}.\${ext}`);
  }
  // electron-builder would otherwise download a 7-Zip of its own.
  const sevenZip = spawnSync('which', ['7za'], { encoding: 'utf8' }).stdout?.trim();
  if (sevenZip) process.env.ELECTRON_BUILDER_7ZIP_PATH ??= sevenZip;
}

const builder = createRequire(import.meta.url).resolve('electron-builder/cli.js');
const { status } = spawnSync(process.execPath, [builder, ...flags, ...overrides], { stdio: 'inherit' });
process.exitCode = status ?? 1;

if (status === 0 && process.platform === 'linux' && flags.length === 0) {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const appDir = `release/linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked`;
  if (spawnSync('dpkg-deb', ['--version']).error) console.warn('There is no dpkg-deb here, so no .deb was made.');
  else makeDeb(appDir, `release/seeing-console_${version}${mark}_${DEBIAN_ARCH}.deb`);
}
