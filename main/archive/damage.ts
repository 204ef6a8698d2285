import { closeSync, existsSync, openSync, readSync, renameSync, rmSync, statSync } from 'node:fs';
import { utStamp } from '../../app/common/format';
import { isCorruption, openAsItIs } from './database';

/** A larger file would hold up the start, so only its two ends are read. */
const WHOLE_CHECK_BYTES = 16_000_000;

const PROBE = `SELECT (SELECT min(time_ms) FROM readings), (SELECT max(time_ms) FROM readings),
  (SELECT max(width_ms) FROM bins), (SELECT max(id) FROM events), (SELECT max(id) FROM setups),
  (SELECT count(*) FROM memory), (SELECT count(*) FROM imports)`;

export const HEADER_BYTES = 100;

const sizeOf = (file: string) => statSync(file, { throwIfNoEntry: false })?.size;

/** A file in use has a write-ahead log, and its header says so. A backup's does not. */
export const usesLog = (header: Buffer): boolean => header[18] === 2;

/** Whether the log beside a file was left by another that had its name. Ask only while the file is not open. */
export function hasStrayLog(file: string): boolean {
  if (!sizeOf(`${file}-wal`)) return false;
  if (!existsSync(file)) return true;
  const header = Buffer.alloc(HEADER_BYTES);
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  return header.toString('latin1').startsWith('SQLite format 3') && !usesLog(header);
}

/** Throws if it cannot tell, as for a file that is locked, unreadable or from a newer version. */
export function isDamaged(file: string): boolean {
  // SQLite would take an empty file for a new database, and delete its log.
  if (sizeOf(file) === 0) return true;
  let db;
  try {
    db = openAsItIs(file);
    if (!db) return false;
    db.exec(PROBE);
    const bytes = db.scalar('SELECT page_count * page_size FROM pragma_page_count, pragma_page_size') as number;
    // SQLite reads the lost end of a last page as zeros. Pages that are still in the log need not be in the file.
    if (!sizeOf(`${file}-wal`) && statSync(file).size < bytes) return true;
    if (bytes > WHOLE_CHECK_BYTES) return false;
    const { quick_check: finding } = db.prepare('PRAGMA quick_check(1)').get() as { quick_check: string };
    return finding !== 'ok';
  } catch (error) {
    if (isCorruption(error)) return true;
    throw error;
  } finally {
    db?.close();
  }
}

export function unusedName(file: string, why: 'damaged' | 'replaced', nowMs: number): string {
  let target = `${file}.${why}-${utStamp(nowMs)}`;
  while (['', '-wal', '.partial'].some((suffix) => existsSync(target + suffix))) target += '_';
  return target;
}

/** Makes it the log of `target`, unless it is empty. */
export function moveLog(file: string, target: string): void {
  if (sizeOf(`${file}-wal`)) renameSync(`${file}-wal`, `${target}-wal`);
  for (const suffix of ['-wal', '-shm']) rmSync(file + suffix, { force: true });
}

/** Renames the file with its log, which may hold its last rows. Returns the new name. */
export function setAside(file: string, nowMs: number): string {
  const target = unusedName(file, 'damaged', nowMs);
  for (const suffix of ['-wal', '-shm', '']) if (existsSync(file + suffix)) renameSync(file + suffix, target + suffix);
  return target;
}
