import { appendFileSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Clock } from '../../app/clock';

const MOST_BYTES = 1_000_000;
const OLD_FILES = 4;

/** The diagnostic log: `logs/station.log`, and its predecessors `.1` to `.4`. */
export function diagnosticLog(dataDir: string, clock: Clock): (message: string) => void {
  const folder = join(dataDir, 'logs');
  const file = (age: number) => join(folder, age === 0 ? 'station.log' : `station.log.${age}`);
  return (message) => {
    const line = `${new Date(clock.nowMs()).toISOString()} ${message.slice(0, 4000).replace(/\s*\n\s*/g, ' | ')}\n`;
    try {
      mkdirSync(folder, { recursive: true });
      if (existsSync(file(0)) && statSync(file(0)).size >= MOST_BYTES) {
        for (let age = OLD_FILES; age > 0; age--) if (existsSync(file(age - 1))) renameSync(file(age - 1), file(age));
      }
      appendFileSync(file(0), line);
    } catch {
      // A full disk must not stop the station, and has an alarm of its own.
      process.stderr.write(line);
    }
  };
}
