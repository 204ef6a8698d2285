import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../app/common/errors';
import { Database } from './connection';

export class ArchiveInUseError extends Error {}

/** One station to a data folder. SQLite's file lock is portable, and goes with the process however that ends. */
export class StationLock {
  #db: Database | null = null;

  constructor(private readonly dataDir: string) {}

  /** Does nothing if it is already held. */
  take(): void {
    if (this.#db) return;
    mkdirSync(this.dataDir, { recursive: true });
    const db = new Database(join(this.dataDir, 'station.lock'));
    try {
      db.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
      this.#db = db;
    } catch (error) {
      db.close();
      if (!/locked/.test(messageOf(error))) throw error;
      throw new ArchiveInUseError(
        `${this.dataDir} is in use by another Seeing Console. Stop that one, or choose another folder with --data.`,
      );
    }
  }

  release(): void {
    this.#db?.close();
    this.#db = null;
  }
}
