// The stored year in archive format 1, and how long `serve` takes to convert it and answer.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { DatabaseSync } from '@photostructure/sqlite';

const CLI = resolve(import.meta.dirname, '../../dist/cli.cjs');

export async function measureMigration({ home, year, copyAsFormat1 }) {
  const dataDir = join(home, 'format-1');
  const file = copyAsFormat1(year, dataDir);
  execFileSync('dd', [`if=${file}`, 'iflag=nocache', 'count=0', 'status=none']);
  const startMs = performance.now();
  const child = spawn(process.execPath, [CLI, 'serve', '--data', dataDir, '--port', '0']);
  try {
    for await (const line of createInterface({ input: child.stdout })) {
      const url = /http:\S+/.exec(line)?.[0];
      if (!url) continue;
      const { alarms } = await (await fetch(`${new URL(url).origin}/api/state`)).json();
      const readyS = (performance.now() - startMs) / 1000;
      const db = new DatabaseSync(file, { readOnly: true });
      const { user_version: format } = db.prepare('PRAGMA user_version').get();
      db.close();
      if (format === 1 || alarms.some(({ rule }) => rule === 'archive')) throw new Error('It was not converted');
      return { readyS };
    }
    throw new Error('The station did not start');
  } finally {
    if (child.kill()) await once(child, 'exit');
    rmSync(dataDir, { recursive: true });
  }
}
