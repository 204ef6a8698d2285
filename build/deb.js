// Makes a Debian package from the app that electron-builder has laid out. Its own way needs a tool that it downloads.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { extractAll } from '@electron/asar';

const HOME = 'opt/seeing-console';
const UDEV_RULE = 'etc/udev/rules.d/70-seeing-console.rules';
const renamed = (name) => `${name}t64 | ${name}`;
const DEPENDS = [
  ...['libc6 (>= 2.29)', 'libstdc++6 (>= 9)', renamed('libgtk-3-0'), renamed('libasound2'), 'libnss3', 'libgbm1'],
  ...['libnotify4', 'libxss1', 'libxtst6', 'xdg-utils', 'nodejs (>= 18)'],
];

export const DEBIAN_ARCH = { x64: 'amd64', arm64: 'arm64', arm: 'armhf' }[process.arch];

export function makeDeb(appDir, debFile) {
  const { name, version, description, author } = JSON.parse(readFileSync('package.json', 'utf8'));
  const stage = mkdtempSync(`${debFile}.`);
  const at = (path) => (mkdirSync(dirname(join(stage, path)), { recursive: true }), join(stage, path));
  try {
    cpSync(appDir, at(HOME), { recursive: true });
    // The desktop app refuses to run as Node, so the command line runs on the system's, from a plain copy of the app.
    extractAll(join(appDir, 'resources/app.asar'), at(`${HOME}/cli`));
    cpSync('dist/cli.cjs', at(`${HOME}/cli/dist/cli.cjs`));
    symlinkSync(`../../${HOME}/cli/dist/cli.cjs`, at('usr/bin/seeing-console'));
    cpSync('build/desktop/seeing-console.desktop', at('usr/share/applications/seeing-console.desktop'));
    cpSync('build/station/70-seeing-console.rules', at(UDEV_RULE));
    cpSync('build/station/seeing-console.service', at('usr/lib/systemd/system/seeing-console.service'));
    cpSync('build/station/prometheus-rules.yml', at('usr/share/doc/seeing-console/prometheus-rules.yml'));
    cpSync('LICENSE', at('usr/share/doc/seeing-console/copyright'));
    const control = [
      `Package: ${name}`,
      `Version: ${version}`,
      `Architecture: ${DEBIAN_ARCH}`,
      `Maintainer: ${author}`,
      `Installed-Size: ${parseInt(execFileSync('du', ['-sk', stage], { encoding: 'utf8' }))}`,
      `Depends: ${DEPENDS.join(', ')}`,
      'Section: science',
      'Priority: optional',
      `Description: ${description}`,
    ];
    writeFileSync(at('DEBIAN/control'), `${control.join('\n')}\n`);
    // A site fills in its adapters' serial numbers, and an upgrade must keep them.
    writeFileSync(at('DEBIAN/conffiles'), `/${UDEV_RULE}\n`);
    execFileSync('chmod', ['-R', 'u=rwX,go=rX,a-s', stage]);
    chmodSync(at(`${HOME}/chrome-sandbox`), 0o4755);
    const level = process.env.ELECTRON_BUILDER_COMPRESSION_LEVEL ?? '6';
    execFileSync('dpkg-deb', ['--root-owner-group', '-Zgzip', `-z${level}`, '--build', stage, debFile], {
      stdio: 'inherit',
    });
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}
