import type { Span } from '../../clock';
import type { Bin } from '../../history/bin';
import type { Sample } from '../../quantities';

/** A value and the time that it stands for. `min` and `max` differ from it only where it is the mean of a bin. */
export interface Slice extends Span {
  value: number;
  min: number;
  max: number;
}

/** One reading, or a bin of them. */
export type Readings = Omit<Bin, 'startMs'>;

export function asReadings({ timeMs, value, holdS }: Sample): Readings {
  const untilMs = timeMs + holdS * 1000;
  return { count: 1, sum: value, min: value, max: value, firstMs: timeMs, lastMs: timeMs, untilMs };
}

export const lengthMs = ({ fromMs, toMs }: Span): number => toMs - fromMs;
export const totalS = (spans: Span[]): number => spans.reduce((sum, span) => sum + lengthMs(span), 0) / 1000;

/**
 * Each reading stands until the next if that came in time, or until now if it is still live. The last before a gap
 * stands for one more of its usual intervals: the rest of its hold was only a wait to see if the instrument had stopped.
 */
export function slicesOf(series: Readings[], span: Span, nowMs: number): Slice[] {
  const slices: Slice[] = [];
  let usualMs = Infinity;
  series.forEach(({ count, sum, min, max, firstMs, lastMs, untilMs }, index) => {
    const nextMs = series[index + 1]?.firstMs ?? Math.max(nowMs, lastMs);
    if (count > 1) usualMs = (lastMs - firstMs) / (count - 1);
    if (nextMs <= untilMs) usualMs = nextMs - lastMs;
    const fromMs = Math.max(firstMs, span.fromMs);
    const toMs = Math.min(lastMs + usualMs, untilMs, span.toMs);
    if (toMs > fromMs) slices.push({ fromMs, toMs, value: sum / count, min, max });
  });
  return slices;
}

/** Joins spans, given in order, that touch or lie within `withinMs` of one another. */
export function joinSpans(spans: Span[], withinMs = 0): Span[] {
  const joined: Span[] = [];
  for (const { fromMs, toMs } of spans) {
    const last = joined.at(-1);
    if (last && fromMs - last.toMs <= withinMs) last.toMs = toMs;
    else joined.push({ fromMs, toMs });
  }
  return joined;
}

/** The parts of `span` that `covered`, in order, leaves out. */
export function gapsIn(span: Span, covered: Span[]): Span[] {
  const gaps: Span[] = [];
  let fromMs = span.fromMs;
  for (const part of [...covered, { fromMs: span.toMs, toMs: span.toMs }]) {
    if (part.fromMs > fromMs) gaps.push({ fromMs, toMs: part.fromMs });
    fromMs = part.toMs;
  }
  return gaps;
}
