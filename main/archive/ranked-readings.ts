import type { Span } from '../../app/common/clock';
import { flaggedSpans, type Flag } from '../../app/history/flag';
import { RMS_OF } from '../../app/instruments/roles';
import { freshUntilMs, type Origin, type Reading } from '../../app/quantities/sample';
import { CHARTED_QUANTITIES, QUANTITIES, QUANTITY_NAMES, type Quantity } from '../../app/quantities/table';
import { byQuantity } from '../../app/quantities/values';
import { Database } from './connection';
import { measuredUntilMs, READING_COLUMNS, readingOf, type ReadingRow, type Sources } from './sources';

const PAGE_ROWS = 5000;

type ReadingStream = Generator<Reading, undefined>;

// Short queries, because one left open by a slow consumer would stop the station's log from being checkpointed.
function* paged(
  db: Database | null,
  table: string,
  origin: Origin,
  span: Span,
  quantities: readonly Quantity[],
): ReadingStream {
  if (!db) return;
  const page = db.prepare(
    `SELECT ${READING_COLUMNS} FROM ${table}
     WHERE time_ms >= ? AND time_ms < ? AND quantity IN (${quantities.map((name) => QUANTITIES[name].id).join()})
     ORDER BY time_ms, quantity LIMIT ${PAGE_ROWS}`,
  );
  page.setReturnArrays(true);
  for (let fromMs: number | undefined = span.fromMs; fromMs !== undefined;) {
    const rows = page.all(fromMs, span.toMs) as ReadingRow[];
    // The last instant of a full page may go on in the next, so it is left to that one.
    fromMs = rows[PAGE_ROWS - 1]?.[0];
    for (const row of rows) {
      if (row[0] === fromMs) break;
      yield readingOf(row, origin);
    }
  }
}

/** In time order. At one instant, all of the first come before the second. */
function* merged(first: ReadingStream, second: ReadingStream): ReadingStream {
  let [a, b] = [first.next().value, second.next().value];
  while (a ?? b) {
    const isFirst = !b || (a !== undefined && a.timeMs <= b.timeMs);
    yield (isFirst ? a : b) as Reading;
    if (isFirst) a = first.next().value;
    else b = second.next().value;
  }
}

/** Returns what marks a reading as flagged, or stops it from standing into a flagged span. */
function flagger(flags: Flag[], quantities: readonly Quantity[]): (reading: Reading) => Reading {
  const flagged = byQuantity(quantities, (quantity) => flaggedSpans(flags, quantity));
  return (reading) => {
    const flag = flagged[reading.quantity].find(({ toMs }) => toMs > reading.timeMs);
    if (!flag) return reading;
    const leftS = (flag.fromMs - reading.timeMs) / 1000;
    if (leftS <= 0) return { ...reading, quality: 'flagged', freshS: 0 };
    return { ...reading, holdS: Math.min(reading.holdS, leftS), freshS: Math.min(reading.freshS, leftS) };
  };
}

/** Those that gave way when the clock was set back count for nothing. */
function* gaveWay(live: Database | null, origin: Origin, span: Span): ReadingStream {
  for (const reading of paged(live, 'standby', origin, span, QUANTITY_NAMES)) yield { ...reading, quality: 'void' };
}

export function* everyReading({ live, imports, origin, flags }: Sources, span: Span): ReadingStream {
  const measured = merged(paged(live, 'readings', origin, span, QUANTITY_NAMES), gaveWay(live, origin, span));
  const withFlag = flagger(flags, QUANTITY_NAMES);
  for (const reading of merged(measured, paged(imports, 'readings', 'imported', span, QUANTITY_NAMES)))
    yield withFlag(reading);
}

/** Every measure of the rms stands or falls with the seeing that comes of it. */
const subjectOf = (quantity: Quantity): Quantity =>
  QUANTITIES[quantity].role === 'phase' && !(quantity in RMS_OF) ? 'sigmaArcsec' : quantity;

export function* rankedReadings(
  { live, imports, origin, flags }: Sources,
  span: Span,
  quantities: readonly Quantity[],
): ReadingStream {
  const withFlag = flagger(flags, quantities);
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
    if (reading.origin !== 'imported') measuredUntil[subject] = freshUntilMs(reading);
    else if (timeMs <= (measuredUntil[subject] ??= lookBack(subject))) continue;
    yield withFlag(reading);
  }
}
