import { DAY_MS, MINUTE_MS } from '../../app/common/clock';
import type { Flag } from '../../app/history/flag';
import { LONE_ROW_S } from '../../app/night/statistics/slices';
import type { Origin, Reading } from '../../app/quantities/sample';
import { QUANTITIES, QUANTITY_BY_ID, type ChartedQuantity, type Quantity } from '../../app/quantities/table';
import { FRESH_UNTIL } from './bins';
import type { Database } from './connection';

/** What a query draws on. */
export interface Sources {
  live: Database | null;
  imports: Database | null;
  /** That of the live file's readings. */
  origin: Origin;
  flags: Flag[];
}

/** A log with a row less often than every 20 minutes is a set of spot values, not a record of the time between them. */
const LONGEST_IMPORTED_SEEING_HOLD_S = 1800;

export const importedHoldS = (quantity: Quantity, holdS: number): number =>
  holdS > LONGEST_IMPORTED_SEEING_HOLD_S && QUANTITIES[quantity].role === 'phase' ? LONE_ROW_S : holdS;

export const READING_COLUMNS = 'time_ms, quantity, value, hold_s, fresh_s';
export type ReadingRow = [timeMs: number, id: number, value: number, holdS: number, freshS: number | null];

export function readingOf([timeMs, id, value, storedS, freshS]: ReadingRow, origin: Origin): Reading {
  const quantity = QUANTITY_BY_ID.get(id) as Quantity;
  const holdS = origin === 'imported' ? importedHoldS(quantity, storedS) : storedS;
  const quality = freshS !== 0 ? 'fresh' : holdS > 0 ? 'held' : 'void';
  return { timeMs, quantity, value, holdS, freshS: Math.min(freshS ?? holdS, holdS), origin, quality };
}

/** Until when the last measured reading before `timeMs` was fresh. The bins say where to look for it. */
export function measuredUntilMs(live: Database | null, quantity: ChartedQuantity, timeMs: number): number {
  const row = live
    ?.prepare(
      `SELECT ${FRESH_UNTIL} AS untilMs FROM readings,
        (SELECT first_ms, last_ms FROM bins WHERE width_ms = ${MINUTE_MS} AND quantity = :id AND first_ms < :timeMs
          AND start_ms BETWEEN :timeMs - ${DAY_MS} AND :timeMs ORDER BY start_ms DESC LIMIT 1)
      WHERE quantity = :id AND time_ms BETWEEN first_ms AND min(last_ms, :timeMs - 1) ORDER BY time_ms DESC LIMIT 1`,
    )
    .get({ id: QUANTITIES[quantity].id, timeMs }) as { untilMs: number } | undefined;
  return row?.untilMs ?? -Infinity;
}
