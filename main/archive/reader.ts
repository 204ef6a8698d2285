import type { Span } from '../../app/common/clock';
import { gapsIn, overlap } from '../../app/common/spans';
import type { Bin } from '../../app/history/bin';
import type { Flag } from '../../app/history/flag';
import type { NightSetups } from '../../app/night/calendar';
import type { Reading, Readings } from '../../app/quantities/sample';
import { QUANTITY_NAMES, type ChartedQuantity, type Quantity } from '../../app/quantities/table';
import type { Setup } from '../../app/sky/setup';
import type { EventKind, StoredEvent } from '../../app/station/events';
import type { Database } from './connection';
import { openForReading } from './database';
import { liveAt } from './live-at';
import { importsFile, liveFile, type ArchiveLocation } from './location';
import { nightSetups } from './night-setups';
import { rankedBins } from './ranked-bins';
import { everyReading, rankedReadings } from './ranked-readings';
import { RECORD_LAG_MS, recordEndMs, stationRuns } from './runs';
import { latestSetup, SetupLookup } from './setups';
import type { Sources } from './sources';

const ALL_TIME: Span = { fromMs: Number.MIN_SAFE_INTEGER, toMs: Number.MAX_SAFE_INTEGER };
/** How many earlier transitions are searched for alarms that were already on. */
const ALARM_LOOKBACK = 2000;

/** Live and imported data as one. It never writes, so any number can run beside the station. */
export class ArchiveReader {
  #live: Database | null = null;
  #imports: Database | null = null;
  #fixed: Sources | null = null;

  constructor(readonly location: ArchiveLocation) {}

