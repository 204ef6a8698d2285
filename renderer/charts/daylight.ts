import { DAY_MS, type Span } from '../../app/common/clock';
import { nightsIn, type NightSetup } from '../../app/night/bounds';

/** Beyond this a day is a few pixels wide, and shading would only stripe the chart. */
const LONGEST_SHADED_MS = 45 * DAY_MS;

export function daylightIn(span: Span, setup: NightSetup): Span[] {
  if (span.toMs - span.fromMs > LONGEST_SHADED_MS) return [];
  const nights = nightsIn(span, setup);
  const dawns = [span.fromMs, ...nights.map((night) => night.toMs)];
  return dawns
    .map((fromMs, index) => ({ fromMs, toMs: nights[index]?.fromMs ?? span.toMs }))
    .filter(({ fromMs, toMs }) => fromMs < toMs);
}
