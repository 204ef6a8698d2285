import type { Span } from '../../common/clock';
import type { Bin } from '../../history/bin';
import type { Origin, Sample } from '../../quantities/sample';

/** A value and the time that it stands for. `min` and `max` differ from it only where it is the mean of a bin. */
export interface Slice extends Span {
  value: number;
  min: number;
  max: number;
  origin: Origin;
}

/** One reading, or a bin of them. */
export type ReadingSummary = Omit<Bin, 'startMs'>;

/** All that a row of a log can claim when nothing shows how often the log was written. */
export const LONE_ROW_S = 60;

export function summaryOfOne({ timeMs, value, holdS, origin }: Sample): ReadingSummary {
  const untilMs = timeMs + holdS * 1000;
  return { count: 1, sum: value, min: value, max: value, firstMs: timeMs, lastMs: timeMs, untilMs, origin };
}

export const lengthMs = ({ fromMs, toMs }: Span): number => toMs - fromMs;
export const totalS = (spans: Span[]): number => spans.reduce((sum, span) => sum + lengthMs(span), 0) / 1000;

/** Each reading for as long as the live console went by it: until the next, or to the end of its hold. */
export const heldSlicesOf = (series: ReadingSummary[]): Slice[] =>
  series.map(({ count, sum, min, max, firstMs, untilMs, origin }, index) => {
    const toMs = Math.min(untilMs, series[index + 1]?.firstMs ?? Infinity);
    return { fromMs: firstMs, toMs, value: sum / count, min, max, origin };
  });

/** Among slices in time order, the value at a time, if there is one, and when that answer next changes. */
export function standingAt(slices: Slice[], timeMs: number): { value?: number; untilMs: number } {
  let [low, high] = [0, slices.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((slices[middle] as Slice).toMs <= timeMs) low = middle + 1;
    else high = middle;
  }
  const slice = slices[low];
  return slice && slice.fromMs <= timeMs
    ? { value: slice.value, untilMs: slice.toMs }
    : { untilMs: slice?.fromMs ?? Infinity };
}

/**
 * Each reading stands until the next if that came in time, or until now if it is still live. The last before a gap
 * stands for one more of its usual intervals: the rest of its hold was only a wait to see if the instrument had stopped.
 */
export function slicesOf(series: ReadingSummary[], span: Span, nowMs: number): Slice[] {
  const slices: Slice[] = [];
  let usualMs: number | undefined;
  series.forEach(({ count, sum, min, max, firstMs, lastMs, untilMs, origin }, index) => {
    const nextMs = series[index + 1]?.firstMs ?? Math.max(nowMs, lastMs);
    if (origin !== series[index - 1]?.origin) usualMs = undefined;
    if (count > 1) usualMs = (lastMs - firstMs) / (count - 1);
    if (nextMs <= untilMs) usualMs = nextMs - lastMs;
    // Rows too far apart to stand for one another keep their own time, though a bin no longer says where it lay.
    const mostMs = origin === 'imported' ? count * Math.max(untilMs - lastMs, LONE_ROW_S * 1000) : Infinity;
    const claimedMs = Math.min(untilMs, firstMs + mostMs);
    const fromMs = Math.max(firstMs, span.fromMs);
    const toMs = Math.min(
      lastMs + (usualMs ?? (origin === 'imported' ? LONE_ROW_S * 1000 : Infinity)),
      claimedMs,
      span.toMs,
    );
    if (toMs > fromMs) slices.push({ fromMs, toMs, value: sum / count, min, max, origin });
  });
  return slices;
}
