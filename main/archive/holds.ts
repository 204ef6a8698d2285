// What the station learns of readings after it has stored them. Each change keeps the bins in step.
import { DAY_MS, floorTo, HOUR_MS } from '../../app/common/clock';
import type { NewReading } from '../../app/quantities/sample';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import { BIN_WIDTHS_MS, FRESH_UNTIL, rebuildBins } from './bins';
import type { Database } from './connection';

/** No instrument's value is expected to stand for longer, and the search must be bounded. */
export const LONGEST_HOLD_MS = 3 * HOUR_MS;
const LONGEST_STUCK_MS = 2 * DAY_MS;
const OWN = '(:id IS NULL OR quantity = :id)';

export interface HoldsEnd {
  atMs: number;
  /** Without it, every quantity. */
  quantity?: Quantity;
}

export interface StuckRun {
  quantity: Quantity;
  atMs: number;
  /** Its own value, and any others that have stuck with it. */
  stuck: Pick<NewReading, 'quantity' | 'value'>[];
  /** The quantities that were worked out from it. */
  derived: Quantity[];
}

function endBins(db: Database, atMs: number, id: number | null, reachMs: number): void {
  const update = db.prepare(`UPDATE bins SET until_ms = :atMs WHERE width_ms = :widthMs
    AND start_ms BETWEEN :fromMs AND :atMs AND ${OWN} AND last_ms <= :atMs AND until_ms > :atMs`);
  for (const widthMs of BIN_WIDTHS_MS) update.run({ atMs, fromMs: floorTo(atMs - reachMs, widthMs), id, widthMs });
}

/** Stops readings from standing past a moment, as when their link was lost. */
export function endHolds(db: Database, { atMs, quantity }: HoldsEnd): void {
  const id = quantity ? QUANTITIES[quantity].id : null;
  const update = db.prepare(`UPDATE readings
    SET hold_s = (:atMs - time_ms) / 1000.0, fresh_s = min(fresh_s, (:atMs - time_ms) / 1000.0)
    WHERE time_ms BETWEEN :fromMs AND :atMs AND ${OWN} AND time_ms + hold_s * 1000 > :atMs`);
  if (update.run({ atMs, fromMs: atMs - LONGEST_HOLD_MS, id }).changes > 0) endBins(db, atMs, id, LONGEST_HOLD_MS);
}

/** The latest reading, given as it was stored, is only held from `atMs` on. */
export function endFreshness(db: Database, { timeMs, quantity, holdS }: NewReading, atMs: number): void {
  const { id } = QUANTITIES[quantity];
  db.prepare(
    `UPDATE readings SET fresh_s = (:atMs - time_ms) / 1000.0 WHERE time_ms >= :fromMs AND time_ms < :atMs
      AND quantity = :id AND ${FRESH_UNTIL} > :atMs`,
  ).run({ atMs, fromMs: Math.floor(timeMs), id });
  endBins(db, atMs, id, holdS * 1000);
}

/** Makes every reading void since any of the stuck values last differed. They stay in the table, for the export. */
export function voidRun(db: Database, { quantity, atMs, stuck, derived }: StuckRun): void {
  const start = db.prepare(
    `SELECT min(time_ms) AS fromMs FROM readings WHERE quantity = :id AND time_ms <= :atMs AND time_ms > coalesce(
      (SELECT time_ms FROM readings WHERE quantity = :id AND value != :value AND time_ms BETWEEN :earliestMs AND :atMs
        ORDER BY time_ms DESC LIMIT 1), :earliestMs)`,
  );
  const startsMs = stuck.flatMap(({ quantity: each, value }) => {
    const row: unknown = start.get({ id: QUANTITIES[each].id, value, atMs, earliestMs: atMs - LONGEST_STUCK_MS });
    return (row as { fromMs: number | null }).fromMs ?? [];
  });
  if (startsMs.length === 0) return;
  const fromMs = Math.max(...startsMs);
  const update = db.prepare(
    'UPDATE readings SET hold_s = 0, fresh_s = 0 WHERE quantity = ? AND time_ms BETWEEN ? AND ?',
  );
  for (const each of [quantity, ...derived]) {
    update.run(QUANTITIES[each].id, fromMs, atMs);
    endHolds(db, { atMs: fromMs, quantity: each });
  }
  rebuildBins(db, { fromMs, toMs: atMs });
}

/** A reading that the last run cut short has been found still standing on its server. */
export function restoreHold(db: Database, { timeMs, quantity, holdS }: NewReading): void {
  const update = db.prepare('UPDATE readings SET hold_s = ? WHERE time_ms = ? AND quantity = ? AND fresh_s IS NULL');
  if (update.run(holdS, timeMs, QUANTITIES[quantity].id).changes > 0) rebuildBins(db, { fromMs: timeMs, toMs: timeMs });
}
