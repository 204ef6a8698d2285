// The nights of one site and one choice of hours. Those of an archive, where both can change, are in `NightCalendar`.
// A night is named by the UT date of its nominal middle: mean solar midnight, or the middle of the set hours in
// standard time. That moment is the same each day, so no date is skipped or used twice.
import { Body, Observer, SearchHourAngle, SearchRiseSet } from 'astronomy-engine';
import { DAY_MS, MINUTE_MS, type Span } from '../common/clock';
import { utDate } from '../common/format';
import type { Setup } from '../sky/setup';
import { addDays, startOfDate } from './dates';
import { clockTimeMs, fromSiteTime, zoneOffsetMs } from './site-time';

export type NightSetup = Pick<Setup, 'site' | 'nightHours'>;

/**
 * `polar-day` and `polar-night` run from noon to noon, since the Sun neither sets nor rises. A change of the site or
 * hours can cut or lengthen a night, which is then `changed`, or leave a date without one, which is `skipped`.
 */
export type NightBasis = 'sun' | 'hours' | 'polar-day' | 'polar-night' | 'changed' | 'skipped';

export type Bounds = Span & { basis: NightBasis };

const CACHED_NIGHTS = 8000;
const cache = new Map<string, Bounds>();

const timeOfDay = (timeMs: number) => ((timeMs % DAY_MS) + DAY_MS) % DAY_MS;

function sunBounds(dayMs: number, { latitudeDeg, longitudeDeg, heightM }: Setup['site']): Bounds {
  const observer = new Observer(latitudeDeg, longitudeDeg, heightM);
  const midnightMs = dayMs + timeOfDay((-longitudeDeg / 360) * DAY_MS);
  const noonAfter = (timeMs: number) => SearchHourAngle(Body.Sun, observer, 0, new Date(timeMs));
  const noon = noonAfter(midnightMs - DAY_MS);
  const noonMs = noon.time.date.getTime();
  const nextNoonMs = noonAfter(midnightMs).time.date.getTime();
  const crossing = (direction: number, afterMs: number) =>
    SearchRiseSet(Body.Sun, observer, direction, new Date(afterMs), (nextNoonMs - afterMs) / DAY_MS)?.date.getTime();
  const setMs = crossing(-1, noonMs);
  const riseMs = crossing(1, setMs ?? noonMs);
  const polar = noon.hor.altitude > 0 ? 'polar-day' : 'polar-night';
  const toMinute = (timeMs: number) => Math.round(timeMs / MINUTE_MS) * MINUTE_MS;
  return {
    fromMs: toMinute(setMs ?? noonMs),
    toMs: toMinute(riseMs ?? nextNoonMs),
    basis: setMs === undefined && riseMs === undefined ? polar : 'sun',
  };
}

function hoursBounds(dayMs: number, hours: { from: string; to: string }, zone: string): Bounds {
  const fromMs = clockTimeMs(hours.from);
  const lengthMs = timeOfDay(clockTimeMs(hours.to) - fromMs) || DAY_MS;
  const middleMs = fromMs + lengthMs / 2;
  // One fixed year, so that a change in a zone's rules renames no night.
  const standardMs = Math.min(zoneOffsetMs(Date.UTC(2025, 0), zone), zoneOffsetMs(Date.UTC(2025, 6), zone));
  const nominalMs = dayMs + timeOfDay(middleMs - standardMs);
  const eveningMs = Math.round((nominalMs + zoneOffsetMs(nominalMs, zone) - middleMs) / DAY_MS) * DAY_MS;
  return {
    fromMs: fromSiteTime(eveningMs + fromMs, zone),
    toMs: fromSiteTime(eveningMs + fromMs + lengthMs, zone),
    basis: 'hours',
  };
}

/** Sunset to sunrise, to the minute, or the set hours in site time. */
export function nightBounds(date: string, { site, nightHours }: NightSetup): Readonly<Bounds> {
  const { latitudeDeg, longitudeDeg, heightM, zone } = site;
  const key = [date, latitudeDeg, longitudeDeg, heightM, zone, nightHours?.from, nightHours?.to].join();
  let bounds = cache.get(key);
  if (!bounds) {
    const dayMs = startOfDate(date);
    if (Number.isNaN(dayMs)) throw new Error(`"${date}" is not a date such as 2026-03-01`);
    bounds = nightHours ? hoursBounds(dayMs, nightHours, zone) : sunBounds(dayMs, site);
    bounds.toMs = Math.max(bounds.toMs, bounds.fromMs + MINUTE_MS);
    if (cache.size >= CACHED_NIGHTS) cache.clear();
    cache.set(key, bounds);
  }
  return bounds;
}

/** The night in progress or, by day, the one that last ended. */
export function nightAt(timeMs: number, setup: NightSetup): Bounds & { date: string } {
  let date = utDate(timeMs + DAY_MS);
  while (nightBounds(date, setup).fromMs > timeMs) date = addDays(date, -1);
  return { date, ...nightBounds(date, setup) };
}
