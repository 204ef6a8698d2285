import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { listPackage } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { expect, test } from 'vitest';
import { TEST_BINARY } from '../../build/test-electron.js';
import { electronBinary, ROOT } from '../support/console';
import { copyOfProject, expectWorkingConsole, run } from '../support/installed';
import { needs, needsPrograms } from '../support/needs';
import { scratchDir } from '../support/scratch';

const NOBODY = 65534;
const FUSES = [
  'RunAsNode',
  'EnableNodeOptionsEnvironmentVariable',
  'EnableNodeCliInspectArguments',
  'OnlyLoadAppFromAsar',
];

/** The kernel's account of each page process that was started from `program`. */
function rendererStatuses(program) {
  const processes = run('/', 'ps', '-e', '-ww', '-o', 'pid=,args=').split('\n');
  const renderers = processes.filter((line) => line.includes(program) && line.includes('--type=renderer'));
  return renderers.map((line) => readFileSync(`/proc/${parseInt(line)}/status`, 'utf8'));
}

test(
  'the .deb, unpacked, runs sandboxed as an ordinary user on a pty, and so does its command line',
  { timeout: 900_000 },
  async () => {
    needsPrograms('dpkg-deb', '7za', 'ps');
    needs('root, to unpack a setuid file and to become another user', process.getuid() === 0);
    const binary = await electronBinary();
    const [project, root] = [copyOfProject({ withModules: false }), scratchDir()];
    // electron-builder asks npm for the modules, and npm does not follow a linked folder.
    run(project, 'cp', '-a', '--reflink=auto', `${join(ROOT, 'node_modules')}/.`, 'node_modules');
    const env = {
      ...process.env,
      ELECTRON_OVERRIDE_DIST_PATH: dirname(binary),
      ELECTRON_BUILDER_COMPRESSION_LEVEL: '1',
    };
    execFileSync('npm', ['run', 'package'], { cwd: project, env, stdio: 'pipe' });
    const made = readdirSync(join(project, 'release')).map((name) => join(project, 'release', name));
    const [deb, tarball] = ['.deb', '.tar.gz'].map((ending) => made.find((name) => name.endsWith(ending)));
    if (binary === TEST_BINARY) for (const file of [deb, tarball]) expect(file).toContain('TEST-ONLY');
    expect(run(root, 'tar', '-tzf', tarball)).toMatch(/\/seeing-console\.desktop\n/);
    expect(run(root, 'dpkg-deb', '--contents', deb)).toMatch(/^-rwsr-xr-x root\/root .*\/chrome-sandbox$/m);
    run(root, 'dpkg-deb', '--extract', deb, root);
    chmodSync(root, 0o755);

    const entry = readFileSync(join(root, 'usr/share/applications/seeing-console.desktop'), 'utf8');
    const [path, ...flags] = /^Exec=(.*)/m.exec(entry)[1].split(' ');
    const program = join(root, path);
    expect(existsSync(join(root, /^Icon=(.*)/m.exec(entry)[1]))).toBe(true);
    expect(readFileSync(join(root, 'etc/udev/rules.d/70-seeing-console.rules'), 'utf8')).toContain('seeing-phase');
    const natives = listPackage(join(program, '../resources/app.asar')).filter((name) => name.endsWith('.node'));
    expect(natives).toEqual(Array(2).fill(expect.stringContaining(`/prebuilds/linux-${process.arch}/`)));
    const fuses = await getCurrentFuseWire(program);
    expect(FUSES.map((name) => String.fromCharCode(fuses[FuseV1Options[name]])).join('')).toBe('0001');

    // As on Ubuntu 24.04, where only the setuid helper can make the sandbox.
    await expectWorkingConsole([program, ...flags, '--disable-namespace-sandbox'], NOBODY);
    const inSandbox = new RegExp(`^Uid:\\t${NOBODY}\\t[^]*^NSpid:(\\t\\d+){2,}$[^]*^Seccomp:\\t2$`, 'm');
    await expect.poll(() => rendererStatuses(program)).toEqual([expect.stringMatching(inSandbox)]);
    await expectWorkingConsole([join(root, 'usr/bin/seeing-console'), 'serve'], NOBODY);
  },
);
