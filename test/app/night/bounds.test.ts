import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DAY_MS, HOUR_MS } from '../../../app/common/clock';
import { utDate, utDateTime } from '../../../app/common/format';
import { nightAt, nightBounds } from '../../../app/night/bounds';
import { NightCalendar } from '../../../app/night/calendar';
import { addDays, isNightDate } from '../../../app/night/dates';
import { parseSettings } from '../../../app/settings/settings';
import { daylightIn } from '../../../renderer/charts/daylight';

const at = (site, nightHours = null) => ({ site: parseSettings({ site }).site, nightHours });
const shown = ({ fromMs, toMs }) => [utDateTime(fromMs), utDateTime(toMs)];
const JCMT = at({});

test('a night runs from sunset to sunrise', () => {
  // Almanac times for London: sunset 15:53 on 21 December, sunrise 08:04.
  const { fromMs, toMs } = nightBounds('2025-12-22', at({ latitudeDeg: 51.507, longitudeDeg: -0.128, heightM: 0 }));
  expect(Math.abs(fromMs - Date.parse('2025-12-21T15:53Z'))).toBeLessThanOrEqual(60_000);
  expect(Math.abs(toMs - Date.parse('2025-12-22T08:04Z'))).toBeLessThanOrEqual(60_000);
});

test('a night on Mauna Kea lies within its UT date', () => {
  expect(shown(nightBounds('2026-03-01', JCMT)).join()).toMatch(/^2026-03-01 04:2\d,2026-03-01 16:4\d$/);
});

test('set hours follow the site clock through summer time', () => {
  const madrid = at({ longitudeDeg: -3.4, zone: 'Europe/Madrid' }, { from: '19:00', to: '07:00' });
  expect(shown(nightBounds('2026-03-28', madrid))).toEqual(['2026-03-27 18:00', '2026-03-28 06:00']);
  expect(shown(nightBounds('2026-03-29', madrid))).toEqual(['2026-03-28 18:00', '2026-03-29 05:00']);
  expect(shown(nightBounds('2026-03-30', madrid))).toEqual(['2026-03-29 17:00', '2026-03-30 05:00']);
  expect(shown(nightBounds('2026-10-25', madrid))).toEqual(['2026-10-24 17:00', '2026-10-25 06:00']);
});

test('polar days and nights run from noon to noon, and only the light ones are shaded', () => {
  const pole = at({ latitudeDeg: -90, longitudeDeg: 0 });
  for (const [date, basis, shaded] of [
    ['2026-06-21', 'polar-night', 0],
    ['2026-12-21', 'polar-day', 1],
  ]) {
    const span = nightBounds(date, pole);
    expect(span.basis).toBe(basis);
    expect((span.toMs - span.fromMs) / HOUR_MS).toBeCloseTo(24, 1);
    expect(daylightIn(span, NightCalendar.of(pole))).toHaveLength(shaded);
  }
});

test('by day, the last night is current and entries go to the nearer one', () => {
  const [morning, afternoon] = ['2026-03-01T19:00Z', '2026-03-02T02:00Z'].map(Date.parse);
  expect([morning, afternoon].map((t) => nightAt(t, JCMT).date)).toEqual(['2026-03-01', '2026-03-01']);
  expect([morning, afternoon].map((t) => NightCalendar.of(JCMT).holding(t).date)).toEqual(['2026-03-01', '2026-03-02']);
});

test('anywhere, nights follow one another without overlap, each under one name', () => {
  const clock = fc.constantFrom('00:00', '02:30', '06:00', '12:00', '18:00', '19:00');
  const site = fc.record({
    latitudeDeg: fc.oneof(fc.integer({ min: -90, max: 90 }), fc.constantFrom(66, 67, 68, 89, -90)),
    longitudeDeg: fc.oneof(fc.integer({ min: -180, max: 180 }), fc.constantFrom(0, 1, -1, 180, -180)),
    zone: fc.constantFrom('UTC', 'Europe/London', 'America/Santiago', 'Pacific/Kiritimati', 'Asia/Kolkata'),
  });
  const hours = fc.option(fc.record({ from: clock, to: clock }), { freq: 2 });
  fc.assert(
    fc.property(site, hours, fc.integer({ min: 20_000, max: 20_365 }), (site, hours, day) => {
      const setup = at(site, hours);
      for (let date = utDate(day * DAY_MS), n = 0; n < 8; date = addDays(date, 1), n++) {
        const night = nightBounds(date, setup);
        const next = nightBounds(addDays(date, 1), setup);
        expect(night.toMs).toBeGreaterThan(night.fromMs);
        expect(next.fromMs).toBeGreaterThanOrEqual(night.toMs);
        expect(next.fromMs - night.toMs).toBeLessThan(1.1 * DAY_MS);
        expect(nightAt(night.fromMs, setup).date).toBe(date);
        expect(nightAt(next.fromMs - 1, setup).date).toBe(date);
      }
    }),
    { numRuns: 200 },
  );
});

test('only real dates name a night', () => {
  expect(['2024-02-29', '2026-02-29', '2026-13-01', '1/3/2026'].filter(isNightDate)).toEqual(['2024-02-29']);
});
