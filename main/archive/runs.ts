import type { Span } from '../../app/common/clock';
import { joinSpans } from '../../app/common/spans';
import type { Database } from './connection';

/** A running station's record is never further behind than this. */
export const RECORD_LAG_MS = 2000;

/** How far the latest run has been recorded. Null if there has been none. */
export const recordEndMs = (live: Database | null): number | null =>
  (live?.scalar('SELECT to_ms FROM runs ORDER BY id DESC LIMIT 1') ?? null) as number | null;

/**
 * The times within `span` at which the station was running, in order. Null if no run was ever recorded.
 * With `afterSerial`, only the runs that began after that event.
 */
export function stationRuns(live: Database | null, { fromMs, toMs }: Span, afterSerial = 0): Span[] | null {
  const query = live?.prepare(
    'SELECT from_ms AS fromMs, to_ms AS toMs FROM runs WHERE from_ms < ? AND to_ms > ? AND after_event >= ? ORDER BY 1',
  );
  const runs = (query?.all(toMs, fromMs, afterSerial) ?? []) as unknown as Span[];
  return runs.length > 0 || recordEndMs(live) !== null ? joinSpans(runs) : null;
}

export function beginRun(db: Database, fromMs: number): void {
  db.prepare('INSERT INTO runs VALUES (NULL, ?1, ?1 + 1, (SELECT coalesce(max(id), 0) FROM events))').run(fromMs);
}

export function extendRun(db: Database, toMs: number): void {
  db.prepare('UPDATE runs SET to_ms = ?1 WHERE id = (SELECT max(id) FROM runs) AND to_ms < ?1').run(toMs);
}
