import { statSync } from 'node:fs';
import { Database } from './connection';

/** A disk that copies the log this quickly can also empty it without the writer noticing. */
const QUICK_MS = 500;

export interface CheckpointOrder {
  file: string;
  /** Tells the file that the log belongs to from one that has since taken its name. */
  inode: bigint;
  /** Empty the log even on a slow disk, where that locks the writer out for a while. */
  mustEmpty: boolean;
}

/** Copies the write-ahead log into the archive and syncs both. `isBlocked` if an open read kept the log from emptying. */
function checkpoint({ file, inode, mustEmpty }: CheckpointOrder): { isBlocked: boolean } {
  if (statSync(file, { bigint: true }).ino !== inode) throw new Error('the file was replaced');
  const db = new Database(file, { timeout: 50 });
  try {
    db.exec('PRAGMA synchronous = NORMAL');
    const isWhole = (mode: string) => {
      const { busy, log, checkpointed } = db.prepare(`PRAGMA wal_checkpoint(${mode})`).get() as Record<string, number>;
      return busy === 0 && log === checkpointed;
    };
    const startedMs = performance.now();
    if (!isWhole('PASSIVE')) return { isBlocked: true };
    const empties = mustEmpty || performance.now() - startedMs < QUICK_MS;
    return { isBlocked: empties && !isWhole('TRUNCATE') };
  } finally {
    db.close();
  }
}

export const archiveJobs = { checkpoint };
