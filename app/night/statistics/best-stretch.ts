import { MINUTE_MS, type Span } from '../../common/clock';
import { lengthMs, type Slice } from './slices';

export interface BestStretch extends Span {
  meanSigmaArcsec: number;
}

const WINDOWS_MS = [60, 30, 10].map((minutes) => minutes * MINUTE_MS);

/** The unbroken hour with the lowest mean seeing; failing that, or in a short span, 30 or 10 minutes. */
export function bestStretchOf(seeing: Slice[], span: Span): BestStretch | null {
  for (const windowMs of WINDOWS_MS.filter((ms) => 2 * ms <= lengthMs(span))) {
    const best = calmest(seeing, windowMs);
    if (best) return best;
  }
  return null;
}

// The lowest mean of a step function has one end of its window on a step, so only those windows are tried.
function calmest(seeing: Slice[], windowMs: number): BestStretch | null {
  const starts = seeing.flatMap(({ fromMs, toMs }) => [fromMs, toMs - windowMs]);
  const [upToStart, upToEnd] = [runningTotals(seeing), runningTotals(seeing)];
  let best: BestStretch | null = null;
  for (const fromMs of Float64Array.from(starts).sort()) {
    const [start, end] = [upToStart(fromMs), upToEnd(fromMs + windowMs)];
    if (end.coveredMs - start.coveredMs < windowMs - 0.5) continue;
    const meanSigmaArcsec = (end.integral - start.integral) / windowMs;
    // Rounding must not move the answer along a level series.
    if (!best || meanSigmaArcsec < best.meanSigmaArcsec - 1e-9) {
      best = { fromMs, toMs: fromMs + windowMs, meanSigmaArcsec };
    }
  }
  return best;
}

/** Returns the totals up to a time, which must not go back from one call to the next. */
function runningTotals(slices: Slice[]): (timeMs: number) => { coveredMs: number; integral: number } {
  let [index, coveredMs, integral] = [0, 0, 0];
  return (timeMs) => {
    let slice = slices[index];
    for (; slice && slice.toMs <= timeMs; slice = slices[++index]) {
      coveredMs += lengthMs(slice);
      integral += slice.value * lengthMs(slice);
    }
    const partMs = slice ? Math.max(0, timeMs - slice.fromMs) : 0;
    return { coveredMs: coveredMs + partMs, integral: integral + partMs * (slice?.value ?? 0) };
  };
}
