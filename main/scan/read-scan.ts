import { MINUTE_MS, type Span } from '../../app/common/clock';
import { upToNow } from '../../app/common/spans';
import { mergeBins } from '../../app/history/bin';
import { evaluateSeeing } from '../../app/night/statistics/sky';
import { standingSlicesOf, slicesOf, type ReadingSummary } from '../../app/night/statistics/slices';
import { IN_CARDS } from '../../app/scan/cards';
import { forSource, periodsOn, type ListedSource } from '../../app/scan/listed-source';
import { scanOf, type Scan, type ScanInputs } from '../../app/scan/scan';
import { followsOpacity, type Setup } from '../../app/sky/setup';
import { readPeriods } from '../archive/periods';
import type { ArchiveReader } from '../archive/reader';
import { binWidthFor, neighbours, partsOf, upTo } from '../night-log/read-sky';

const IN_FIGURES = ['sigmaArcsec', 'tau225'] as const;

/** Each unbroken run of readings as one bin. */
function merged(readings: ReadingSummary[]): ReadingSummary[] {
  const runs: ReadingSummary[] = [];
  for (const reading of readings) {
    const last = runs.at(-1);
    if (last?.origin !== reading.origin || reading.firstMs > last.untilMs) runs.push(reading);
    else runs[runs.length - 1] = mergeBins(last, reading);
  }
  return runs;
}

/** The seeing as a report reads it, less the weather between the ends, which a scan does not give. */
function readBy(
  archive: ArchiveReader,
  span: Span,
  fallback: Setup,
  nowMs: number,
  widthMs: number | null,
  source?: ListedSource,
) {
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
  const endMs = archive.recordEndMs(nowMs);
  const monitor = slicesOf(upTo(endMs, seeing), past, nowMs);
  const recorded = readPeriods(archive, past, monitor, fallback);
  const setups = periodsOn(recorded, source);
  const needsTau = setups.some(({ setup }) => followsOpacity(setup));
  const earlierTau = needsTau ? neighbours(archive, 'tau225', past.fromMs, -1) : [];
  const tau = standingSlicesOf(upTo(endMs, earlierTau.concat(...parts.map(({ tau225 }) => tau225))));
  const isCutShort = endMs !== null && endMs < past.toMs && (monitor.at(-1)?.toMs ?? -Infinity) < past.toMs;
  const isFromMeans = widthMs !== null && within.some(({ count }) => count > 1);
  const inputs: ScanInputs = {
    span,
    recordEndMs: isCutShort ? endMs : null,
    simulated: archive.location.simulated,
    binWidthS: isFromMeans ? widthMs / 1000 : null,
    setups,
    atStart,
    atEnd: span.toMs <= nowMs ? atLast : null,
    ...evaluateSeeing(monitor, setups, tau, isFromMeans ? MINUTE_MS : undefined),
  };
  return { scan: forSource(scanOf(inputs), recorded, source), bands: inputs.bands };
}

export const readScan = (
  archive: ArchiveReader,
  span: Span,
  fallback: Setup,
  nowMs: number,
  source?: ListedSource,
): Scan => readBy(archive, span, fallback, nowMs, binWidthFor(archive, span), source).scan;

/** From stored means of a minute, with exact ends. */
export function readScanQuickly(
  archive: ArchiveReader,
  span: Span,
  fallback: Setup,
  nowMs: number,
  source?: ListedSource,
): Scan {
  const { scan, bands } = readBy(archive, span, fallback, nowMs, MINUTE_MS, source);
  // A mean can hide brief spells in which refraction dominated, and that must not earn a band `good`.
  const isInDoubt = scan.bands.some(({ grade }, index) => grade === 'good' && bands[index]?.everDominated);
  return isInDoubt && scan.binWidthS !== null ? readScan(archive, span, fallback, nowMs, source) : scan;
}
