import { DAY_MS, floorTo, type Span } from '../../app/common/clock';
import type { ImportSummary } from '../../app/import/summary';
import type { Database } from '../archive/connection';
import { openForReading, openForWriting } from '../archive/database';
import { importsFile, type ArchiveLocation } from '../archive/location';

const BUSY_TIMEOUT_MS = 2000;
/** Large pages suit a file that is written in bulk. */
const PAGE_BYTES = 16_384;
const STRETCH_MS = 4 * DAY_MS;

/** One transaction, which may yield to the event loop. Nothing is kept unless `work` ends by calling `commit`. */
export async function changeImports<Result>(
  location: ArchiveLocation,
  work: (db: Database, commit: () => void) => Result | Promise<Result>,
): Promise<Result> {
  const db = openForWriting(importsFile(location), BUSY_TIMEOUT_MS, PAGE_BYTES);
  try {
    db.exec('BEGIN IMMEDIATE');
    return await work(db, () => db.exec('COMMIT'));
  } catch (error) {
    if (!(error instanceof Error && /database is locked/.test(error.message))) throw error;
    throw new Error('Another import is running on this archive: try again when it has ended.', { cause: error });
  } finally {
    if (db.isTransaction) db.exec('ROLLBACK');
    db.close();
  }
}

/** The parts of `span` that hold readings, in whole days and a few at a time, so that no step is long or large. */
export function* stretchesOf(db: Database, span: Span): Generator<Span> {
  const next = db.prepare('SELECT min(time_ms) AS timeMs FROM readings WHERE time_ms >= ? AND time_ms <= ?');
  for (let cursorMs = span.fromMs; ;) {
    const { timeMs } = next.get(cursorMs, span.toMs) as { timeMs: number | null };
    if (timeMs === null) return;
    cursorMs = floorTo(timeMs, DAY_MS) + STRETCH_MS;
    yield { fromMs: timeMs, toMs: Math.min(cursorMs - 1, span.toMs) };
  }
}

/** The latest first. */
export function listImports(location: ArchiveLocation): ImportSummary[] {
  const db = openForReading(importsFile(location));
  try {
    const rows = (db?.prepare('SELECT summary FROM imports ORDER BY id DESC').all() ?? []) as { summary: string }[];
    return rows.map(({ summary }) => JSON.parse(summary) as ImportSummary);
  } finally {
    db?.close();
  }
}
