import { DAY_MS, HOUR_MS, MINUTE_MS, type Span } from '../../app/clock';
import { scaledSeeing, setupPeriods, type Sky } from '../../app/night/statistics/sky';
import { asReadings, lengthMs, slicesOf, type Readings } from '../../app/night/statistics/slices';
import type { Setup } from '../../app/setup';
import { BIN_WIDTHS_MS, BINNED_QUANTITIES, floorTo, type BinnedQuantity } from '../archive/bins';
import type { ArchiveReader } from '../archive/reader';

/** Past these counts, stored bins stand in. A night gets enough for all three quantities at one a second. */
const MOST_READINGS = { night: 300_000, longer: 60_000 };
const LONGEST_NIGHT_MS = 25 * HOUR_MS;
const MOST_BINS = 25_000;
/** Fast instruments are found by the first; the last bounds the search for a slow log's neighbouring rows. */
const MARGINS_MS = [5 * MINUTE_MS, 2 * HOUR_MS, 2 * DAY_MS];

type Series = Record<BinnedQuantity, Readings[]>;

function readings(archive: ArchiveReader, span: Span, quantities: readonly BinnedQuantity[] = BINNED_QUANTITIES) {
  const series: Series = { sigmaArcsec: [], humidityPct: [], tau225: [] };
  for (const reading of archive.readings(span, quantities)) {
    series[reading.quantity as BinnedQuantity].push(asReadings(reading));
  }
  return series;
}

/** The two readings nearest to an edge of the span, outside it: they say whether the edge lies in a gap. */
function neighbours(archive: ArchiveReader, quantity: BinnedQuantity, edgeMs: number, side: -1 | 1): Readings[] {
  let found: Readings[] = [];
  for (const marginMs of MARGINS_MS) {
    const span = side < 0 ? { fromMs: edgeMs - marginMs, toMs: edgeMs } : { fromMs: edgeMs, toMs: edgeMs + marginMs };
    // The bins say where to look, which spares reading a day of one quantity to learn that another is absent.
    const bins = archive.bins(span, MINUTE_MS)[quantity];
    const near = side < 0 ? bins.slice(-3) : bins.slice(0, 3);
    const fromMs = Math.max(span.fromMs, near[0]?.firstMs ?? Infinity);
    const toMs = Math.min(span.toMs, (near.at(-1)?.lastMs ?? -Infinity) + 1);
    found = fromMs < toMs ? readings(archive, { fromMs, toMs }, [quantity])[quantity] : [];
    if (found.length >= 2) break;
  }
  return side < 0 ? found.slice(-2) : found.slice(0, 2);
}

/** Null while the readings are few enough to use them all. */
function binWidthFor(archive: ArchiveReader, span: Span): number | null {
  const counted = archive.bins(span, lengthMs(span) > 30 * DAY_MS ? DAY_MS : 10 * MINUTE_MS);
  const bins = Object.values(counted).flat();
  const most = lengthMs(span) <= LONGEST_NIGHT_MS ? MOST_READINGS.night : MOST_READINGS.longer;
  if (bins.reduce((sum, { count }) => sum + count, 0) <= most) return null;
  const withDataMs = Math.min(lengthMs(span), new Set(bins.map((bin) => floorTo(bin.startMs, DAY_MS))).size * DAY_MS);
  return BIN_WIDTHS_MS.find((widthMs) => widthMs < DAY_MS && withDataMs / widthMs <= MOST_BINS) ?? 2 * HOUR_MS;
}

/** The ends are read as readings, so that nothing outside the span can leak in through a bin. */
function partsOf(archive: ArchiveReader, span: Span, widthMs: number | null): Series[] {
  if (widthMs === null) return [readings(archive, span)];
  const fromMs = Math.min(span.toMs, Math.ceil(span.fromMs / widthMs) * widthMs);
  const toMs = Math.max(fromMs, floorTo(span.toMs, widthMs));
  return [
    readings(archive, { fromMs: span.fromMs, toMs: fromMs }),
    ...(fromMs < toMs ? [archive.bins({ fromMs, toMs }, widthMs)] : []),
    readings(archive, { fromMs: toMs, toMs: span.toMs }),
  ];
}

export function readSky(archive: ArchiveReader, span: Span, fallback: Setup, nowMs: number): Sky {
  const widthMs = binWidthFor(archive, span);
  const parts = partsOf(archive, span, widthMs);
  const slices = (quantity: BinnedQuantity) => {
    const before = neighbours(archive, quantity, span.fromMs, -1);
    const after = neighbours(archive, quantity, span.toMs, 1);
    return slicesOf(before.concat(...parts.map((part) => part[quantity]), after), span, nowMs);
  };
  const monitor = slices('sigmaArcsec');
  const probesMs = monitor.map(({ fromMs }) => fromMs);
  const setups = setupPeriods(span, archive.setups(span, fallback), probesMs);
  return {
    span,
    binWidthS: widthMs && widthMs / 1000,
    setups,
    sigmaArcsec: scaledSeeing(monitor, setups),
    humidityPct: slices('humidityPct'),
    tau225: slices('tau225'),
  };
}
