import { HOUR_MS, MINUTE_MS } from '../../app/common/clock';
import { flaggedSpans } from '../../app/history/flag';
import type { Origin, Sample, Samples } from '../../app/quantities/sample';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import type { Database } from './connection';
import { LONGEST_HOLD_MS } from './holds';
import { importedHoldS, type Sources } from './sources';

const BIN_MS = 2 * HOUR_MS;
/** How far back a measured quantity that has no bins is sought, unless another of its instrument's shows how long they stand. */
const USUAL_REACH_MS = 15 * MINUTE_MS;

const LATEST = 'SELECT time_ms, value, hold_s FROM readings';
const WITHIN_REACH = `${LATEST} WHERE quantity = ?1 AND time_ms BETWEEN ?3 AND ?2 ORDER BY time_ms DESC LIMIT 1`;
// The bins say where to look, which spares reading hours of one quantity to learn that another is absent.
const WITHIN_BIN = `${LATEST}, (SELECT first_ms, last_ms FROM bins WHERE width_ms = ${BIN_MS} AND quantity = ?1
    AND start_ms BETWEEN ?3 - ${BIN_MS} AND ?2 AND first_ms <= ?2 ORDER BY start_ms DESC LIMIT 1)
  WHERE quantity = ?1 AND time_ms BETWEEN first_ms AND min(last_ms, ?2) ORDER BY time_ms DESC LIMIT 1`;

function latest(db: Database | null, origin: Origin, quantity: Quantity, atMs: number, reachMs: number): Sample | null {
  const { id, chart } = QUANTITIES[quantity];
  const query = db?.prepare(chart ? WITHIN_BIN : WITHIN_REACH);
  query?.setReturnArrays(true);
  const row = query?.get(id, atMs, atMs - (chart ? LONGEST_HOLD_MS : reachMs)) as [number, number, number] | undefined;
  if (!row) return null;
  const [timeMs, value, holdS] = row;
  return {
    timeMs,
    value,
    holdS: origin === 'imported' ? importedHoldS(quantity, holdS) : holdS,
    origin,
    quality: 'fresh',
  };
}

const untilMsOf = (sample: Sample | null) => (sample ? sample.timeMs + sample.holdS * 1000 : -Infinity);

/** The readings that stood for the sky at a moment. Measured ones outrank imported, and flagged ones are left out. */
export function liveAt(
  { live, imports, origin, flags }: Sources,
  atMs: number,
  quantities: readonly Quantity[],
): Samples {
  const samples: Samples = {};
  const reachMs: Partial<Record<string, number>> = {};
  for (const quantity of quantities) {
    const { role } = QUANTITIES[quantity];
    const measured = latest(live, origin, quantity, atMs, reachMs[role] ?? USUAL_REACH_MS);
    const isLive = untilMsOf(measured) > atMs;
    if (measured && isLive) reachMs[role] ??= measured.holdS * 1000;
    const sample = isLive ? measured : latest(imports, 'imported', quantity, atMs, LONGEST_HOLD_MS);
    if (!sample || untilMsOf(sample) <= atMs || (!isLive && sample.timeMs <= untilMsOf(measured))) continue;
    const isFlagged = flaggedSpans(flags, quantity).some(({ fromMs, toMs }) => fromMs <= atMs && sample.timeMs < toMs);
    if (!isFlagged) samples[quantity] = sample;
  }
  return samples;
}
