// The system packages that the tests and the benchmark need.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGES = [
  ...['ser2net', 'python3-pymodbus', 'python3-serial', 'python3-serial-asyncio', 'redis-server'],
  ...['xvfb', 'xauth', 'socat', 'chromium', 'p7zip-full', 'poppler-utils', 'prometheus', 'git', 'fitsverify'],
  ...['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1', 'libxss1', 'libxtst6', 'libnotify4'],
  ...['xclip', 'procps'],
];
/** Only `npm run test:slow` needs these. */
const SLOW_PACKAGES = ['wine', 'wine64', 'openbox', 'dunst', 'dbus', 'dbus-x11', 'x11-utils'];

/** Ubuntu 24.04 and Debian 13 added "t64" to some libraries' names, and apt refuses the old `libasound2` there. */
export const nameHere = (name, isKnown) => (name.startsWith('lib') && isKnown(`${name}t64`) ? `${name}t64` : name);
const aptKnows = (name) => /^Package: /m.test(spawnSync('apt-cache', ['show', name], { encoding: 'utf8' }).stdout);

/** Null on a system that is not of Debian's family. A package counts if another provides it, as renamed ones do. */
function missingPackages(wanted) {
  const { stdout, error } = spawnSync('dpkg-query', ['-W', '-f', '${db:Status-Status} ${Package} ${Provides}\n'], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  if (error) return null;
  const installed = stdout.split('\n').filter((line) => line.startsWith('installed '));
  const names = new Set(installed.flatMap((line) => line.split(/[\s,]+/)));
  return wanted.filter((name) => !names.has(name) && !names.has(`${name}t64`));
}

const namesIn = (folder) => (existsSync(folder) ? readdirSync(folder) : []);

/** The links that have a service started at boot, by systemd or by System V. */
function bootLinks(root) {
  const systemd = join(root, 'etc/systemd/system');
  const linksIn = (folder, pattern) =>
    namesIn(folder)
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name));
  return [
    ...linksIn(systemd, /\.wants$/).flatMap((folder) => linksIn(folder, /\.(service|socket|timer)$/)),
    ...linksIn(join(root, 'etc'), /^rc[2-5]\.d$/).flatMap((folder) => linksIn(folder, /^S\d\d/)),
  ];
}

/** Debian starts and enables a server as it installs it. This runs `install` so that it does neither. */
export function withoutServices(install, root = '/') {
  const policy = join(root, 'usr/sbin/policy-rc.d');
  const sitePolicy = `${policy}.before-seeing-console`;
  const before = bootLinks(root);
  if (existsSync(policy) && !existsSync(sitePolicy)) renameSync(policy, sitePolicy);
  writeFileSync(policy, '#!/bin/sh\nexit 101\n', { mode: 0o755 });
  // Ctrl-C then stops the installer alone, and the machine's own policy is still put back.
  const ignore = () => {};
  process.on('SIGINT', ignore);
  try {
    install();
  } finally {
    process.off('SIGINT', ignore);
    if (existsSync(sitePolicy)) renameSync(sitePolicy, policy);
    else rmSync(policy);
    // As `systemctl disable` and `update-rc.d disable` do, but with no need for either to be there.
    for (const link of bootLinks(root).filter((each) => !before.includes(each))) {
      if (link.includes('.wants/')) rmSync(link);
      else renameSync(link, link.replace(/S(?=\d\d[^/]*$)/, 'K'));
    }
  }
}

/** Installs what is missing when run as root. Otherwise returns the line that would. */
export function installPackages({ slow = false } = {}) {
  const wanted = slow ? [...PACKAGES, ...SLOW_PACKAGES] : PACKAGES;
  const missing = missingPackages(wanted);
  if (missing === null) return `Install your system's equivalents of: ${wanted.join(' ')}`;
  if (missing.length === 0) return null;
  if (process.getuid() !== 0)
    return `Run this, which installs ${missing.join(' ')} and starts no service: sudo ${process.execPath} build/debian.js${slow ? ' --slow' : ''}`;
  console.log(`Installing ${missing.join(' ')}`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  execFileSync('apt-get', ['update'], options);
  const install = ['install', '-y', '--no-install-recommends', ...missing.map((name) => nameHere(name, aptKnows))];
  withoutServices(() => execFileSync('apt-get', install, options));
  return null;
}

if (process.argv[1] === import.meta.filename)
  console.log(installPackages({ slow: process.argv.includes('--slow') }) ?? 'The packages are installed.');
