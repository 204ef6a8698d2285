import { floorTo, type Span } from '../../app/common/clock';
import { gapsIn, joinSpans } from '../../app/common/spans';
import { mergeBins, type Bin } from '../../app/history/bin';
import { flaggedSpans } from '../../app/history/flag';
import { lengthMs } from '../../app/night/statistics/slices';
import type { Origin } from '../../app/quantities/sample';
import { CHARTED_QUANTITIES, QUANTITY_BY_ID, type ChartedQuantity } from '../../app/quantities/table';
import { byQuantity } from '../../app/quantities/values';
import { BIN_WIDTHS_MS, summarySql } from './bins';
import { Database } from './connection';
import { importedHoldS, measuredUntilMs, type Sources } from './sources';

type Row = [number, number, number, number, number, number, number, number, number, number];
type Bins = Record<ChartedQuantity, Bin[]>;

function summarise(
  db: Database | null,
  origin: Origin,
  span: Span,
  widthMs: number,
  storedWidthMs: number | null,
): Bins {
  const bins = byQuantity(CHARTED_QUANTITIES, (): Bin[] => []);
  const query = db?.prepare(summarySql(storedWidthMs));
  // Objects cost the library twice as much to make.
  query?.setReturnArrays(true);
  const rows = (query?.all({ fromMs: span.fromMs, toMs: span.toMs, widthMs }) ?? []) as Row[];
  for (const [startMs, id, count, sum, min, max, firstMs, lastMs, storedUntilMs, gapMs] of rows.sort(
    (a, b) => a[0] - b[0],
  )) {
    const quantity = QUANTITY_BY_ID.get(id) as ChartedQuantity;
    const untilMs =
      origin === 'imported' ? lastMs + 1000 * importedHoldS(quantity, (storedUntilMs - lastMs) / 1000) : storedUntilMs;
    bins[quantity].push({ startMs, count, sum, min, max, firstMs, lastMs, untilMs, gapMs, origin });
  }
  return bins;
}

/** Bins that together hold exactly the readings of a span: the widest stored ones that fit, and narrower towards its ends. */
function exactly(db: Database | null, origin: Origin, quantity: ChartedQuantity, span: Span): Bin[] {
  if (span.fromMs >= span.toMs) return [];
  const inner = (widthMs: number) => ({
    fromMs: Math.ceil(span.fromMs / widthMs) * widthMs,
    toMs: floorTo(span.toMs, widthMs),
  });
  const widthMs = BIN_WIDTHS_MS.findLast((each) => lengthMs(inner(each)) > 0) ?? null;
  const middle = widthMs === null ? span : inner(widthMs);
  return [
    ...exactly(db, origin, quantity, { fromMs: span.fromMs, toMs: middle.fromMs }),
    ...summarise(db, origin, middle, lengthMs(middle), widthMs)[quantity],
    ...exactly(db, origin, quantity, { fromMs: middle.toMs, toMs: span.toMs }),
  ];
}

/** A bin that is partly excluded becomes one for each part that is left. `excluded` is in order, with no overlaps. */
function without(bins: Bin[], excluded: Span[], db: Database | null, quantity: ChartedQuantity): Bin[] {
  if (excluded.length === 0) return bins;
  let first = 0;
  return bins.flatMap((bin) => {
    while ((excluded[first]?.toMs ?? Infinity) <= bin.firstMs) first++;
    let end = first;
    while ((excluded[end]?.fromMs ?? Infinity) < bin.untilMs) end++;
    const near = excluded.slice(first, end);
    const parts = gapsIn({ fromMs: bin.firstMs, toMs: bin.lastMs + 1 }, near);
    return parts.flatMap((part) => {
      const pieces = lengthMs(part) > bin.lastMs - bin.firstMs ? [bin] : exactly(db, bin.origin, quantity, part);
      if (pieces.length === 0) return [];
      const left = pieces.reduce(mergeBins);
      const nextMs = near.find(({ fromMs }) => fromMs >= part.toMs)?.fromMs ?? Infinity;
      return { ...left, startMs: bin.startMs, untilMs: Math.min(left.untilMs, nextMs) };
    });
  });
}

/** Measured data outranks imported, and flagged spans are left out. A gap within one measured bin is not seen. */
export function rankedBins({ live, imports, origin, flags }: Sources, span: Span, widthMs: number): Bins {
  const whole = { fromMs: floorTo(span.fromMs, widthMs), toMs: Math.ceil(span.toMs / widthMs) * widthMs };
  const storedWidthMs = BIN_WIDTHS_MS.findLast((stored) => widthMs % stored === 0) ?? null;
  const measured = summarise(live, origin, whole, widthMs, storedWidthMs);
  const imported = summarise(imports, 'imported', whole, widthMs, storedWidthMs);
  return byQuantity(CHARTED_QUANTITIES, (quantity) => {
    const flagged = flaggedSpans(flags, quantity);
    const own = without(measured[quantity], flagged, live, quantity);
    if (imported[quantity].length === 0) return own;
    const covered = [
      {
        fromMs: whole.fromMs,
        toMs: Math.max(whole.fromMs, Math.floor(measuredUntilMs(live, quantity, whole.fromMs)) + 1),
      },
      ...measured[quantity].map(({ firstMs, untilMs }) => ({ fromMs: firstMs, toMs: Math.floor(untilMs) + 1 })),
    ];
    const excluded = joinSpans([...covered, ...flagged].sort((a, b) => a.fromMs - b.fromMs));
    return [...own, ...without(imported[quantity], excluded, imports, quantity)].sort((a, b) => a.firstMs - b.firstMs);
  });
}
