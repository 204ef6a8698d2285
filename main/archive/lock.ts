import { mkdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../app/common/errors';
import { Database } from './connection';
import { isCorruption } from './database';
import { inodeOf } from './file-in-use';

export class ArchiveInUseError extends Error {}

/** One station to a data folder. SQLite's file lock is portable, and goes with the process however that ends. */
export class StationLock {
  readonly #file: string;
  #held: { db: Database; inode: bigint | undefined } | null = null;

  constructor(private readonly dataDir: string) {
    this.#file = join(dataDir, 'station.lock');
  }

  /** Call it before each write: a lock on a file that has since been deleted or replaced keeps nobody out. */
  take(): void {
    if (this.#held?.inode !== undefined && this.#held.inode === inodeOf(this.#file)) return;
    this.release();
    mkdirSync(this.dataDir, { recursive: true });
    try {
      this.#lock();
    } catch (error) {
      if (!isCorruption(error)) throw error;
      // SQLite could read it, so nobody holds it. What it contains is of no use.
      truncateSync(this.#file);
      this.#lock();
    }
  }

  release(): void {
    this.#held?.db.close();
    this.#held = null;
  }

  #lock(): void {
    const db = new Database(this.#file);
    try {
      const inode = inodeOf(this.#file);
      db.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
      this.#held = { db, inode };
    } catch (error) {
      db.close();
      if (!/locked/.test(messageOf(error))) throw error;
      throw new ArchiveInUseError(
        `${this.dataDir} is in use by another Seeing Console. Stop that one, or choose another folder with --data.`,
      );
    }
  }
}
