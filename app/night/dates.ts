import { DAY_MS, type Span } from '../common/clock';
import { utDate, utDateTime } from '../common/format';

export const startOfDate = (date: string): number => Date.parse(`${date}T00:00Z`);

export const addDays = (date: string, days: number): string => utDate(startOfDate(date) + days * DAY_MS);

export const spanOfDate = (date: string): Span => ({ fromMs: startOfDate(date), toMs: startOfDate(date) + DAY_MS });

export function isNightDate(date: string): boolean {
  const timeMs = /^(19|20|21)\d\d-\d\d-\d\d$/.test(date) ? startOfDate(date) : NaN;
  return !Number.isNaN(timeMs) && utDate(timeMs) === date;
}

export const isClockTime = (text: string): boolean => /^([01]\d|2[0-3]):[0-5]\d$/.test(text);

/**
 * The moment in `span` at a UT time typed as `9:30`, `0930`, `9.30`, `9h30` or `09:30:15`. In a span of more than a day,
 * it is the latest that has passed.
 */
export function timeWithin(text: string, span: Span, nowMs: number): number {
  const [, hours, minutes = 0, seconds = 0] =
    /^([01]?\d|2[0-3])[:.h]?([0-5]\d)(?:[:.]([0-5]\d))?$/.exec(text.trim()) ?? [];
  if (hours === undefined) throw new Error(`"${text}" is not a UT time such as 09:30`);
  const ofDayMs = ((+hours * 60 + +minutes) * 60 + +seconds) * 1000;
  let timeMs = Math.ceil((span.fromMs - ofDayMs) / DAY_MS) * DAY_MS + ofDayMs;
  if (timeMs >= span.toMs) throw new Error(`This night's log ends at ${utDateTime(span.toMs)} UT`);
  while (timeMs + DAY_MS < span.toMs && timeMs + DAY_MS <= nowMs) timeMs += DAY_MS;
  return timeMs;
}
