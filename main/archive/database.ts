import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { Database } from './connection';
import { showAsFormat2 } from './format-1';
import { MIGRATIONS, SCHEMA_VERSION } from './schema';

const SYNCED = 'PRAGMA synchronous = NORMAL; PRAGMA journal_size_limit = 8388608';
/** Such a connection only ever appends to the log. Checkpoints, which do the syncing, are left to another. */
const NEVER_SYNCED = 'PRAGMA synchronous = OFF; PRAGMA wal_autocheckpoint = 0';
/** Long enough for a healthy disk to empty the log, so that a reading is still committed before it is shown. */
const LIVE_LOCK_WAIT_MS = 100;

export class NewerArchiveError extends Error {}

function versionOf(db: Database, file: string): number {
  const version = db.scalar('SELECT user_version FROM pragma_user_version') as number;
  if (version > SCHEMA_VERSION) {
    throw new NewerArchiveError(
      `${file} is from a newer Seeing Console (format ${version}; this one reads ${SCHEMA_VERSION}). ` +
        'It was left untouched: upgrade, or choose another data folder.',
    );
  }
  return version;
}

/** Read only, in whichever format it has. Null where nothing has been stored yet. */
export function openAsItIs(file: string, prepare?: (db: Database, version: number) => void): Database | null {
  if (!existsSync(file)) return null;
  const db = new Database(file, { readOnly: true, timeout: 1000 });
  try {
    const version = versionOf(db, file);
    if (version > 0) return (prepare?.(db, version), db);
  } catch (error) {
    db.close();
    throw error;
  }
  db.close();
  return null;
}

/** Read only, and as if it had the present format. */
export const openForReading = (file: string): Database | null =>
  openAsItIs(file, (db, version) => version === 1 && showAsFormat2(db));

/** Creates or migrates the file. A commit survives the death of the process; a power cut may lose the last few. */
export function openForWriting(file: string, busyTimeoutMs: number, pageBytes = 4096, syncing = SYNCED): Database {
  mkdirSync(dirname(file), { recursive: true });
  // A read-only look comes first: even closing a writable connection can change the file.
  openAsItIs(file)?.close();
  const db = new Database(file, { timeout: busyTimeoutMs });
  try {
    db.exec(`PRAGMA page_size = ${pageBytes}`);
    db.exec(`${syncing}; PRAGMA journal_mode = WAL`);
    if (versionOf(db, file) < SCHEMA_VERSION) {
      transaction(db, () => {
        for (const migration of MIGRATIONS.slice(versionOf(db, file))) db.exec(migration);
        db.exec(`PRAGMA user_version = ${SCHEMA_VERSION}`);
      });
    }
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** For the thread that reads the instruments, which must never wait for the disk. */
export const openLive = (file: string): Database => openForWriting(file, LIVE_LOCK_WAIT_MS, undefined, NEVER_SYNCED);

/** What becomes of the log: it is copied into the file, with or without waiting for the disk, or is left alone. */
export type LogEnding = 'synced' | 'copied' | 'left';

export function closeLive(db: Database, log: LogEnding): void {
  try {
    if (log === 'synced') db.exec('PRAGMA synchronous = NORMAL');
    // So that the file is whole without its log, for someone who copies it.
    if (log !== 'left') db.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  } catch {
    // The log then stays beside it, and the next start reads it.
  }
  db.close();
}

export function transaction<Result>(db: Database, work: () => Result): Result {
  db.exec('BEGIN IMMEDIATE');
  try {
    const result = work();
    db.exec('COMMIT');
    return result;
  } catch (error) {
    // A full disk rolls back by itself.
    if (db.isTransaction) db.exec('ROLLBACK');
    throw error;
  }
}

export function isCorruption(error: unknown): boolean {
  return error instanceof Error && /malformed|not a database/i.test(error.message);
}
