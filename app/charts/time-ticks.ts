import { DAY_MS, HOUR_MS, MINUTE_MS, type Span } from '../common/clock';
import { utDate, utMinute, utSecond } from '../common/format';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const STEPS_MS = [
  ...[1, 2, 5, 10, 30].map((seconds) => seconds * 1000),
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE_MS),
  ...[1, 2, 3, 6, 12].map((hours) => hours * HOUR_MS),
  ...[1, 2, 7, 14].map((days) => days * DAY_MS),
];
const MONTH_MS = 30.44 * DAY_MS;

function multiples(from: number, to: number, step: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(Math.floor(to / step) - first + 1, 0) }, (_, index) => (first + index) * step);
}

function dayLabel(timeMs: number): string {
  const date = new Date(timeMs);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

/** At most about `most` round UT times in the span, with their labels. */
export function timeTicks({ fromMs, toMs }: Span, most: number): Map<number, string> {
  const leastMs = (toMs - fromMs) / most;
  const stepMs = STEPS_MS.find((step) => step >= leastMs);
  if (stepMs) {
    const label = (ms: number) => (ms % DAY_MS === 0 ? dayLabel(ms) : stepMs < MINUTE_MS ? utSecond(ms) : utMinute(ms));
    return new Map(multiples(fromMs, toMs, stepMs).map((ms) => [ms, label(ms)]));
  }
  const months = [1, 2, 3, 6].find((count) => count * MONTH_MS >= leastMs) ?? 12 * Math.ceil(leastMs / MONTH_MS / 12);
  const starts = multiples(fromMs / MONTH_MS - 2, toMs / MONTH_MS + 2, months).map((month) => Date.UTC(1970, month));
  const label = (ms: number) =>
    `${months < 12 ? MONTHS[new Date(ms).getUTCMonth()] : ''} ${utDate(ms).slice(0, 4)}`.trim();
  return new Map(starts.filter((ms) => ms >= fromMs && ms <= toMs).map((ms) => [ms, label(ms)]));
}
