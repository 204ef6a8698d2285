import type { ArchivedEvent } from '../../app/events';
import type { Reading } from '../../app/quantities';
import type { Setup } from '../../app/setup';
import { binAdder } from './bins';
import { openForWriting, transaction } from './database';
import { liveFile, type ArchiveLocation } from './location';
import { QUANTITY_IDS } from './schema';

export type Entry =
  { reading: Reading } | { event: ArchivedEvent } | { setup: Setup; timeMs: number } | { key: string; value: unknown };

export interface Store {
  /** All of them or none. */
  write(entries: Iterable<Entry>): void;
  close(): void;
}

/** The writable end of the live archive. It never waits for a lock: the caller holds what cannot be written. */
export function openStore(location: ArchiveLocation): Store {
  const db = openForWriting(liveFile(location), 0);
  try {
    const addToBins = binAdder(db);
    const insertReading = db.prepare('INSERT INTO readings VALUES (?, ?, ?, ?, NULL) ON CONFLICT DO NOTHING');
    const insertEvent = db.prepare('INSERT INTO events (time_ms, kind, body) VALUES (?, ?, ?)');
    const insertSetup = db.prepare('INSERT INTO setups (time_ms, setup) VALUES (?, ?)');
    const remember = db.prepare('INSERT OR REPLACE INTO memory VALUES (?, ?)');

    const writeReading = (reading: Reading) => {
      const { quantity, value } = reading;
      const holdS = Math.ceil(reading.holdS);
      let timeMs = Math.round(reading.timeMs);
      // A clock that was set back can repeat a millisecond: take the next free one and keep both.
      while (insertReading.run(timeMs, QUANTITY_IDS[quantity], value, holdS).changes === 0) timeMs++;
      addToBins({ timeMs, quantity, value, holdS });
    };
    const writeEntry = (entry: Entry) => {
      if ('reading' in entry) writeReading(entry.reading);
      else if ('setup' in entry) insertSetup.run(entry.timeMs, JSON.stringify(entry.setup));
      else if ('key' in entry) remember.run(entry.key, JSON.stringify(entry.value));
      else {
        const { timeMs, ...body } = entry.event;
        insertEvent.run(timeMs, body.kind, JSON.stringify(body));
      }
    };
    return {
      write: (entries) =>
        transaction(db, () => {
          for (const entry of entries) writeEntry(entry);
        }),
      close() {
        try {
          // So that the file is whole without its log, for someone who copies it.
          db.exec('PRAGMA wal_checkpoint(TRUNCATE)');
        } catch {
          // The log then stays beside it, and the next start reads it.
        }
        db.close();
      },
    };
  } catch (error) {
    db.close();
    throw error;
  }
}
