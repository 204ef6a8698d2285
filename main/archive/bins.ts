import { DAY_MS, floorTo, HOUR_MS, MINUTE_MS, type Span } from '../../app/common/clock';
import type { NewReading } from '../../app/quantities/sample';
import { CHARTED_QUANTITIES, QUANTITIES } from '../../app/quantities/table';
import type { Database } from './connection';

/** Summaries are kept at these widths, so that drawing any span reads a few thousand rows. Each divides the next. */
export const BIN_WIDTHS_MS = [MINUTE_MS, 10 * MINUTE_MS, 2 * HOUR_MS, DAY_MS] as const;

export const BINNED_IDS = CHARTED_QUANTITIES.map((quantity) => QUANTITIES[quantity].id);

/** When a reading stopped being fresh, unless another came first. */
export const FRESH_UNTIL = 'time_ms + coalesce(fresh_s, hold_s) * 1000';

const within = (column: string) => `${column} >= :fromMs AND ${column} < :toMs`;
/** A reading that was never fresh is in no bin. */
const BINNED_READINGS = `readings WHERE ${within('time_ms')} AND quantity IN (${BINNED_IDS.join()}) AND fresh_s IS NOT 0`;

/**
 * SQL that summarises readings, or the stored bins of `sourceWidthMs`, into wider bins.
 * It takes `:fromMs`, which is on a bin's edge, `:toMs` and `:widthMs`.
 */
export function summarySql(sourceWidthMs: number | null): string {
  const start = (column: string) => `${column} - (${column} - :fromMs) % :widthMs`;
  if (sourceWidthMs === null) {
    return `SELECT *, (SELECT ${FRESH_UNTIL} FROM readings WHERE time_ms = lastMs AND quantity = id), 0
      FROM (SELECT ${start('time_ms')}, quantity AS id, count(*), sum(value), min(value), max(value), min(time_ms),
        max(time_ms) AS lastMs FROM ${BINNED_READINGS} GROUP BY 1, 2)`;
  }
  return `SELECT ${start('start_ms')}, quantity, sum(count), sum(sum), min(min), max(max), min(first_ms), max(last_ms),
      max(until_ms), total(gap_ms)
    FROM bins WHERE width_ms = ${sourceWidthMs} AND ${within('start_ms')} GROUP BY 1, 2`;
}

/** Adds a reading, or a narrower bin, to a bin. The time since the bin's last reading stopped being fresh is a gap. */
const MERGE = `ON CONFLICT DO UPDATE SET count = count + excluded.count, sum = sum + excluded.sum,
  min = min(min, excluded.min), max = max(max, excluded.max), first_ms = min(first_ms, excluded.first_ms),
  last_ms = max(last_ms, excluded.last_ms), until_ms = iif(excluded.last_ms < last_ms, until_ms, excluded.until_ms),
  gap_ms = coalesce(gap_ms, 0) + coalesce(excluded.gap_ms, 0) + max(0, excluded.first_ms - until_ms)`;

/** Makes the bins agree with the readings again after a bulk change. Call it inside that change's transaction. */
export function rebuildBins(db: Database, span: Span): void {
  BIN_WIDTHS_MS.forEach((widthMs, level) => {
    const whole = { fromMs: floorTo(span.fromMs, widthMs), toMs: floorTo(span.toMs, widthMs) + widthMs, widthMs };
    const narrowerMs = BIN_WIDTHS_MS[level - 1];
    const rows = narrowerMs
      ? `start_ms - (start_ms - :fromMs) % :widthMs, quantity, count, sum, min, max, first_ms, last_ms, until_ms, gap_ms
         FROM bins WHERE width_ms = ${narrowerMs} AND ${within('start_ms')} ORDER BY start_ms`
      : `time_ms - (time_ms - :fromMs) % :widthMs, quantity, 1, value, value, value, time_ms, time_ms, ${FRESH_UNTIL}, 0
         FROM ${BINNED_READINGS} ORDER BY time_ms`;
    db.prepare(`DELETE FROM bins WHERE width_ms = :widthMs AND ${within('start_ms')}`).run(whole);
    db.prepare(`INSERT INTO bins SELECT :widthMs, ${rows} ${MERGE}`).run(whole);
  });
}

export function addToBins(db: Database, { timeMs, quantity, value, holdS, isHeld }: NewReading): void {
  const { id } = QUANTITIES[quantity];
  if (isHeld || !BINNED_IDS.includes(id)) return;
  const upsert = db.prepare(`INSERT INTO bins VALUES (?1, ?2, ?3, 1, ?4, ?4, ?4, ?5, ?5, ?6, 0) ${MERGE}`);
  for (const widthMs of BIN_WIDTHS_MS)
    upsert.run(widthMs, floorTo(timeMs, widthMs), id, value, timeMs, timeMs + holdS * 1000);
}
