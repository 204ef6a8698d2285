import type { NewReading } from '../../app/quantities/sample';
import { QUANTITIES } from '../../app/quantities/table';
import type { Setup } from '../../app/sky/setup';
import type { ArchivedEvent } from '../../app/station/events';
import { binAdder } from './bins';
import { closeLive, openLive, transaction, type LogEnding } from './database';
import { holdEnder, type HoldsEnd } from './holds';
import { liveFile, type ArchiveLocation } from './location';
import { RepeatedTime } from './repeated-time';
import { setupEncoder } from './setup-text';

export type Entry =
  | { reading: NewReading }
  | { event: ArchivedEvent }
  | { setup: Setup; timeMs: number }
  | { key: string; value: unknown }
  | { endHolds: HoldsEnd }
  /** The station has started, or its clock has been set. */
  | { runFromMs: number };

export interface Store {
  /** All of them or none. */
  write(entries: Iterable<Entry>): void;
  close(log?: LogEnding): void;
}

/** The writable end of the live archive. It barely waits for a lock: the caller holds what cannot be written. */
export function openStore(location: ArchiveLocation): Store {
  const db = openLive(liveFile(location));
  try {
    const addToBins = binAdder(db);
    const endHolds = holdEnder(db);
    const encodeSetup = setupEncoder(db);
    const repeated = new RepeatedTime(db);
    const insertReading = db.prepare('INSERT INTO readings VALUES (?, ?, ?, ?, NULL) ON CONFLICT DO NOTHING');
    const insertEvent = db.prepare('INSERT INTO events (time_ms, kind, body) VALUES (?, ?, ?)');
    const insertSetup = db.prepare('INSERT INTO setups (time_ms, setup) VALUES (?, ?)');
    const remember = db.prepare('INSERT OR REPLACE INTO memory VALUES (?, ?)');

    const writeReading = (reading: NewReading) => {
      const { quantity, value, holdS } = reading;
      let timeMs = Math.round(reading.timeMs);
      // Where two readings share a millisecond, the later takes the next free one.
      while ((repeated.passTo(timeMs), insertReading.run(timeMs, QUANTITIES[quantity].id, value, holdS).changes === 0))
        timeMs++;
      addToBins({ timeMs, quantity, value, holdS });
    };
    const writeEntry = (entry: Entry) => {
      if ('reading' in entry) writeReading(entry.reading);
      else if ('setup' in entry) {
        repeated.passTo(entry.timeMs);
        insertSetup.run(entry.timeMs, encodeSetup(entry.setup));
      } else if ('endHolds' in entry) {
        repeated.passTo(entry.endHolds.atMs);
        endHolds(entry.endHolds);
      } else if ('runFromMs' in entry) {
        const leftOffMs = repeated.recall();
        if (leftOffMs !== null) endHolds({ atMs: leftOffMs });
        repeated.runFrom(entry.runFromMs);
        endHolds({ atMs: entry.runFromMs });
      } else if ('key' in entry) remember.run(entry.key, JSON.stringify(entry.value));
      else {
        const { timeMs, ...body } = entry.event;
        insertEvent.run(timeMs, body.kind, JSON.stringify(body));
      }
    };
    return {
      write(entries) {
        const { position } = repeated;
        try {
          transaction(db, () => {
            for (const entry of entries) writeEntry(entry);
            repeated.remember();
          });
        } catch (error) {
          repeated.position = position;
          throw error;
        }
      },
      close: (log = 'synced') => closeLive(db, log),
    };
  } catch (error) {
    db.close();
    throw error;
  }
}
