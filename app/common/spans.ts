import type { Span } from './clock';
import { utDateTime } from './format';

/** Joins spans, given in order of their starts, that touch or lie within `withinMs` of one another. */
export function joinSpans(spans: Span[], withinMs = 0): Span[] {
  const joined: Span[] = [];
  for (const { fromMs, toMs } of spans) {
    const last = joined.at(-1);
    if (last && fromMs - last.toMs <= withinMs) last.toMs = Math.max(last.toMs, toMs);
    else joined.push({ fromMs, toMs });
  }
  return joined;
}

/** The parts of `span` that `covered`, in order, leaves out. */
export function gapsIn(span: Span, covered: Span[]): Span[] {
  const gaps: Span[] = [];
  let fromMs = span.fromMs;
  for (const part of [...covered, { fromMs: span.toMs, toMs: span.toMs }]) {
    const toMs = Math.min(part.fromMs, span.toMs);
    if (toMs > fromMs) gaps.push({ fromMs, toMs });
    fromMs = Math.max(fromMs, part.toMs);
  }
  return gaps;
}

export const overlap = (one: Span, other: Span): boolean => one.fromMs < other.toMs && other.fromMs < one.toMs;

export const isWithin = ({ fromMs, toMs }: Span, timeMs: number): boolean => fromMs <= timeMs && timeMs < toMs;

/** The future is not a gap in the data. */
export function upToNow({ fromMs, toMs }: Span, nowMs: number, what: string): Span {
  if (fromMs >= nowMs) throw new Error(`${what} has not begun: it starts at ${utDateTime(fromMs)} UT`);
  return { fromMs: Math.floor(fromMs), toMs: Math.ceil(Math.min(toMs, nowMs)) };
}
