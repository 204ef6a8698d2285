import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchDir } from '../../support/scratch';

export const FIXTURE = resolve(import.meta.dirname, '../../fixtures/release-1');
export const NIGHT = '2026-03-01';
export const IMPORTED_NIGHT = '2026-02-28';
export const SPAN = { fromMs: Date.parse('2026-03-01T06:00Z'), toMs: Date.parse('2026-03-01T08:00Z') };
export const STOPPED_MS = Date.parse('2026-03-01T08:05:10Z');

/** A copy of the data folder. Its ports are moved from /dev to `portsDir`, so that no real instrument is opened. */
export function copyOfData() {
  const [dataDir, portsDir] = [scratchDir(), scratchDir()];
  cpSync(join(FIXTURE, 'data'), dataDir, { recursive: true });
  const settingsFile = join(dataDir, 'settings.json');
  writeFileSync(settingsFile, readFileSync(settingsFile, 'utf8').replaceAll('"/dev/', `"${portsDir}/`));
  return { dataDir, portsDir };
}

/** What the release answered. */
export function released(name) {
  const text = readFileSync(join(FIXTURE, 'answers', name), 'utf8');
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
