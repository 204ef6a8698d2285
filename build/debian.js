// The system packages that the tests and the benchmark need.
import { execFileSync, spawnSync } from 'node:child_process';

const PACKAGES = [
  ...['xvfb', 'xauth', 'socat', 'chromium', 'p7zip-full', 'poppler-utils', 'prometheus', 'git'],
  ...['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1', 'libxss1', 'libxtst6', 'libnotify4'],
];

/** Null on a system that is not of Debian's family. A package counts if another provides it, as renamed ones do. */
function missingPackages() {
  const { stdout, error } = spawnSync('dpkg-query', ['-W', '-f', '${db:Status-Status} ${Package} ${Provides}\n'], {
    encoding: 'utf8',
    maxBuffer: 1 << 26,
  });
  if (error) return null;
  const installed = stdout.split('\n').filter((line) => line.startsWith('installed '));
  const names = new Set(installed.flatMap((line) => line.split(/[\s,]+/)));
  return PACKAGES.filter((name) => !names.has(name));
}

/** Installs what is missing when run as root. Otherwise returns the line that would. */
export function installPackages() {
  const missing = missingPackages();
  if (missing === null) return `Install your system's equivalents of: ${PACKAGES.join(' ')}`;
  if (missing.length === 0) return null;
  const install = ['install', '-y', '--no-install-recommends', ...missing];
  if (process.getuid() !== 0) return `Run: sudo apt-get update && sudo apt-get ${install.join(' ')}`;
  console.log(`Installing ${missing.join(' ')}`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  execFileSync('apt-get', ['update'], options);
  execFileSync('apt-get', install, options);
  return null;
}
