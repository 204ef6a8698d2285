import { rebuildBins } from './bins';
import type { Database } from './connection';

/** How far the clock has come since it last started or was set, and when it will next meet an older record. */
export interface Position {
  passedMs: number;
  nextOldMs: number;
}

/**
 * After the clock is set back, the archive already has records for times that are coming again. As the clock passes
 * them they give way: readings move to `standby`, and setups are dropped. Those that it never reaches stay as they were,
 * so the first of them is always kept beside the setup that was then in force.
 */
export class RepeatedTime {
  position: Position = { passedMs: Infinity, nextOldMs: Infinity };

  constructor(private readonly db: Database) {}

  /** Call it before the setup for that moment is written. */
  runFrom(timeMs: number): void {
    const nextOldMs = this.#nextRecordAfter(timeMs);
    const inForce = this.#setupAt(nextOldMs);
    if (inForce && inForce.timeMs < nextOldMs) {
      this.db
        .prepare('INSERT INTO setups (time_ms, setup) SELECT ?, setup FROM setups WHERE id = ?')
        .run(nextOldMs, inForce.id);
    }
    this.position = { passedMs: timeMs, nextOldMs };
  }

  /** Call it before anything is written at that time. */
  passTo(timeMs: number): void {
    const { db } = this;
    const { passedMs, nextOldMs: fromMs } = this.position;
    if (timeMs <= passedMs) return;
    this.position = { passedMs: timeMs, nextOldMs: timeMs < fromMs ? fromMs : this.#nextRecordAfter(timeMs) };
    if (timeMs < fromMs) return;
    const inForce = this.#setupAt(this.position.nextOldMs);
    if (inForce) db.prepare('UPDATE setups SET time_ms = ? WHERE id = ?').run(this.position.nextOldMs, inForce.id);
    db.prepare('DELETE FROM setups WHERE time_ms BETWEEN ? AND ?').run(fromMs, timeMs);
    // The column for an import's id numbers the readings that have given way at one instant.
    db.prepare(
      `INSERT INTO standby SELECT time_ms, quantity, value, hold_s,
      (SELECT count(*) FROM standby WHERE time_ms = readings.time_ms AND quantity = readings.quantity), fresh_s
      FROM readings WHERE time_ms BETWEEN ? AND ?`,
    ).run(fromMs, timeMs);
    db.prepare('DELETE FROM readings WHERE time_ms BETWEEN ? AND ?').run(fromMs, timeMs);
    rebuildBins(db, { fromMs, toMs: timeMs });
  }

  #nextRecordAfter(timeMs: number): number {
    const { nextMs } = this.db
      .prepare(
        `SELECT min(time_ms) AS nextMs FROM (SELECT min(time_ms) AS time_ms FROM readings WHERE time_ms > :timeMs
        UNION ALL SELECT min(time_ms) FROM setups WHERE time_ms > :timeMs)`,
      )
      .get({ timeMs }) as { nextMs: number | null };
    return nextMs ?? Infinity;
  }

  #setupAt(timeMs: number): { id: number; timeMs: number } | undefined {
    if (timeMs === Infinity) return undefined;
    return this.db
      .prepare('SELECT id, time_ms AS timeMs FROM setups WHERE time_ms <= ? ORDER BY time_ms DESC, id DESC LIMIT 1')
      .get(timeMs) as { id: number; timeMs: number } | undefined;
  }
}
