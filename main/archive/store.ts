import type { NewReading } from '../../app/quantities/sample';
import { QUANTITIES } from '../../app/quantities/table';
import type { Setup } from '../../app/sky/setup';
import type { ArchivedEvent } from '../../app/station/events';
import { addToBins } from './bins';
import type { Database } from './connection';
import { closeLive, openLive, transaction, type LogEnding } from './database';
import { endFreshness, endHolds, restoreHold, voidRun, type HoldsEnd, type StuckRun } from './holds';
import { liveFile, type ArchiveLocation } from './location';
import { RepeatedTime } from './repeated-time';
import { beginRun, extendRun, recordEndMs } from './runs';
import { encodeSetup } from './setup-text';

export type Entry =
  | { reading: NewReading }
  | { event: ArchivedEvent }
  | { setup: Setup; timeMs: number }
  | { key: string; value: unknown }
  | { endHolds: HoldsEnd }
  | { endFreshness: NewReading; atMs: number }
  | { voidRun: StuckRun }
  | { restoreHold: NewReading }
  /** The station has started, or its clock has been set. */
  | { runFromMs: number }
  /** All that the station knew at this time has now been given. */
  | { runToMs: number };

/** The writable end of the live archive. It barely waits for a lock: the caller holds what cannot be written. */
export class Store {
  readonly #db: Database;
  readonly #repeated: RepeatedTime;
  /** How far the entries of this transaction take the run. */
  #reachedMs = -Infinity;

  /** `isMidRun` is for a file that has taken the place of the one in which the station's run began. */
  constructor(
    location: ArchiveLocation,
    private isMidRun = false,
  ) {
    this.#db = openLive(liveFile(location));
    this.#repeated = new RepeatedTime(this.#db);
  }

  /** All of them or none. */
  write(entries: Iterable<Entry>): void {
    const [{ position }, isMidRun] = [this.#repeated, this.isMidRun];
    try {
      transaction(this.#db, () => {
        for (const entry of entries) this.#writeEntry(entry);
        this.#extendRun();
      });
    } catch (error) {
      [this.#repeated.position, this.isMidRun, this.#reachedMs] = [position, isMidRun, -Infinity];
      throw error;
    }
  }

  close(log: LogEnding = 'synced'): void {
    closeLive(this.#db, log);
  }

  #writeEntry(entry: Entry): void {
    const db = this.#db;
    if ('reading' in entry) this.#writeReading(entry.reading);
    else if ('runToMs' in entry) this.#reach(entry.runToMs);
    else if ('runFromMs' in entry) this.#beginRun(entry.runFromMs);
    else if ('endFreshness' in entry) endFreshness(db, entry.endFreshness, entry.atMs);
    else if ('voidRun' in entry) voidRun(db, entry.voidRun);
    else if ('restoreHold' in entry) restoreHold(db, entry.restoreHold);
    else if ('endHolds' in entry) {
      this.#reach(entry.endHolds.atMs);
      endHolds(db, entry.endHolds);
    } else if ('setup' in entry) {
      this.#reach(entry.timeMs);
      db.prepare('INSERT INTO setups (time_ms, setup) VALUES (?, ?)').run(entry.timeMs, encodeSetup(db, entry.setup));
    } else if ('key' in entry) {
      db.prepare('INSERT OR REPLACE INTO memory VALUES (?, ?)').run(entry.key, JSON.stringify(entry.value));
    } else {
      const { timeMs, ...body } = entry.event;
      db.prepare('INSERT INTO events (time_ms, kind, body) VALUES (?, ?, ?)').run(
        timeMs,
        body.kind,
        JSON.stringify(body),
      );
    }
  }

  #writeReading(reading: NewReading): void {
    const { quantity, value, holdS, isHeld } = reading;
    const insert = this.#db.prepare('INSERT INTO readings VALUES (?, ?, ?, ?, NULL, ?) ON CONFLICT DO NOTHING');
    // Where two readings share a millisecond, the later takes the next free one.
    for (let timeMs = Math.round(reading.timeMs); ; timeMs++) {
      this.#reach(timeMs);
      if (insert.run(timeMs, QUANTITIES[quantity].id, value, holdS, isHeld ? 0 : null).changes > 0)
        return addToBins(this.#db, { ...reading, timeMs });
    }
  }

  /** Call it before anything is written at that time. */
  #reach(timeMs: number): void {
    if (this.isMidRun) this.#beginRun(timeMs);
    this.#repeated.passTo(timeMs);
    this.#reachedMs = Math.max(this.#reachedMs, timeMs);
  }

  /** Nothing stands past the end of the run before, even if that ended in a crash. */
  #beginRun(fromMs: number): void {
    this.#extendRun();
    const endMs = recordEndMs(this.#db);
    if (endMs !== null) endHolds(this.#db, { atMs: endMs });
    this.#repeated.runFrom(fromMs);
    endHolds(this.#db, { atMs: fromMs });
    beginRun(this.#db, fromMs);
    this.isMidRun = false;
  }

  #extendRun(): void {
    if (this.#reachedMs > -Infinity) extendRun(this.#db, Math.floor(this.#reachedMs) + 1);
    this.#reachedMs = -Infinity;
  }
}
