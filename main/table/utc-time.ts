import { dayMsOf, parseStamp } from './calendar';

export const UTC_TIME_HINT = 'a time such as 2024-04-06 or 2024-04-06T13:30Z';

/** A date or time with the year first, in UTC unless it carries an offset. NaN for anything else. */
export function utcMsOf(text: string): number {
  const stamp = parseStamp(text.trim());
  const isClear = stamp?.isYearFirst && (stamp.offsetMs !== null || !/[a-z]t$/i.test(text.trim()));
  return isClear ? dayMsOf(stamp, 'ymd') + (stamp.clockMs ?? 0) - (stamp.offsetMs ?? 0) : NaN;
}
