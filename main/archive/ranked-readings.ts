import type { Span } from '../../app/common/clock';
import { flaggedSpans } from '../../app/history/flag';
import { RMS_OF } from '../../app/instruments/roles';
import type { Origin, Reading } from '../../app/quantities/sample';
import {
  CHARTED_QUANTITIES,
  QUANTITIES,
  QUANTITY_BY_ID,
  QUANTITY_NAMES,
  type Quantity,
} from '../../app/quantities/table';
import { byQuantity } from '../../app/quantities/values';
import { Database } from './connection';
import { importedHoldS, measuredUntilMs, type Sources } from './sources';

const PAGE_ROWS = 5000;

type Readings = Generator<Reading, undefined>;
type Row = [timeMs: number, id: number, value: number, holdS: number];

// Short queries, because one left open by a slow consumer would stop the station's log from being checkpointed.
function* paged(
  db: Database | null,
  table: string,
  origin: Origin,
  span: Span,
  quantities: readonly Quantity[],
): Readings {
  if (!db) return;
  const page = db.prepare(
    `SELECT time_ms, quantity, value, hold_s FROM ${table}
     WHERE time_ms >= ? AND time_ms < ? AND quantity IN (${quantities.map((name) => QUANTITIES[name].id).join()})
     ORDER BY time_ms, quantity LIMIT ${PAGE_ROWS}`,
  );
  page.setReturnArrays(true);
  for (let fromMs: number | undefined = span.fromMs; fromMs !== undefined;) {
    const rows = page.all(fromMs, span.toMs) as Row[];
    // The last instant of a full page may go on in the next, so it is left to that one.
    fromMs = rows[PAGE_ROWS - 1]?.[0];
    for (const [timeMs, id, value, holdS] of rows) {
      if (timeMs === fromMs) break;
      yield { timeMs, quantity: QUANTITY_BY_ID.get(id) as Quantity, value, holdS, origin, quality: 'fresh' };
    }
  }
}

/** In time order. At one instant, all of the first come before the second. */
function* merged(first: Readings, second: Readings): Readings {
  let [a, b] = [first.next().value, second.next().value];
  while (a ?? b) {
    const isFirst = !b || (a !== undefined && a.timeMs <= b.timeMs);
    yield (isFirst ? a : b) as Reading;
    if (isFirst) a = first.next().value;
    else b = second.next().value;
  }
}

export function everyReading({ live, imports, origin }: Sources, span: Span): Readings {
  const measured = merged(
    paged(live, 'readings', origin, span, QUANTITY_NAMES),
    paged(live, 'standby', origin, span, QUANTITY_NAMES),
  );
  return merged(measured, paged(imports, 'readings', 'imported', span, QUANTITY_NAMES));
}

/** Every measure of the rms stands or falls with the seeing that comes of it. */
const subjectOf = (quantity: Quantity): Quantity =>
  QUANTITIES[quantity].role === 'phase' && !(quantity in RMS_OF) ? 'sigmaArcsec' : quantity;

export function* rankedReadings(
  { live, imports, origin, flags }: Sources,
  span: Span,
  quantities: readonly Quantity[],
): Readings {
  const flagged = byQuantity(quantities, (quantity) => flaggedSpans(flags, quantity));
  const measuredUntil: Partial<Record<Quantity, number>> = {};
  const lookBack = (subject: Quantity) => {
    const charted = CHARTED_QUANTITIES.find((name) => name === subject);
    return charted ? measuredUntilMs(live, charted, span.fromMs) : -Infinity;
  };
  for (const reading of merged(
    paged(live, 'readings', origin, span, quantities),
    paged(imports, 'readings', 'imported', span, quantities),
  )) {
    const { timeMs, quantity } = reading;
    const subject = subjectOf(quantity);
    if (reading.origin !== 'imported') measuredUntil[subject] = timeMs + reading.holdS * 1000;
    else if (timeMs <= (measuredUntil[subject] ??= lookBack(subject))) continue;
    else reading.holdS = importedHoldS(quantity, reading.holdS);
    const flag = flagged[quantity].find(({ toMs }) => toMs > timeMs);
    if (flag && flag.fromMs <= timeMs) reading.quality = 'flagged';
    else if (flag) reading.holdS = Math.min(reading.holdS, (flag.fromMs - timeMs) / 1000);
    yield reading;
  }
}