  /**
   * The readings that count, in time order and at constant memory. Imported ones only fill the gaps in what was
   * measured, and flagged ones are marked as such.
   */
  readings(span: Span, quantities: readonly Quantity[] = QUANTITY_NAMES): Generator<Reading> {
    return rankedReadings(this.#sources(), span, quantities);
  }

  /** What was fresh at a moment. List a charted quantity before the others of its instrument, which are then found sooner. */
  liveAt(timeMs: number, quantities: readonly Quantity[]): Readings {
    return liveAt(this.#sources(), timeMs, quantities);
  }

  /** Every stored reading, also those that are outranked or flagged. */
  everyReading(span: Span): Generator<Reading> {
    return everyReading(this.#sources(), span);
  }

  /** The bins of the readings that count, in time order. A width that is a multiple of a stored one is quick. */
  bins(span: Span, widthMs: number): Record<ChartedQuantity, Bin[]> {
    return rankedBins(this.#sources(), span, widthMs);
  }

  /** Those in force, in the order in which they were made. */
  flags(span = ALL_TIME): Flag[] {
    const events = this.events(ALL_TIME, ['flag', 'unflag']).sort((a, b) => a.serial - b.serial);
    const undone = new Set(events.map((event) => event.kind === 'unflag' && event.flagId));
    return events.flatMap((event) => {
      if (event.kind !== 'flag' || undone.has(event.flag.id) || !overlap(event.flag, span)) return [];
      const { flag, serial } = event;
      // A time that was measured again, after the clock was set back, is not what the operator flagged.
      const wasSetBack = this.events({ ...ALL_TIME, toMs: flag.toMs }, ['clock']).some((step) => step.serial > serial);
      const measuredAgain = (wasSetBack && stationRuns(this.#liveDb(), flag, serial)) || [];
      return gapsIn(flag, measuredAgain).map((part) => ({ ...flag, ...part }));
    });
  }

  /** When the station was running. Null for an archive that has no record of any start. */
  runs(span: Span): Span[] | null {
    return stationRuns(this.#liveDb(), span);
  }

  /** Where the station's record ends, if that is before now: it has stopped, or cannot write. */
  recordEndMs(nowMs: number): number | null {
    const endMs = recordEndMs(this.#liveDb());
    return endMs !== null && nowMs - endMs > RECORD_LAG_MS ? endMs : null;
  }

  /** In time order; the latest `limit` where there are more. */
  events<Kind extends EventKind>(span: Span, kinds: readonly Kind[], limit = -1): StoredEvent<Kind>[] {
    const query = this.#liveDb()?.prepare(
      `SELECT id, time_ms, body FROM events WHERE kind IN (${kinds.map(() => '?').join()})
         AND time_ms >= ? AND time_ms < ? ORDER BY time_ms DESC, id DESC LIMIT ?`,
    );
    query?.setReturnArrays(true);
    const rows = (query?.all(...kinds, span.fromMs, span.toMs, limit) ?? []) as [number, number, string][];
    return rows
      .reverse()
      .map(([serial, timeMs, body]) => Object.assign(JSON.parse(body) as StoredEvent<Kind>, { timeMs, serial }));
  }

  /** The transitions that say which alarms were on during a span, in the order in which they were recorded. */
  alarmsThrough(span: Span): StoredEvent<'alarm'>[] {
    // An alarm that was standing when the console stopped says nothing of a time at which it was not running.
    const earlier =
      this.runs(span)?.length === 0 ? [] : this.events({ ...ALL_TIME, toMs: span.fromMs }, ['alarm'], ALARM_LOOKBACK);
    return [...earlier, ...this.events(span, ['alarm'])].sort((a, b) => a.serial - b.serial);
  }

  /** `fallback` stands in where the archive holds no setup at all. The result works until the reader is closed. */
  setups(span: Span, fallback: Setup): SetupLookup {
    return new SetupLookup(this.#liveDb(), this.#importsDb(), span, fallback);
  }

  /** The sites and hours that decide the nights in and around `span`. */
  nightSetups(span: Span, fallback: Setup): NightSetups {
    return nightSetups(this.#liveDb(), this.#importsDb(), span, fallback);
  }

  latestSetup(): Setup | null {
    return latestSetup(this.#liveDb(), this.#importsDb());
  }

  /** From the first reading to just past the last; null when there are none. */
  extent(): Span | null {
    const spans = this.#databases().flatMap((db) => extentOf(db) ?? []);
    if (spans.length === 0) return null;
    return { fromMs: Math.min(...spans.map((s) => s.fromMs)), toMs: Math.max(...spans.map((s) => s.toMs)) };
  }

  /** The same, for what this station's own instruments measured. */
  liveExtent(): Span | null {
    const db = this.#liveDb();
    return db && extentOf(db);
  }

  /** What the station last stored under `key`. */
  recall(key: string): unknown {
    const row = this.#liveDb()?.prepare('SELECT value FROM memory WHERE key = ?').get(key) as
      { value: string } | undefined;
    return row && JSON.parse(row.value);
  }

  /**
   * Runs many small queries on one state of the archive, which spares locking it and reading its flags for each.
   * Keep it brief: the station's log cannot be checkpointed meanwhile.
   */
  inOneRead<Result>(work: () => Result): Result {
    const databases = this.#databases();
    for (const db of databases) db.exec('BEGIN');
    try {
      this.#fixed = this.#sources();
      return work();
    } finally {
      this.#fixed = null;
      for (const db of databases) if (db.isTransaction) db.exec('COMMIT');
    }
  }

  /** The files are opened again by the next query. */
  close(): void {
    this.#live?.close();
    this.#imports?.close();
    this.#live = this.#imports = null;
  }

  #sources(): Sources {
    if (this.#fixed) return this.#fixed;
    const origin = this.location.simulated ? 'simulated' : 'measured';
    return { live: this.#liveDb(), imports: this.#importsDb(), origin, flags: this.flags() };
  }

  #liveDb(): Database | null {
    return this.#fixed ? this.#fixed.live : (this.#live ??= openForReading(liveFile(this.location)));
  }

  #importsDb(): Database | null {
    return this.#fixed ? this.#fixed.imports : (this.#imports ??= openForReading(importsFile(this.location)));
  }

  #databases(): Database[] {
    return [this.#liveDb(), this.#importsDb()].filter((db) => db !== null);
  }
}

/** Runs `work` on a reader that is closed afterwards. */
export async function withArchive<Result>(
  location: ArchiveLocation,
  work: (archive: ArchiveReader) => Result | Promise<Result>,
): Promise<Result> {
  const archive = new ArchiveReader(location);
  try {
    return await work(archive);
  } finally {
    archive.close();
  }
}

function extentOf(db: Database): Span | null {
  const { fromMs, toMs } = db
    .prepare('SELECT (SELECT min(time_ms) FROM readings) AS fromMs, (SELECT max(time_ms) + 1 FROM readings) AS toMs')
    .get() as { fromMs: number | null; toMs: number };
  return fromMs === null ? null : { fromMs, toMs };
}
