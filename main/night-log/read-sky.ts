import { DAY_MS, floorTo, HOUR_MS, MINUTE_MS, type Span } from '../../app/common/clock';
import { evaluateSeeing, type Sky } from '../../app/night/statistics/sky';
import {
  standingSlicesOf,
  lengthMs,
  slicesOf,
  summaryOfOne,
  type ReadingSummary,
} from '../../app/night/statistics/slices';
import { isFresh, isUsable } from '../../app/quantities/sample';
import { CHARTED_QUANTITIES, type ChartedQuantity } from '../../app/quantities/table';
import { byQuantity } from '../../app/quantities/values';
import type { Setup } from '../../app/sky/setup';
import { BIN_WIDTHS_MS } from '../archive/bins';
import { readPeriods, withIdleEnds } from '../archive/periods';
import type { ArchiveReader } from '../archive/reader';

/** Past these counts, stored bins stand in. A night gets enough for every quantity at one a second. */
const MOST_READINGS = { night: 100_000 * CHARTED_QUANTITIES.length, longer: 60_000 };
const LONGEST_NIGHT_MS = 25 * HOUR_MS;
/** A night goes by every slew. A longer span goes by a sample of them, once they are more than this. */
const MOST_SETUPS = 5000;
const MOST_BINS = 25_000;
/** Enough to find two readings of a fast instrument, with no need of the bins. */
const CLOSE_BY_MS = 2500;
/** The last bounds the search for a slow log's neighbouring rows. */
const MARGINS_MS = [5 * MINUTE_MS, 2 * HOUR_MS, 2 * DAY_MS];

type Series = Record<ChartedQuantity, ReadingSummary[]>;

function readings(archive: ArchiveReader, span: Span, quantities: readonly ChartedQuantity[] = CHARTED_QUANTITIES) {
  const series: Series = byQuantity(CHARTED_QUANTITIES, () => []);
  for (const reading of archive.readings(span, quantities)) {
    // A held opacity is no measurement, but Live went on closing bands by it.
    if (reading.quantity === 'tau225' ? isUsable(reading) : isFresh(reading))
      series[reading.quantity as ChartedQuantity].push(summaryOfOne(reading));
  }
  return series;
}

/** The two readings nearest to an edge of the span, outside it: they say whether the edge lies in a gap. */
export function neighbours(
  archive: ArchiveReader,
  quantity: ChartedQuantity,
  edgeMs: number,
  side: -1 | 1,
): ReadingSummary[] {
  const beyond = (marginMs: number) =>
    side < 0 ? { fromMs: edgeMs - marginMs, toMs: edgeMs } : { fromMs: edgeMs, toMs: edgeMs + marginMs };
  let found = readings(archive, beyond(CLOSE_BY_MS), [quantity])[quantity];
  for (const marginMs of MARGINS_MS) {
    if (found.length >= 2) break;
    const span = beyond(marginMs);
    // The bins say where to look, which spares reading a day of one quantity to learn that another is absent.
    const bins = archive.bins(span, MINUTE_MS)[quantity];
    const near = side < 0 ? bins.slice(-3) : bins.slice(0, 3);
    const fromMs = Math.max(span.fromMs, near[0]?.firstMs ?? Infinity);
    const toMs = Math.min(span.toMs, (near.at(-1)?.lastMs ?? -Infinity) + 1);
    found = fromMs < toMs ? readings(archive, { fromMs, toMs }, [quantity])[quantity] : [];
  }
  return side < 0 ? found.slice(-2) : found.slice(0, 2);
}

/** Null while the readings are few enough to use them all. */
export function binWidthFor(archive: ArchiveReader, span: Span): number | null {
  const counted = archive.bins(span, lengthMs(span) > 30 * DAY_MS ? DAY_MS : 10 * MINUTE_MS);
  const bins = Object.values(counted).flat();
  const most = lengthMs(span) <= LONGEST_NIGHT_MS ? MOST_READINGS.night : MOST_READINGS.longer;
  if (bins.reduce((sum, { count }) => sum + count, 0) <= most) return null;
  const withDataMs = Math.min(lengthMs(span), new Set(bins.map((bin) => floorTo(bin.startMs, DAY_MS))).size * DAY_MS);
  return BIN_WIDTHS_MS.find((widthMs) => widthMs < DAY_MS && withDataMs / widthMs <= MOST_BINS) ?? 2 * HOUR_MS;
}

/** The ends are read as readings, so that nothing outside the span can leak in through a bin. */
export function partsOf(
  archive: ArchiveReader,
  span: Span,
  widthMs: number | null,
  quantities?: readonly ChartedQuantity[],
): Series[] {
  if (widthMs === null) return [readings(archive, span, quantities)];
  const fromMs = Math.min(span.toMs, Math.ceil(span.fromMs / widthMs) * widthMs);
  const toMs = Math.max(fromMs, floorTo(span.toMs, widthMs));
  return [
    readings(archive, { fromMs: span.fromMs, toMs: fromMs }, quantities),
    ...(fromMs < toMs ? [archive.bins({ fromMs, toMs }, widthMs)] : []),
    readings(archive, { fromMs: toMs, toMs: span.toMs }, quantities),
  ];
}

/** What was measured before the record ended, as at a crash, does not stand past that end. */
export function upTo(endMs: number | null, series: ReadingSummary[]): ReadingSummary[] {
  if (endMs === null) return series;
  const outlasts = ({ origin, lastMs, untilMs, heldUntilMs = untilMs }: ReadingSummary) =>
    origin !== 'imported' && lastMs < endMs && endMs < heldUntilMs;
  return series.map((each) =>
    outlasts(each) ? { ...each, untilMs: Math.min(each.untilMs, endMs), heldUntilMs: endMs } : each,
  );
}

export function readSky(archive: ArchiveReader, span: Span, fallback: Setup, nowMs: number): Sky {
  const widthMs = binWidthFor(archive, span);
  const parts = partsOf(archive, span, widthMs);
  const endMs = archive.recordEndMs(nowMs);
  const series = byQuantity(CHARTED_QUANTITIES, (quantity) => {
    const before = neighbours(archive, quantity, span.fromMs, -1);
    const after = neighbours(archive, quantity, span.toMs, 1);
    return upTo(endMs, before.concat(...parts.map((part) => part[quantity]), after));
  });
  const measured = byQuantity(CHARTED_QUANTITIES, (quantity) => slicesOf(series[quantity], span, nowMs));
  const mostChanges = lengthMs(span) > LONGEST_NIGHT_MS ? MOST_SETUPS : undefined;
  const setups = withIdleEnds(
    readPeriods(archive, span, measured.sigmaArcsec, fallback, mostChanges),
    archive.runs(span),
  );
  return {
    span,
    binWidthS: widthMs && widthMs / 1000,
    setups,
    flags: archive.flags(span),
    ...measured,
    ...evaluateSeeing(measured.sigmaArcsec, setups, standingSlicesOf(series.tau225)),
  };
}
