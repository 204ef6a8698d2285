import type { Zone } from 'luxon';
import { mean, quantileSorted } from 'simple-statistics';
import { arcsec, duration, significant } from '../../common/format';
import { countOf, intervalText, tooLittle, type Conclusion, type Interval } from '../conclusion';
import { shareOfTime } from './share';
import { SLOT_MS, type SkyRecord } from './slots';

/** A month needs a whole day: less would show the hour, not the season. */
const LEAST_MINUTES = { all: 240, hour: 30, month: 1440 };
const CYCLE_HOURS = 4;

export interface Quartiles {
  /** The time that they rest on. Too little gives none. */
  hours: number;
  q1Arcsec: number | null;
  medianArcsec: number | null;
  q3Arcsec: number | null;
}

export interface SiteSeeing extends Conclusion, Quartiles {
  /** Hours and months are in this zone. */
  zone: string;
  medianCi95: Interval | null;
  distribution: { fraction: number; sigmaArcsec: number }[];
  byHour: (Quartiles & { hour: number })[];
  /** January is 1. */
  byMonth: (Quartiles & { month: number })[];
}

const sortedValues = (slots: number[][]): number[] => Array.from(Float64Array.from(slots.flat()).sort());

function quartilesOf(sorted: number[], leastMinutes: number): Quartiles {
  const at = (fraction: number) => (sorted.length >= leastMinutes ? quantileSorted(sorted, fraction) : null);
  return { hours: sorted.length / 60, q1Arcsec: at(0.25), medianArcsec: at(0.5), q3Arcsec: at(0.75) };
}

/** Asking the zone is slow, so it is asked once a day unless its clocks change that day. */
function localClock(zone: Zone): (timeMs: number) => Date {
  let steady = { untilMs: -Infinity, offsetMin: 0 };
  return (timeMs) => {
    if (timeMs >= steady.untilMs) {
      const [now, tomorrowMs] = [zone.offset(timeMs), timeMs + 144 * SLOT_MS];
      steady = { offsetMin: now, untilMs: zone.offset(tomorrowMs) === now ? tomorrowMs : timeMs };
    }
    return new Date(timeMs + steady.offsetMin * 60_000);
  };
}

function dailyCycle(byHour: SiteSeeing['byHour']): string {
  const windows = byHour.flatMap(({ hour }) => {
    const medians = Array.from({ length: CYCLE_HOURS }, (_, later) => byHour[(hour + later) % 24]?.medianArcsec);
    return medians.every((median) => typeof median === 'number') ? { hour, level: mean(medians) } : [];
  });
  const [calm, rough] = [windows.sort((a, b) => a.level - b.level)[0], windows.at(-1)];
  if (!calm || !rough || windows.length <= CYCLE_HOURS)
    return 'These data cover too little of the day to show its cycle.';
  if (rough.level < 1.15 * calm.level) return 'The seeing was much the same at every hour measured.';
  const clock = (hour: number) => `${String(hour % 24).padStart(2, '0')}:00`;
  const hours = ({ hour }: typeof calm) => `from ${clock(hour)} to ${clock(hour + CYCLE_HOURS)}`;
  return `The sky was calmest ${hours(calm)} local time, and ${significant(rough.level / calm.level, 2)} times as rough ${hours(rough)}.`;
}

/** Weighted by time: every minute that a reading covers counts once, and a gap not at all. */
export function characteriseSite(sigmaMinutes: SkyRecord['sigmaMinutes'], siteZone: Zone): SiteSeeing {
  const zone = siteZone.name;
  const slots = [...sigmaMinutes.values()];
  const all = sortedValues(slots);
  const quartiles = quartilesOf(all, LEAST_MINUTES.all);
  if (all.length < LEAST_MINUTES.all) {
    const have = all.length ? duration(all.length * 60) : 'none';
    const conclusion = tooLittle(`At least 4 h of seeing is needed: there is ${have}.`);
    return {
      zone,
      ...quartiles,
      medianCi95: null,
      ...conclusion,
      distribution: [],
      byHour: [],
      byMonth: [],
    };
  }

  const localTime = localClock(siteZone);
  const local = [...sigmaMinutes.keys()].map((slot) => localTime((slot + 0.5) * SLOT_MS));
  const grouped = (count: number, leastMinutes: number, groupOf: (time: Date) => number) => {
    const groups = Array.from({ length: count }, (): number[][] => []);
    local.forEach((time, index) => groups[groupOf(time)]?.push(slots[index] ?? []));
    return groups.map((group) => quartilesOf(sortedValues(group), leastMinutes));
  };
  const byHour = grouped(24, LEAST_MINUTES.hour, (time) => time.getUTCHours()).map((group, hour) => ({
    hour,
    ...group,
  }));
  const byMonth = grouped(12, LEAST_MINUTES.month, (time) => time.getUTCMonth()).map((group, index) => ({
    month: index + 1,
    ...group,
  }));

  // Woodruff's interval: that of the share of time below the median, carried through the distribution.
  const median = quantileSorted(all, 0.5);
  const below = shareOfTime(slots.map((m) => ({ minutes: m.length, passing: m.filter((s) => s <= median).length })));
  const reach = (below.ci95[1] - below.ci95[0]) / 2;
  const medianCi95: Interval = [quantileSorted(all, 0.5 - reach), quantileSorted(all, 0.5 + reach)];
  const days = new Set(local.map((time) => time.toISOString().slice(0, 10))).size;
  const spread = `quartiles ${arcsec(quartiles.q1Arcsec)} and ${arcsec(quartiles.q3Arcsec)}`;
  const size = `${Math.round(quartiles.hours).toLocaleString('en-US')} h on ${countOf(days, 'day')}`;
  return {
    zone,
    ...quartiles,
    medianCi95,
    summary: `Median seeing ${arcsec(median)} (${intervalText(medianCi95, arcsec)}; ${spread}; ${size})`,
    meaning: dailyCycle(byHour),
    needed: null,
    cautions: days < 30 ? [`This is the weather of ${countOf(days, 'day')}, not yet the site’s climate.`] : [],
    distribution: Array.from({ length: 99 }, (_, index) => (index + 1) / 100).map((fraction) => ({
      fraction,
      sigmaArcsec: quantileSorted(all, fraction),
    })),
    byHour,
    byMonth,
  };
}
