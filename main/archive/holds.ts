import { floorTo, HOUR_MS } from '../../app/common/clock';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import { BIN_WIDTHS_MS } from './bins';
import { Database } from './connection';

/** No instrument's value is expected to stand for longer, and the search must be bounded. */
export const LONGEST_HOLD_MS = 3 * HOUR_MS;

export interface HoldsEnd {
  atMs: number;
  /** Without it, every quantity. */
  quantity?: Quantity;
}

/** Returns a function that stops readings from standing past a moment, as when their link was lost. */
export function holdEnder(db: Database): (end: HoldsEnd) => void {
  const own = '(:id IS NULL OR quantity = :id)';
  const readings = db.prepare(`UPDATE readings SET hold_s = (:atMs - time_ms) / 1000.0
    WHERE time_ms BETWEEN :fromMs AND :atMs AND ${own} AND time_ms + hold_s * 1000 > :atMs`);
  const bins = db.prepare(`UPDATE bins SET until_ms = :atMs
    WHERE width_ms = :widthMs AND start_ms BETWEEN :fromMs AND :atMs AND ${own} AND last_ms <= :atMs AND until_ms > :atMs`);
  return ({ atMs, quantity }) => {
    const fromMs = atMs - LONGEST_HOLD_MS;
    const id = quantity ? QUANTITIES[quantity].id : null;
    if (readings.run({ atMs, fromMs, id }).changes === 0) return;
    for (const widthMs of BIN_WIDTHS_MS) bins.run({ atMs, fromMs: floorTo(fromMs, widthMs), id, widthMs });
  };
}
