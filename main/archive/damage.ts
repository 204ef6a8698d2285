import { existsSync, renameSync, statSync } from 'node:fs';
import { utStamp } from '../../app/format';
import { isCorruption, openForReading } from './database';

/** A larger file would hold up the start, so only its two ends are read. */
const WHOLE_CHECK_BYTES = 16_000_000;

const PROBE = `SELECT (SELECT min(time_ms) FROM readings), (SELECT max(time_ms) FROM readings),
  (SELECT max(width_ms) FROM bins), (SELECT max(id) FROM events), (SELECT max(id) FROM setups),
  (SELECT count(*) FROM memory), (SELECT count(*) FROM imports)`;

export function isDamaged(file: string): boolean {
  let db;
  try {
    db = openForReading(file);
    if (!db) return false;
    db.exec(PROBE);
    if (statSync(file).size > WHOLE_CHECK_BYTES) return false;
    return db.scalar('SELECT quick_check FROM pragma_quick_check(1)') !== 'ok';
  } catch (error) {
    if (isCorruption(error)) return true;
    throw error;
  } finally {
    db?.close();
  }
}

/** Renames the file with its log, which may hold its last rows. Returns the new name. */
export function setAside(file: string, nowMs: number): string {
  let target = `${file}.damaged-${utStamp(nowMs)}`;
  while (existsSync(target)) target += '_';
  for (const suffix of ['-wal', '-shm', '']) if (existsSync(file + suffix)) renameSync(file + suffix, target + suffix);
  return target;
}
