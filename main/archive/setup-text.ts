// How a setup is written in the `setups` table. A telescope comes back to the same sources again and again, so a setup
// that follows it is stored once, in `memory`, and each row only names it: `["name"]`, or `["name", elevationDeg]`.
import { createHash } from 'node:crypto';
import type { Setup } from '../../app/sky/setup';
import type { Database } from './connection';

const NAME_LENGTH = 12;

const keyOf = (name: string) => `setup/${name}`;

/** A row's text. Call it within the transaction that inserts the row. */
export function encodeSetup(db: Database, setup: Setup): string {
  const elevationDeg = setup.target?.elevationDeg;
  if (!setup.telescope && setup.disputedBy === undefined && elevationDeg === undefined) return JSON.stringify(setup);
  const text = JSON.stringify({ ...setup, target: setup.target && { ...setup.target, elevationDeg: undefined } });
  const name = createHash('sha256').update(text).digest('base64url').slice(0, NAME_LENGTH);
  db.prepare('INSERT OR IGNORE INTO memory VALUES (?, ?)').run(keyOf(name), text);
  return JSON.stringify(elevationDeg === undefined ? [name] : [name, elevationDeg]);
}

/** Returns what reads a row's text. */
export function setupDecoder(live: Database | null): (text: string) => Setup {
  const named = new Map<string, Setup>();
  return (text) => {
    const row = JSON.parse(text) as Setup | [name: string, elevationDeg?: number];
    if (!Array.isArray(row)) return row;
    const [name, elevationDeg] = row;
    let setup = named.get(name);
    if (!setup) {
      const stored = live?.prepare('SELECT value FROM memory WHERE key = ?').get(keyOf(name)) as
        { value: string } | undefined;
      if (!stored) throw new Error('The archive names a setup that it does not hold');
      named.set(name, (setup = JSON.parse(stored.value) as Setup));
    }
    return setup.target && elevationDeg !== undefined ? { ...setup, target: { ...setup.target, elevationDeg } } : setup;
  };
}
