import type { Span } from '../../app/common/clock';
import { spanProblem } from '../../app/scan/scan';
import { UTC_TIME_HINT, utcMsOf } from '../table/utc-time';

/** What `/api/scan?from=&to=` asks for, or what is wrong with it. */
export function scanQuery(url: string): { span: Span; format: 'json' | 'fits' } | string {
  const query = new URLSearchParams(url.split('?')[1]);
  // A plus that was not escaped arrives as a space.
  const timeOf = (name: string) =>
    utcMsOf((query.get(name) ?? '').replace(/(:\d\d(?:\.\d+)?) (?=\d\d(:?\d\d)?$)/, '$1+'));
  const span = { fromMs: timeOf('from'), toMs: timeOf('to') };
  const format = query.get('format') ?? 'json';
  if (Number.isNaN(span.fromMs)) return `from: expected ${UTC_TIME_HINT}`;
  if (Number.isNaN(span.toMs)) return `to: expected ${UTC_TIME_HINT}`;
  if (format !== 'json' && format !== 'fits') return 'format: expected json or fits';
  return spanProblem(span) ?? { span, format };
}
