import { DAY_MS, MINUTE_MS, type Span } from '../../app/common/clock';

const SHORTEST_MS = 2 * MINUTE_MS;
const LONGEST_MS = 50 * 365 * DAY_MS;
const EARLIEST_MS = Date.UTC(1900, 0);
const LATEST_MS = Date.UTC(2200, 0);

export const lengthOf = ({ fromMs, toMs }: Span): number => toMs - fromMs;

export const timeAt = (span: Span, fraction: number): number => span.fromMs + fraction * lengthOf(span);

export const fractionOf = (span: Span, timeMs: number): number => (timeMs - span.fromMs) / lengthOf(span);

/** How far across a plot of the span a time lies, kept within its edges. */
export const percentOf = (span: Span, timeMs: number): number =>
  100 * Math.min(Math.max(fractionOf(span, timeMs), 0), 1);

function placed(startMs: number, lengthMs: number): Span {
  const fromMs = Math.round(Math.min(Math.max(startMs, EARLIEST_MS), LATEST_MS - lengthMs));
  return { fromMs, toMs: fromMs + Math.floor(lengthMs) };
}

/** Keeps the time at `anchor`, a fraction of the span, where it is. */
export function zoomed(span: Span, factor: number, anchor = 0.5): Span {
  const lengthMs = Math.min(Math.max(lengthOf(span) * factor, SHORTEST_MS), LONGEST_MS);
  return placed(timeAt(span, anchor) - anchor * lengthMs, lengthMs);
}

export const panned = (span: Span, fraction: number): Span => placed(timeAt(span, fraction), lengthOf(span));
