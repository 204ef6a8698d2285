import { DAY_MS, floorTo, HOUR_MS, MINUTE_MS, type Span } from '../../app/common/clock';
import type { NewReading } from '../../app/quantities/sample';
import { CHARTED_QUANTITIES, QUANTITIES } from '../../app/quantities/table';
import type { Database } from './connection';

/** Summaries are kept at these widths, so that drawing any span reads a few thousand rows. Each divides the next. */
export const BIN_WIDTHS_MS = [MINUTE_MS, 10 * MINUTE_MS, 2 * HOUR_MS, DAY_MS] as const;

export const BINNED_IDS = CHARTED_QUANTITIES.map((quantity) => QUANTITIES[quantity].id);

/**
 * SQL that summarises readings, or the stored bins of `sourceWidthMs`, into wider bins.
 * It takes `:fromMs`, which is on a bin's edge, `:toMs` and `:widthMs`.
 */
export function summarySql(sourceWidthMs: number | null): string {
  const start = (column: string) => `${column} - (${column} - :fromMs) % :widthMs AS startMs`;
  if (sourceWidthMs === null) {
    return `SELECT ${start('time_ms')}, quantity, count(*) AS count, sum(value) AS sum, min(value) AS min,
        max(value) AS max, min(time_ms) AS firstMs, max(time_ms) AS lastMs, max(time_ms + hold_s * 1000) AS untilMs
      FROM readings WHERE time_ms >= :fromMs AND time_ms < :toMs AND quantity IN (${BINNED_IDS.join()})
      GROUP BY 1, 2`;
  }
  return `SELECT ${start('start_ms')}, quantity, sum(count) AS count, sum(sum) AS sum, min(min) AS min,
      max(max) AS max, min(first_ms) AS firstMs, max(last_ms) AS lastMs, max(until_ms) AS untilMs
    FROM bins WHERE width_ms = ${sourceWidthMs} AND start_ms >= :fromMs AND start_ms < :toMs GROUP BY 1, 2`;
}

const MERGE = `ON CONFLICT DO UPDATE SET count = count + excluded.count, sum = sum + excluded.sum,
  min = min(min, excluded.min), max = max(max, excluded.max), first_ms = min(first_ms, excluded.first_ms),
  last_ms = max(last_ms, excluded.last_ms), until_ms = max(until_ms, excluded.until_ms)`;

/** Makes the bins agree with the readings again after a bulk change. Call it inside that change's transaction. */
export function rebuildBins(db: Database, span: Span): void {
  const within = (column: string) => `${column} >= :fromMs AND ${column} < :toMs`;
  BIN_WIDTHS_MS.forEach((widthMs, level) => {
    const whole = { fromMs: floorTo(span.fromMs, widthMs), toMs: floorTo(span.toMs, widthMs) + widthMs };
    const narrowerMs = BIN_WIDTHS_MS[level - 1];
    // Most logs put one reading in a narrowest bin, and merging them in order is then quicker than grouping.
    const rows = narrowerMs
      ? `* FROM (${summarySql(narrowerMs)})`
      : `time_ms - (time_ms - :fromMs) % :widthMs, quantity, 1, value, value, value, time_ms, time_ms,
           time_ms + hold_s * 1000
         FROM readings WHERE ${within('time_ms')} AND quantity IN (${BINNED_IDS.join()}) ${MERGE}`;
    db.prepare(`DELETE FROM bins WHERE width_ms = :widthMs AND ${within('start_ms')}`).run({ ...whole, widthMs });
    db.prepare(`INSERT INTO bins SELECT :widthMs, ${rows}`).run({ ...whole, widthMs });
  });
}

/** Returns a function that adds one new reading to its bins. */
export function binAdder(db: Database): (reading: NewReading) => void {
  const upsert = db.prepare(`INSERT INTO bins VALUES (?, ?, ?, 1, ?, ?, ?, ?, ?, ?) ${MERGE}`);
  return ({ timeMs, quantity, value, holdS }) => {
    const id = QUANTITIES[quantity].id;
    if (!BINNED_IDS.includes(id)) return;
    for (const widthMs of BIN_WIDTHS_MS) {
      upsert.run(widthMs, floorTo(timeMs, widthMs), id, value, value, value, timeMs, timeMs, timeMs + holdS * 1000);
    }
  };
}
