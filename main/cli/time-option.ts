import { InvalidArgumentError, Option } from 'commander';
import type { Span } from '../../app/clock';
import { dayMsOf, parseStamp } from '../archive/table/calendar';

/** A date or time with the year first, in UTC unless it carries an offset. */
export function utcTime(text: string): number {
  const stamp = parseStamp(text.trim());
  const isClear = stamp?.isYearFirst && (stamp.offsetMs !== null || !/[a-z]t$/i.test(text.trim()));
  const timeMs = isClear ? dayMsOf(stamp, 'ymd') + (stamp.clockMs ?? 0) - (stamp.offsetMs ?? 0) : NaN;
  if (Number.isNaN(timeMs)) throw new InvalidArgumentError('Expected a time such as 2024-04-06 or 2024-04-06T13:30Z.');
  return timeMs;
}

export const fromOption = (): Option =>
  new Option('--from <time>', 'the start, as 2024-04-06 or 2024-04-06T13:30; UTC unless it has an offset').argParser(
    utcTime,
  );

export const toOption = (): Option => new Option('--to <time>', 'the end, which is not included').argParser(utcTime);

export interface SpanOptions {
  from?: number;
  to?: number;
}

/** An end that is left out is open. */
export function spanOf({ from = Date.UTC(1900, 0), to = Date.UTC(2200, 0) }: SpanOptions): Span {
  if (from >= to) throw new Error('--to must be later than --from');
  return { fromMs: from, toMs: to };
}
