import type { Span } from '../../app/clock';
import type { ArchivedEvent, EventKind } from '../../app/events';
import { mergeBins, type Bin } from '../../app/history/bin';
import { QUANTITY_NAMES, type Quantity, type Reading } from '../../app/quantities';
import type { Setup } from '../../app/setup';
import { BIN_WIDTHS_MS, floorTo, summarySql, type BinnedQuantity } from './bins';
import type { Database } from './connection';
import { openForReading } from './database';
import { importsFile, liveFile, type ArchiveLocation } from './location';
import { QUANTITY_BY_ID, QUANTITY_IDS } from './schema';
import { latestSetup, setupLookup, type SetupAt } from './setups';

const PAGE_ROWS = 5000;

type BinRow = [number, number, number, number, number, number, number, number, number];
type ReadingRow = Omit<Reading, 'quantity'> & { id: number };

/** Live and imported data as one. It never writes, so any number can run beside the station. */
export class ArchiveReader {
  #live: Database | null = null;
  #imports: Database | null = null;

  constructor(readonly location: ArchiveLocation) {}

  /** In time order, at constant memory. Where a live and an imported reading coincide, the live one stands. */
  *readings(span: Span, quantities: readonly Quantity[] = QUANTITY_NAMES): Generator<Reading> {
    const live = pagedRows(this.#liveDb(), span, quantities);
    const imported = pagedRows(this.#importsDb(), span, quantities);
    let a = live.next().value;
    let b = imported.next().value;
    while (a ?? b) {
      const order = a && b ? a.timeMs - b.timeMs || a.id - b.id : a ? -1 : 1;
      const { timeMs, id, value, holdS } = (order <= 0 ? a : b) as ReadingRow;
      yield { timeMs, quantity: QUANTITY_BY_ID.get(id) as Quantity, value, holdS };
      if (order <= 0) a = live.next().value;
      if (order >= 0) b = imported.next().value;
    }
  }

  /** The bins that hold data, in time order. A width that is a multiple of a stored one never reads the readings. */
  bins(span: Span, widthMs: number): Record<BinnedQuantity, Bin[]> {
    const whole = { fromMs: floorTo(span.fromMs, widthMs), toMs: Math.ceil(span.toMs / widthMs) * widthMs };
    const sql = summarySql(BIN_WIDTHS_MS.findLast((stored) => widthMs % stored === 0) ?? null);
    const rows = this.#databases().flatMap((db) => {
      const query = db.prepare(sql);
      // Objects cost the library twice as much to make.
      query.setReturnArrays(true);
      return query.all({ ...whole, widthMs }) as BinRow[];
    });
    const result: Record<BinnedQuantity, Bin[]> = { sigmaArcsec: [], humidityPct: [], tau225: [] };
    for (const [startMs, id, count, sum, min, max, firstMs, lastMs, untilMs] of rows.sort((a, b) => a[0] - b[0])) {
      const bin = { startMs, count, sum, min, max, firstMs, lastMs, untilMs };
      const bins = result[QUANTITY_BY_ID.get(id) as BinnedQuantity];
      bins.push(bins.at(-1)?.startMs === startMs ? mergeBins(bins.pop() as Bin, bin) : bin);
    }
    return result;
  }

  /** In time order; the latest `limit` where there are more. */
  events<Kind extends EventKind>(span: Span, kinds: readonly Kind[], limit = -1): (ArchivedEvent & { kind: Kind })[] {
    const rows = this.#liveDb()
      ?.prepare(
        `SELECT time_ms AS timeMs, body FROM events WHERE kind IN (${kinds.map(() => '?').join()})
         AND time_ms >= ? AND time_ms < ? ORDER BY time_ms DESC, id DESC LIMIT ?`,
      )
      .all(...kinds, span.fromMs, span.toMs, limit) as { timeMs: number; body: string }[] | undefined;
    return (rows ?? [])
      .reverse()
      .map(({ timeMs, body }) => ({ ...(JSON.parse(body) as ArchivedEvent & { kind: Kind }), timeMs }));
  }

  /** `fallback` stands in where the archive holds no setup at all. The result works until the reader is closed. */
  setups(span: Span, fallback: Setup): SetupAt {
    return setupLookup(this.#liveDb(), this.#importsDb(), span, fallback);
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

  /** The files are opened again by the next query. */
  close(): void {
    this.#live?.close();
    this.#imports?.close();
    this.#live = this.#imports = null;
  }

  #liveDb(): Database | null {
    return (this.#live ??= openForReading(liveFile(this.location)));
  }

  #importsDb(): Database | null {
    return (this.#imports ??= openForReading(importsFile(this.location)));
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

// Short queries, because one left open by a slow consumer would stop the station's log from being checkpointed.
function* pagedRows(
  db: Database | null,
  span: Span,
  quantities: readonly Quantity[],
): Generator<ReadingRow, undefined> {
  if (!db) return;
  const page = db.prepare(
    `SELECT time_ms AS timeMs, quantity AS id, value, hold_s AS holdS FROM readings
     WHERE (time_ms, quantity) > (?, ?) AND time_ms < ? AND quantity IN (${quantities.map((q) => QUANTITY_IDS[q]).join()})
     ORDER BY time_ms, quantity LIMIT ${PAGE_ROWS}`,
  );
  let after: { timeMs: number; id: number } | undefined = { timeMs: span.fromMs, id: 0 };
  while (after) {
    const rows = page.all(after.timeMs, after.id, span.toMs) as ReadingRow[];
    yield* rows;
    after = rows[PAGE_ROWS - 1];
  }
}
