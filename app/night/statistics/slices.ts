import type { Span } from '../../common/clock';
import type { Bin } from '../../history/bin';
import { freshUntilMs, heldUntilMs, type Origin, type Reading } from '../../quantities/sample';

/** A value and the time that it stands for. `min` and `max` differ from it only where it is the mean of a bin. */
export interface Slice extends Span {
  value: number;
  min: number;
  max: number;
  origin: Origin;
  isHeld?: true;
}

/** One reading, or a bin of them. */
export type ReadingSummary = Omit<Bin, 'startMs'> & { heldUntilMs?: number };

/** All that a row of a log can claim when nothing shows how often the log was written. */
export const LONE_ROW_S = 60;

export function summaryOfOne(reading: Reading): ReadingSummary {
  const { timeMs, value, origin } = reading;
  const untilMs = freshUntilMs(reading);
  const one = {
    count: 1,
    sum: value,
    min: value,
    max: value,
    firstMs: timeMs,
    lastMs: timeMs,
    untilMs,
    gapMs: 0,
    origin,
  };
  return reading.freshS < reading.holdS ? { ...one, heldUntilMs: heldUntilMs(reading) } : one;
}

export const lengthMs = ({ fromMs, toMs }: Span): number => toMs - fromMs;
export const totalS = (spans: Span[]): number => spans.reduce((sum, span) => sum + lengthMs(span), 0) / 1000;

/** Each reading for as long as the live console went by it: while it was fresh, and then while it was held. */
export const standingSlicesOf = (series: ReadingSummary[]): Slice[] =>
  series.flatMap(({ count, sum, min, max, firstMs, untilMs, heldUntilMs, gapMs, origin }, index) => {
    const nextMs = series[index + 1]?.firstMs ?? Infinity;
    const fresh = { fromMs: firstMs, toMs: Math.min(untilMs, nextMs) - gapMs, value: sum / count, min, max, origin };
    const toMs = Math.min(heldUntilMs ?? -Infinity, nextMs);
    return toMs > fresh.toMs ? [fresh, { ...fresh, fromMs: fresh.toMs, toMs, isHeld: true as const }] : fresh;
  });

/** Among slices in time order, the value at a time, if there is one, and when that answer next changes. */
export function standingAt(slices: Slice[], timeMs: number): { value?: number; isHeld?: true; untilMs: number } {
  let [low, high] = [0, slices.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((slices[middle] as Slice).toMs <= timeMs) low = middle + 1;
    else high = middle;
  }
  const slice = slices[low];
  return slice && slice.fromMs <= timeMs
    ? { value: slice.value, isHeld: slice.isHeld, untilMs: slice.toMs }
    : { untilMs: slice?.fromMs ?? Infinity };
}

/**
 * Each reading stands until the next if that came in time, or until now if it is still fresh. The last before a gap
 * stands for one more of its usual intervals: the rest was only a wait to see if the instrument had stopped.
 * A bin does not say where its own gaps lay, so they are taken off its end.
 */
export function slicesOf(series: ReadingSummary[], span: Span, nowMs: number): Slice[] {
  const slices: Slice[] = [];
  let usualMs: number | undefined;
  series.forEach(({ count, sum, min, max, firstMs, lastMs, untilMs, gapMs, origin }, index) => {
    const nextMs = series[index + 1]?.firstMs ?? Math.max(nowMs, lastMs);
    if (origin !== series[index - 1]?.origin) usualMs = undefined;
    if (count > 1) usualMs = (lastMs - firstMs - gapMs) / (count - 1);
    if (nextMs <= untilMs) usualMs = nextMs - lastMs;
    // Rows too far apart to stand for one another keep their own time, though a bin no longer says where it lay.
    const mostMs = origin === 'imported' ? count * Math.max(untilMs - lastMs, LONE_ROW_S * 1000) : Infinity;
    const endMs = Math.min(untilMs, lastMs + (usualMs ?? (origin === 'imported' ? LONE_ROW_S * 1000 : Infinity)));
    const [fromMs, toMs] = [Math.max(firstMs, span.fromMs), Math.min(endMs - gapMs, firstMs + mostMs, span.toMs)];
    if (toMs > fromMs) slices.push({ fromMs, toMs, value: sum / count, min, max, origin });
  });
  return slices;
}
