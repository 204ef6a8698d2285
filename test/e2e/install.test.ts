import { execFileSync, spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { expect, test } from 'vitest';
import { electronForTests, SANDBOX_FLAGS } from '../../build/electron.js';
import { TEST_BINARY } from '../../build/test-electron.js';
import { openBrowser, profile, ROOT, served } from '../support/console';
import { scratchDir } from '../support/scratch';
import { bothConnected, twoInstruments } from '../support/wired';

const SLOW = 900_000;
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/** The project's files as they stand, so that building there leaves this checkout's own build alone. */
function copyOfProject({ withModules }) {
  const copy = scratchDir();
  const files = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  if (withModules) symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'));
  return copy;
}

async function expectWorkingConsole(program, ...args) {
  const { phase, instruments } = await twoInstruments();
  const { dataDir, env, home } = profile({ instruments });
  const { url, state, command } = await served(
    spawn(program, [...args, '--data', dataDir, '--port', '0'], { env, cwd: home }),
  );
  await bothConnected(dataDir);
  phase.write('4.0\n');
  await expect.poll(async () => (await state()).sigmaArcsec).toBe(2);
  const { result, error } = await command('takeSnapshot');
  expect(error ?? existsSync(`${result.file}.png`)).toBe(true);
  const { page } = await openBrowser(url);
  expect(await page.getByRole('meter').last().getAttribute('aria-valuenow')).toBe('74.3');
}

test('the Linux package, unpacked elsewhere, reads a pty', { timeout: SLOW }, async () => {
  const [project, installed] = [copyOfProject({ withModules: false }), scratchDir()];
  // electron-builder asks npm for the modules, and npm does not follow a linked folder.
  run(project, 'cp', '-a', '--reflink=auto', `${join(ROOT, 'node_modules')}/.`, 'node_modules');
  const binary = await electronForTests();
  const env = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: dirname(binary), ELECTRON_BUILDER_COMPRESSION_LEVEL: '1' };
  execFileSync('npm', ['run', 'package'], { cwd: project, env, stdio: 'pipe' });
  const tarball = readdirSync(join(project, 'release')).find((name) => name.endsWith('.tar.gz'));
  if (binary === TEST_BINARY) expect(tarball).toContain('TEST-ONLY');
  run(installed, 'tar', '-xzf', join(project, 'release', tarball), '--strip-components=1');

  const program = join(installed, 'seeing-console');
  expect(readFileSync(`${program}.desktop`, 'utf8')).toContain('Icon=/opt/seeing-console/seeing-console.png');
  expect(existsSync(`${program}.png`)).toBe(true);
  const natives = listPackage(join(installed, 'resources/app.asar')).filter((path) => path.endsWith('.node'));
  expect(natives).toEqual(Array(2).fill(expect.stringContaining(`/prebuilds/linux-${process.arch}/`)));
  const fuses = await getCurrentFuseWire(program);
  const names = [
    'RunAsNode',
    'EnableNodeOptionsEnvironmentVariable',
    'EnableNodeCliInspectArguments',
    'OnlyLoadAppFromAsar',
  ];
  expect(names.map((name) => String.fromCharCode(fuses[FuseV1Options[name]])).join('')).toBe('0001');
  await expectWorkingConsole(program, ...SANDBOX_FLAGS);
});

const SOURCES = {
  'the npm pack tarball'() {
    const project = copyOfProject({ withModules: true });
    return join(project, run(project, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
  },
  'a git URL'() {
    const project = copyOfProject({ withModules: false });
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
    for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Test']]) run(project, 'git', ...args);
    return `git+file://${project}`;
  },
};

test.each(Object.keys(SOURCES))('installed from %s, serve runs the console', { timeout: SLOW }, async (source) => {
  const folder = scratchDir();
  run(folder, 'npm', 'install', '--prefer-offline', '--prefix', folder, SOURCES[source]());
  await expectWorkingConsole(join(folder, 'node_modules/.bin/seeing-console'), 'serve');
});

test.each([
  ['There is no display', { DISPLAY: '' }],
  ['Electron could not be downloaded', { ELECTRON_SKIP_BINARY_DOWNLOAD: '1', ELECTRON_OVERRIDE_DIST_PATH: '/nowhere' }],
])('npm start says "%s" in a line, and serves the console instead', async (reason, changes) => {
  const { dataDir, env } = profile();
  const args = [join(copyOfProject({ withModules: true }), 'build/start.js'), '--data', dataDir, '--port', '0'];
  const { said, state } = await served(spawn(process.execPath, args, { env: { ...env, ...changes } }));
  expect(said).toContain(`${reason}, so the console is served to a browser instead.\n`);
  expect((await state()).simulated).toBe(true);
});
