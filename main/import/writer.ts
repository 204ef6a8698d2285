import type { DoubtedRun } from '../../app/channels/log-screen';
import type { Tally } from '../../app/import/tally';
import { QUANTITIES, QUANTITY_NAMES, type Quantity } from '../../app/quantities/table';
import type { Values } from '../../app/quantities/values';
import type { Database } from '../archive/connection';
import { LONGEST_HOLD_MS } from '../archive/holds';
import { Cadence } from './cadence';

export interface LogRow {
  line: number;
  timeMs: number;
  values: Values;
}

interface Series {
  quantity: Quantity;
  id: number;
  cadence: Cadence;
  holdS: number;
  count: number;
}

const BULK_ROWS = 128;
const OWN_TIME = 'the time of an earlier row';

/** Returns a test for whether a database holds any reading between two times. */
function occupancy(db: Database | null): (fromMs: number, toMs: number) => boolean {
  const query = db?.prepare('SELECT 1 FROM readings WHERE time_ms BETWEEN ? AND ? LIMIT 1');
  return (fromMs, toMs) => query?.get(fromMs, toMs) !== undefined;
}

/** Stores one import's rows, a batch at a time. It never replaces a reading. */
export class ImportWriter {
  rowsTaken = 0;
  overlapsLive = false;
  /** Rows that gave other values for a time that this log had already given. */
  repeatedTimes = 0;
  readonly #series: Series[];
  readonly #sql;
  readonly #liveHas;
  readonly #importsHave;

