import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { profile, served } from '../support/console';
import { copyOfProject, expectWorkingConsole, run } from '../support/installed';
import { needsPrograms } from '../support/needs';
import { scratchDir } from '../support/scratch';

const SLOW = 900_000;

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

test.each(Object.keys(SOURCES))(
  'installed globally from %s, serve runs the console',
  { timeout: SLOW },
  async (source) => {
    const folder = scratchDir();
    run(folder, 'npm', 'install', '--global', '--prefer-offline', '--prefix', folder, SOURCES[source]());
    await expectWorkingConsole([join(folder, 'bin/seeing-console'), 'serve']);
  },
);

test.each([
  ['There is no display', { DISPLAY: '' }],
  ['Electron could not be downloaded', { ELECTRON_SKIP_BINARY_DOWNLOAD: '1', ELECTRON_OVERRIDE_DIST_PATH: '/nowhere' }],
])('npm start says "%s" in a line, and serves the console instead', async (reason, changes) => {
  needsPrograms('Xvfb');
  const { dataDir, env } = profile();
  const args = [join(copyOfProject({ withModules: true }), 'build/start.js'), '--data', dataDir, '--port', '0'];
  const { said, state } = await served(spawn(process.execPath, args, { env: { ...env, ...changes } }));
  expect(said).toContain(`${reason}, so the console is served to a browser instead.\n`);
  expect((await state()).simulated).toBe(true);
});
