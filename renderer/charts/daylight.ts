import { DAY_MS, type Span } from '../../app/common/clock';
import { gapsIn } from '../../app/common/spans';
import type { NightCalendar } from '../../app/night/calendar';

/** Beyond this a day is a few pixels wide, and shading would only stripe the chart. */
const LONGEST_SHADED_MS = 45 * DAY_MS;

export const isShaded = ({ fromMs, toMs }: Span): boolean => toMs - fromMs <= LONGEST_SHADED_MS;

/** The time outside the nights, and the days of midnight sun. */
export function daylightIn(span: Span, calendar: NightCalendar): Span[] {
  if (!isShaded(span)) return [];
  const parts = calendar.within(span).flatMap((night) => night.parts);
  return gapsIn(
    span,
    parts.filter(({ basis }) => basis !== 'polar-day'),
  );
}