  constructor(
    private readonly db: Database,
    live: Database | null,
    private readonly importId: number,
    private readonly skipped: Tally,
  ) {
    this.#series = QUANTITY_NAMES.map((quantity) => {
      return { quantity, id: QUANTITIES[quantity].id, cadence: new Cadence(), holdS: 0, count: 0 };
    }).sort((a, b) => a.id - b.id);
    const tuple = `(?, ?, ?, ?, ${importId}, NULL)`;
    const find = 'SELECT value, import_id AS importId FROM readings WHERE time_ms = ? AND quantity = ?';
    this.#sql = {
      insert: db.prepare(`INSERT OR IGNORE INTO readings VALUES ${tuple}`),
      insertStandby: db.prepare(`INSERT OR IGNORE INTO standby VALUES ${tuple}`),
      findImported: db.prepare(find),
      findLive: live?.prepare(find),
    };
    this.#liveHas = occupancy(live);
    this.#importsHave = occupancy(db);
  }

  countOf(quantity: Quantity): number {
    return this.#series.find((series) => series.quantity === quantity)?.count ?? 0;
  }

  write(rows: LogRow[]): void {
    if (rows.length === 0) return;
    const sorted = rows.slice().sort((a, b) => a.timeMs - b.timeMs);
    const present = this.#present(sorted);
    const [fromMs, toMs] = [(sorted[0] as LogRow).timeMs, (sorted.at(-1) as LogRow).timeMs];
    const nearLive = this.#liveHas(fromMs, toMs);
    this.overlapsLive ||= nearLive;
    const mayClash =
      nearLive || this.#importsHave(fromMs, toMs) || sorted.some((row, at) => row.timeMs === sorted[at + 1]?.timeMs);
    if (mayClash) for (const row of rows) this.#writeChecked(row, present, nearLive);
    else this.#writeBulk(sorted, present);
  }

  /** Marks readings that later rows have put in doubt. The one before them is fresh only until they begin. */
  doubt({ quantities, quality, fromMs, toMs }: DoubtedRun): void {
    const own = `quantity = :id AND import_id = ${this.importId}`;
    for (const table of ['readings', 'standby']) {
      const mark = this.db.prepare(`UPDATE ${table} SET fresh_s = 0, hold_s = ${quality === 'void' ? 0 : 'hold_s'}
        WHERE time_ms >= :fromMs AND time_ms < :toMs AND ${own}`);
      const endEarlier = this.db
        .prepare(`UPDATE ${table} SET fresh_s = min(coalesce(fresh_s, hold_s), (:fromMs - time_ms) / 1000.0)
        WHERE ${own} AND time_ms = (SELECT time_ms FROM ${table}
          WHERE ${own} AND time_ms BETWEEN :fromMs - ${LONGEST_HOLD_MS} AND :fromMs - 1 ORDER BY time_ms DESC LIMIT 1)`);
      for (const { id } of quantities.map((quantity) => QUANTITIES[quantity]))
        if (mark.run({ id, fromMs, toMs }).changes > 0) endEarlier.run({ id, fromMs });
    }
  }

  /** The series that these rows have values for, each with its hold brought up to date. */
  #present(sorted: LogRow[]): Series[] {
    const timesMs: Partial<Record<string, number[]>> = {};
    for (const { timeMs, values } of sorted) for (const quantity in values) (timesMs[quantity] ??= []).push(timeMs);
    const present = this.#series.filter(({ quantity }) => timesMs[quantity]);
    for (const series of present) series.holdS = series.cadence.holdS(timesMs[series.quantity] as number[]);
    return present;
  }

  /** Many rows to a statement, which spreads them into readings: a call into SQLite costs more than an insert. */
  #writeBulk(rows: LogRow[], present: Series[]): void {
    const insert = this.#bulkStatement(present);
    for (let start = 0; start < rows.length; start += BULK_ROWS) {
      const fields: (number | null)[] = [];
      for (let at = start; at < start + BULK_ROWS; at++) {
        fields.push(rows[at]?.timeMs ?? null);
        for (const series of present) {
          const value = rows[at]?.values[series.quantity] ?? null;
          if (value !== null) series.count++;
          fields.push(value);
        }
      }
      insert.run(...fields, ...present.map(({ holdS }) => holdS));
    }
    this.rowsTaken += rows.length;
  }

  #bulkStatement(present: Series[]) {
    const rows = Array<string>(BULK_ROWS).fill(`(?${', ?'.repeat(present.length)})`);
    const cases = present.map(({ id }, at) => `WHEN ${id} THEN log.column${at + 2}`);
    return this.db.prepare(`INSERT OR FAIL INTO readings
      SELECT log.column1, series.column1, CASE series.column1 ${cases.join(' ')} END AS value, series.column2,
        ${this.importId}, NULL
      FROM (VALUES ${rows.join()}) AS log CROSS JOIN (VALUES ${present.map(({ id }) => `(${id}, ?)`).join()}) AS series
      WHERE value NOT NULL`);
  }

  #writeChecked({ line, timeMs, values }: LogRow, present: Series[], nearLive: boolean): void {
    const clashes = present.flatMap((series) => {
      const value = values[series.quantity];
      return value === undefined ? [] : [this.#insertUnlessKnown(timeMs, series, value, nearLive)];
    });
    if (clashes.some((clash) => clash?.startsWith(`${OWN_TIME},`))) this.repeatedTimes++;
    if (clashes.includes(null)) this.rowsTaken++;
    else this.skipped.add(clashes.find((clash) => clash?.includes('differ')) ?? (clashes[0] as string), line);
  }

  /** Null if the reading was new; otherwise, what stands in its place. */
  #insertUnlessKnown(timeMs: number, series: Series, value: number, nearLive: boolean): string | null {
    const { insert, insertStandby, findImported, findLive } = this.#sql;
    if (nearLive && findLive?.get(timeMs, series.id)) return 'already recorded live';
    if (insert.run(timeMs, series.id, value, series.holdS).changes > 0) {
      series.count++;
      return null;
    }
    const known = findImported.get(timeMs, series.id) as { value: number; importId: number };
    const isOwn = known.importId === this.importId;
    if (!isOwn) insertStandby.run(timeMs, series.id, value, series.holdS);
    const clash = isOwn ? OWN_TIME : `already in import ${known.importId}`;
    return known.value === value ? clash : `${clash}, whose different values were kept`;
  }
}
