import { HOUR_MS, MINUTE_MS, type Span } from '../../common/clock';
import { duration, fixed, percent, utDate, utDateTime, utMinute, utSecond } from '../../common/format';
import { zoneOffsetMs } from '../site-time';
import { lengthMs } from '../statistics/slices';

/** As `3 h 07 min`, which a log can add up. */
export function elapsed(seconds: number): string {
  if (seconds === 0) return '0 min';
  const minutes = Math.round(seconds / 60);
  if (seconds < 99.5) return duration(seconds);
  if (minutes > 100 * 60) return fixed(seconds / 86_400, 1, ' days');
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${String(minutes % 60).padStart(2, '0')} min` : ''}`;
}

/** Never rounds a part up to all, or down to nothing. */
export function share(fraction: number): string {
  if (fraction <= 0 || fraction > 1 - 1e-12) return percent(fraction, 0);
  if (fraction < 0.001) return 'under 0.1 %';
  return percent(Math.min(fraction, 0.999), fraction < 0.01 || fraction > 0.99 ? 1 : 0);
}

export type TimeFormat = (timeMs: number) => string;

/** As short as tells the times within `span` apart. */
export function timeFormatFor(span: Span): TimeFormat {
  if (lengthMs(span) > 25 * HOUR_MS) return utDateTime;
  return lengthMs(span) < 30 * MINUTE_MS ? utSecond : utMinute;
}

export const interval = ({ fromMs, toMs }: Span, time: TimeFormat): string =>
  [...new Set([time(fromMs), time(toMs)])].join(' to ');

/** Both ends in full UT, and the length. */
export function spanInWords(span: Span): string {
  const time = lengthMs(span) < 30 * MINUTE_MS ? utSecond : utMinute;
  const endDate = utDate(span.toMs) === utDate(span.fromMs) ? '' : `${utDate(span.toMs)} `;
  return `${utDate(span.fromMs)} ${time(span.fromMs)} to ${endDate}${time(span.toMs)} UT (${elapsed(lengthMs(span) / 1000)})`;
}

export const siteTime = (timeMs: number, zone: string): string => utDateTime(timeMs + zoneOffsetMs(timeMs, zone));

export const binsCaveat = (binWidthS: number): string =>
  `From ${elapsed(binWidthS)} means. Extremes are exact; quartiles and dominated time are approximate, ` +
  'and shorter gaps are not seen.';

/** A share that falls short, as it follows "for". */
export const onlyShare = (fraction: number): string => share(fraction).replace(/^(?=\d)/, 'only ');
