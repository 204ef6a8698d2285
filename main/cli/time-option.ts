import { InvalidArgumentError, Option } from 'commander';
import type { Span } from '../../app/common/clock';
import { UTC_TIME_HINT, utcMsOf } from '../table/utc-time';

/** A date or time with the year first, in UTC unless it carries an offset. */
export function utcTime(text: string): number {
  const timeMs = utcMsOf(text);
  if (Number.isNaN(timeMs)) throw new InvalidArgumentError(`Expected ${UTC_TIME_HINT}.`);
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
