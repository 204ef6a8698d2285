import type { Span } from '../../app/common/clock';
import type { Origin } from '../../app/quantities/sample';
import type { Setup, SetupPeriod } from '../../app/sky/setup';
import { ArchiveReader } from './reader';
import { RECORD_LAG_MS } from './runs';

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The steps are uneven, so that they cannot keep time with a telescope that slews to a rhythm. */
function sampleTimesMs({ fromMs, toMs }: Span, count: number): number[] {
  const stepMs = (toMs - fromMs) / count;
  return Array.from({ length: count }, (_, at) => Math.floor(fromMs + stepMs * (at + ((at * GOLDEN_RATIO) % 1))));
}

/**
 * The setups that judge the seeing through a span, in order. A gap in the seeing goes with what came before it.
 * Past `mostChanges`, the setups of that many moments stand for them all, so that the work stays bounded.
 */
export function readPeriods(
  archive: ArchiveReader,
  span: Span,
  seeing: { fromMs: number; origin: Origin }[],
  fallback: Setup,
  mostChanges?: number,
): [SetupPeriod, ...SetupPeriod[]] {
  const lookup = archive.setups(span, fallback);
  const importsFrom = new Map<number, number | undefined>();
  let importId: number | undefined;
  seeing.forEach(({ fromMs, origin }, index) => {
    const own = lookup.importOf(origin, fromMs);
    if (own !== importId) importsFrom.set(index === 0 ? span.fromMs : fromMs, (importId = own));
  });

  importId = importsFrom.get(span.fromMs);
  const isSampled = mostChanges !== undefined && lookup.changesMoreThan(mostChanges);
  const changesMs = isSampled ? sampleTimesMs(span, mostChanges) : lookup.changesMs();
  // Measured seeing shows that a station ran, even where the record of its runs has been lost.
  const wasMeasured = seeing.some(({ origin }) => origin !== 'imported');
  const marksAt = (timeMs: number) => ({
    ...(isSampled && { isSampled }),
    ...((importId !== undefined || !wasMeasured) && lookup.isAssumed(timeMs, importId) && { isAssumed: true as const }),
  });
  let period: SetupPeriod = { ...span, setup: lookup.forSeeing(span.fromMs, importId), ...marksAt(span.fromMs) };
  const periods: [SetupPeriod, ...SetupPeriod[]] = [period];
  for (const timeMs of Float64Array.from(new Set([...changesMs, ...importsFrom.keys()])).sort()) {
    if (importsFrom.has(timeMs)) importId = importsFrom.get(timeMs);
    const setup = lookup.forSeeing(timeMs, importId);
    if (setup === period.setup) continue;
    period.toMs = timeMs;
    periods.push((period = { fromMs: timeMs, toMs: span.toMs, setup, ...marksAt(timeMs) }));
  }
  return periods;
}

/** Marks the time before the station's first run in a span, and after its last. Format 1 knew those too roughly. */
export function withIdleEnds(periods: SetupPeriod[], runs: Span[] | null): SetupPeriod[] {
  const [first, last] = [runs?.[0], runs?.at(-1)];
  if (!first || !last) return periods;
  // The record of a running station is always a moment behind.
  const [beganMs, endedMs] = [first.fromMs, last.toMs + RECORD_LAG_MS];
  return periods.flatMap((period) => {
    const { fromMs, toMs, setup, isAssumed } = period;
    if (!setup.measures || isAssumed || (beganMs <= fromMs && toMs <= endedMs)) return period;
    return [
      { ...period, toMs: Math.min(toMs, beganMs), isIdle: true as const },
      { ...period, fromMs: Math.max(fromMs, beganMs), toMs: Math.min(toMs, endedMs) },
      { ...period, fromMs: Math.max(fromMs, endedMs), isIdle: true as const },
    ].filter((part) => part.fromMs < part.toMs);
  });
}
