import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../app/common/clock';
import { nightAt, nightBounds } from '../../../app/night/bounds';
import { NightCalendar } from '../../../app/night/calendar';
import { addDays } from '../../../app/night/dates';
import { readCalendar, readNight } from '../../../main/night-log/nights';
import { archiveWith, at, series, setupWith } from './fixtures';

const SEED = 20260310;
/** Summer time begins in Europe within the days that are tried. */
const START_MS = at('00:00', '2026-03-24');
const DATES = Array.from({ length: 24 }, (_, days) => addDays('2026-03-19', days));
const USUAL = setupWith();

const clock = fc.constantFrom('00:00', '02:30', '06:00', '12:00', '18:00', '19:00');
const setup = fc.record({
  site: fc
    .record({
      latitudeDeg: fc.constantFrom(37.07, 37.07, -90),
      longitudeDeg: fc.constantFrom(-3.39, 0, 3.39, 179.5, -179.5, -155.5),
      zone: fc.constantFrom('UTC', 'Europe/Madrid', 'Pacific/Kiritimati', 'Pacific/Pago_Pago'),
    })
    .map((site) => ({ ...USUAL.site, ...site })),
  nightHours: fc.oneof(
    fc.constantFrom(null, { from: '18:00', to: '06:00' }),
    fc.record({ from: clock, to: clock }, { noNullPrototype: true }),
  ),
});
const waitMs = fc.oneof(
  fc.constantFrom(1, MINUTE_MS),
  fc.integer({ min: 1, max: 100 }).map((halves) => (halves * HOUR_MS) / 2),
);
const timeline = (fromMs) =>
  fc.array(fc.tuple(waitMs, setup), { minLength: 1, maxLength: 6 }).map((steps) => {
    let timeMs = fromMs;
    return steps.map(([wait, each]) => ({ ...each, fromMs: (timeMs += wait) }));
  });

const calendarOf = (own, imported = []) =>
  new NightCalendar({ own, imported, startedMs: own[0].fromMs, settledMs: null });
const nightsOf = (calendar) => DATES.map((date) => calendar.named(date));
const check = (property, numRuns = 200) => fc.assert(property, { seed: SEED, numRuns });

test('whatever is changed or imported, every moment lies in one night’s log, and no two nights overlap', () => {
  check(
    fc.property(timeline(START_MS), timeline(START_MS - 3 * DAY_MS), (own, imported) => {
      const nights = nightsOf(calendarOf(own, imported));
      const edgesMs = nights.flatMap(({ logSpan, parts }) => [
        logSpan.fromMs,
        ...parts.flatMap(({ fromMs, toMs }) => [fromMs, toMs]),
        logSpan.toMs,
      ]);
      expect(edgesMs).toEqual([...edgesMs].sort((a, b) => a - b));
      expect(nights.slice(1).map(({ logSpan }) => logSpan.fromMs)).toEqual(
        nights.slice(0, -1).map(({ logSpan }) => logSpan.toMs),
      );
      expect(
        nights.filter(({ bounds }) => bounds.toMs <= bounds.fromMs || bounds.toMs - bounds.fromMs > 3 * DAY_MS),
      ).toEqual([]);
    }),
  );
});

test('a change gives no past moment another date, and alters no night that ran to its end', () => {
  check(
    fc.property(timeline(START_MS), (own) => {
      fc.pre(own.length > 1);
      const changedMs = own.at(-1).fromMs;
      const [before, after] = [calendarOf(own.slice(0, -1)), calendarOf(own)];
      const pastMs = nightsOf(before).flatMap(({ logSpan }) => [logSpan.fromMs, logSpan.toMs - 1]);
      const datesOf = (calendar) => pastMs.map((timeMs) => calendar.holding(Math.min(timeMs, changedMs)).date);
      expect(datesOf(after)).toEqual(datesOf(before));
      const ended = nightsOf(before).filter(
        ({ bounds, parts }) => bounds.toMs <= changedMs && !parts.at(-1).endedEarly,
      );
      expect(ended.map(({ date }) => after.named(date).parts)).toEqual(ended.map(({ parts }) => parts));
    }),
  );
});

test('each night that begins after a change is whole in one report, and soon has its usual date', () => {
  check(
    fc.property(timeline(START_MS), (own) => {
      const [last, calendar] = [own.at(-1), calendarOf(own)];
      const { date } = nightAt(last.fromMs + DAY_MS, last);
      const coming = nightBounds(addDays(date, 1), last);
      const [night, ...others] = calendar.within({ fromMs: coming.fromMs + MINUTE_MS, toMs: coming.toMs });
      expect([night.bounds.fromMs < coming.fromMs + MINUTE_MS, night.bounds.toMs >= coming.toMs, others]).toEqual([
        true,
        true,
        [],
      ]);
      expect(calendar.named(addDays(date, 4))).toEqual(NightCalendar.of(last).named(addDays(date, 4)));
    }),
  );
});

test('imports alter nothing from the console’s first night on', () => {
  check(
    fc.property(timeline(START_MS), timeline(START_MS - 2 * DAY_MS), (own, imported) => {
      const since = (calendar) => nightsOf(calendar).filter(({ logSpan }) => logSpan.toMs > own[0].fromMs);
      expect(since(calendarOf(own, imported))).toEqual(since(calendarOf(own)));
    }),
  );
});

test('an archive gives the same nights whichever date or moment it is asked about', () => {
  check(
    fc.property(timeline(START_MS), fc.boolean(), (own, isFollowing) => {
      const rows = own.map(({ fromMs, ...each }) => ({
        setup: { ...USUAL, ...each, ...(isFollowing && { telescope: 'followed' }) },
        timeMs: fromMs,
      }));
      const { reader } = archiveWith([...series('tau225', START_MS, START_MS + 1, 60, 0.1), ...rows]);
      const nights = nightsOf(calendarOf(own));
      expect(DATES.map((date) => readNight(reader, date, USUAL))).toEqual(nights);
      const holding = (timeMs) => readCalendar(reader, timeMs, USUAL).holding(timeMs);
      expect(nights.map(({ logSpan }) => holding(logSpan.fromMs))).toEqual(nights);
    }),
    25,
  );
});
