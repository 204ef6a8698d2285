import { HOUR_MS, MINUTE_MS } from '../../app/common/clock';
import { flaggedSpans } from '../../app/history/flag';
import { freshUntilMs, type Origin, type Reading, type Readings } from '../../app/quantities/sample';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import type { Database } from './connection';
import { LONGEST_HOLD_MS } from './holds';
import { RECORD_LAG_MS, recordEndMs } from './runs';
import { READING_COLUMNS, readingOf, type ReadingRow, type Sources } from './sources';

const BIN_MS = 2 * HOUR_MS;
/** How far back a measured quantity that has no bins is sought, unless another of its instrument's shows how long they stand. */
const USUAL_REACH_MS = 15 * MINUTE_MS;

const LATEST = `SELECT ${READING_COLUMNS} FROM readings`;
const WITHIN_REACH = `${LATEST} WHERE quantity = ?1 AND time_ms BETWEEN ?3 AND ?2 ORDER BY time_ms DESC LIMIT 1`;
// The bins say where to look, which spares reading hours of one quantity to learn that another is absent.
const WITHIN_BIN = `${LATEST}, (SELECT first_ms, last_ms FROM bins WHERE width_ms = ${BIN_MS} AND quantity = ?1
    AND start_ms BETWEEN ?3 - ${BIN_MS} AND ?2 AND first_ms <= ?2 ORDER BY start_ms DESC LIMIT 1)
  WHERE quantity = ?1 AND time_ms BETWEEN first_ms AND min(last_ms, ?2) ORDER BY time_ms DESC LIMIT 1`;

function latest(
  db: Database | null,
  origin: Origin,
  quantity: Quantity,
  atMs: number,
  reachMs: number,
): Reading | null {
  const { id, chart } = QUANTITIES[quantity];
  const query = db?.prepare(chart ? WITHIN_BIN : WITHIN_REACH);
  query?.setReturnArrays(true);
  const row = query?.get(id, atMs, atMs - (chart ? LONGEST_HOLD_MS : reachMs)) as ReadingRow | undefined;
  return row ? readingOf(row, origin) : null;
}

/** The readings that were fresh at a moment. Measured ones outrank imported, and flagged ones are left out. */
export function liveAt(
  { live, imports, origin, flags }: Sources,
  atMs: number,
  quantities: readonly Quantity[],
): Readings {
  const readings: Readings = {};
  const reachMs: Partial<Record<string, number>> = {};
  const endMs = recordEndMs(live) ?? Infinity;
  for (const quantity of quantities) {
    const { role } = QUANTITIES[quantity];
    const measured = latest(live, origin, quantity, atMs, reachMs[role] ?? USUAL_REACH_MS);
    const lastKnownMs = measured && measured.timeMs < endMs ? endMs + RECORD_LAG_MS : Infinity;
    const untilMs = measured ? Math.min(freshUntilMs(measured), lastKnownMs) : -Infinity;
    if (measured && untilMs > atMs) reachMs[role] ??= measured.holdS * 1000;
    const reading = untilMs > atMs ? measured : latest(imports, 'imported', quantity, atMs, LONGEST_HOLD_MS);
    if (!reading || freshUntilMs(reading) <= atMs || (reading !== measured && reading.timeMs <= untilMs)) continue;
    const isFlagged = flaggedSpans(flags, quantity).some(({ fromMs, toMs }) => fromMs <= atMs && reading.timeMs < toMs);
    if (!isFlagged) readings[quantity] = reading;
  }
  return readings;
}
