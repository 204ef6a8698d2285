import { MINUTE_MS, type Span } from '../../app/common/clock';
import { upToNow } from '../../app/common/spans';
import { evaluateSeeing } from '../../app/night/statistics/sky';
import { heldSlicesOf, slicesOf, summaryOfOne, type ReadingSummary } from '../../app/night/statistics/slices';
import { IN_CARDS } from '../../app/scan/cards';
import { scanOf, type Scan, type ScanInputs } from '../../app/scan/scan';
import type { Setup } from '../../app/sky/setup';
import { readPeriods } from '../archive/periods';
import type { ArchiveReader } from '../archive/reader';
import { binWidthFor, neighbours, partsOf } from '../night-log/read-sky';

const IN_FIGURES = ['sigmaArcsec', 'tau225'] as const;

/** Each unbroken run of readings as one bin. */
function merged(readings: ReadingSummary[]): ReadingSummary[] {
  const runs: ReadingSummary[] = [];
  for (const reading of readings) {
    const last = runs.at(-1);
    if (last?.origin !== reading.origin || reading.firstMs > last.untilMs) {
      runs.push({ ...reading });
      continue;
    }
    last.count += reading.count;
    last.sum += reading.sum;
    last.min = Math.min(last.min, reading.min);
    last.max = Math.max(last.max, reading.max);
    last.lastMs = reading.lastMs;
    last.untilMs = reading.untilMs;
  }
  return runs;
}

/** The seeing as a report reads it, less the weather between the ends, which a scan does not give. */
function readInputs(
  archive: ArchiveReader,
  span: Span,
  fallback: Setup,
  nowMs: number,
  widthMs: number | null,
): ScanInputs {
  const past = upToNow(span, nowMs, 'That stretch');
  const [atStart, atLast] = [archive.liveAt(past.fromMs, IN_CARDS), archive.liveAt(past.toMs, IN_CARDS)];
  const parts = partsOf(archive, past, widthMs, IN_FIGURES);
  const hasBins = parts.length === 3;
  const within = parts.flatMap(({ sigmaArcsec }, index) =>
    hasBins && index !== 1 ? merged(sigmaArcsec) : sigmaArcsec,
  );
  // Readings beyond an end matter only if one stands across it.
  const seeing = [
    ...(atStart.sigmaArcsec ? neighbours(archive, 'sigmaArcsec', past.fromMs, -1) : []),
    ...within,
    ...(atLast.sigmaArcsec ? neighbours(archive, 'sigmaArcsec', past.toMs, 1) : []),
  ];
  const earlierTau = atStart.tau225 && atStart.tau225.timeMs < past.fromMs ? [summaryOfOne(atStart.tau225)] : [];
  const tau = heldSlicesOf(earlierTau.concat(...parts.map(({ tau225 }) => tau225)));
  const monitor = slicesOf(seeing, past, nowMs);
  const setups = readPeriods(archive, past, monitor, fallback);
  const isFromMeans = widthMs !== null && within.some(({ count }) => count > 1);
  return {
    span,
    simulated: archive.location.simulated,
    binWidthS: isFromMeans ? widthMs / 1000 : null,
    setups,
    atStart,
    atEnd: span.toMs <= nowMs ? atLast : null,
    ...evaluateSeeing(monitor, setups, tau, isFromMeans ? MINUTE_MS : undefined),
  };
}

export const readScan = (archive: ArchiveReader, span: Span, fallback: Setup, nowMs: number): Scan =>
  scanOf(readInputs(archive, span, fallback, nowMs, binWidthFor(archive, span)));

/** From stored means of a minute, with exact ends. */
export function readScanQuickly(archive: ArchiveReader, span: Span, fallback: Setup, nowMs: number): Scan {
  const inputs = readInputs(archive, span, fallback, nowMs, MINUTE_MS);
  const scan = scanOf(inputs);
  // A mean can hide brief spells in which refraction dominated, and that must not earn a band `good`.
  const isInDoubt = scan.bands.some(({ grade }, index) => grade === 'good' && inputs.bands[index]?.everDominated);
  return isInDoubt && scan.binWidthS !== null ? readScan(archive, span, fallback, nowMs) : scan;
}
