import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchDir } from '../../support/scratch';

/** Every fixture has its data on these nights. */
export const NIGHT = '2026-03-01';
export const IMPORTED_NIGHT = '2026-02-28';
export const SPAN = { fromMs: Date.parse('2026-03-01T06:00Z'), toMs: Date.parse('2026-03-01T08:00Z') };

const fixture = (name, facts) => ({ name, dir: resolve(import.meta.dirname, '../../fixtures', name), ...facts });

/** `commands` are those that the release added, `reads` its own questions by the file that has each answer. */
export const RELEASE_1 = fixture('release-1', {
  stoppedMs: Date.parse('2026-03-01T08:05:10Z'),
  commands: [],
  reads: {},
});

const scan = (from, to, date = NIGHT) => `scan --from ${date}T${from}Z --to ${date}T${to}Z`;

export const RELEASE_2 = fixture('release-2', {
  stoppedMs: Date.parse('2026-03-01T08:05:10Z'),
  commands: ['scan', 'targets', 'targets import', 'targets list'],
  reads: {
    'scan-one-source.json': scan('06:02', '06:12'),
    'scan-slew.json': scan('06:10', '06:20'),
    'scan-flagged.json': scan('06:31', '06:41'),
    'scan-clock-set-back.json': scan('06:46', '06:56'),
    'scan-before-crash.json': scan('07:26', '07:36'),
    'scan-after-crash.json': scan('07:46', '07:56'),
    'scan-imported.json': scan('06:05', '06:25', IMPORTED_NIGHT),
  },
});

export const RELEASES = [RELEASE_1, RELEASE_2];

/** A copy of the data folder. Its ports are moved from /dev to `portsDir`, so that no real instrument is opened. */
export function copyOfData(release) {
  const [dataDir, portsDir] = [scratchDir(), scratchDir()];
  cpSync(join(release.dir, 'data'), dataDir, { recursive: true });
  const settingsFile = join(dataDir, 'settings.json');
  writeFileSync(settingsFile, readFileSync(settingsFile, 'utf8').replaceAll('"/dev/', `"${portsDir}/`));
  return { release, dataDir, portsDir };
}

/** What the release answered. */
export function released(release, name) {
  const text = readFileSync(join(release.dir, 'answers', name), 'utf8');
  return name.endsWith('.json') ? JSON.parse(text) : text;
}

/** Every key in a JSON value, as paths such as `bands[].signal`. */
export function keysOf(value, path = '') {
  if (value === null || typeof value !== 'object') return [];
  const keys = Array.isArray(value)
    ? value.flatMap((item) => keysOf(item, `${path}[]`))
    : Object.entries(value).flatMap(([key, inner]) => {
        const own = path ? `${path}.${key}` : key;
        return [own, ...keysOf(inner, own)];
      });
  return [...new Set(keys)].sort();
}
