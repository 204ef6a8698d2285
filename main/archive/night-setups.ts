// Finds the few changes of the site or hours among the many setups that an archive holds.
import { isDeepStrictEqual } from 'node:util';
import { DAY_MS, floorTo, HOUR_MS, type Span } from '../../app/common/clock';
import type { ImportSummary } from '../../app/import/summary';
import type { NightSetup } from '../../app/night/bounds';
import { CHANGE_REACH_MS, type NightSetups, type TimedSetup } from '../../app/night/calendar';
import { QUANTITIES } from '../../app/quantities/table';
import type { Setup } from '../../app/sky/setup';
import type { Database } from './connection';
import { setupDecoder } from './setup-text';

/** Enough for a change of setup to be over before an import's first night, and not to begin until after its last. */
const IMPORT_MARGIN_MS = 3 * DAY_MS;

interface Row {
  fromMs: number;
  setup: string;
}

const timed = (fromMs: number, { site, nightHours }: NightSetup): TimedSetup => ({ fromMs, site, nightHours });

const differ = (one: NightSetup, other: NightSetup) => !isDeepStrictEqual(timed(0, one), timed(0, other));

/** The console's setup at the start of a span, and each change within it. */
function ownSetups(live: Database, first: Row, span: Span): TimedSetup[] {
  const decode = setupDecoder(live);
  const lastBefore = live.prepare('SELECT setup FROM setups WHERE time_ms < ? ORDER BY time_ms DESC, id DESC LIMIT 1');
  const setupBefore = (timeMs: number) => decode(((lastBefore.get(timeMs) as Row | undefined) ?? first).setup);
  // Rows that name one setup differ only in the elevation, so each name is read once.
  const distinct = live.prepare(
    `SELECT min(time_ms) AS fromMs, setup FROM setups WHERE time_ms >= ? AND time_ms < ?
     GROUP BY coalesce(json_extract(setup, '$[0]'), setup) ORDER BY 1`,
  );
  let last = timed(span.fromMs, setupBefore(span.fromMs));
  const setups = [last];
  for (let fromMs = span.fromMs; ;) {
    const rows = distinct.all(fromMs, span.toMs) as Row[];
    const change = rows.find(({ setup }) => differ(decode(setup), last));
    if (!change) return setups;
    fromMs = Math.floor(change.fromMs) + 1;
    setups.push((last = timed(change.fromMs, setupBefore(fromMs))));
  }
}

/** Hour by hour, the setup of the nearest import. One with seeing goes before one without. */
function importedSetups(imports: Database, span: Span, elsewhere: NightSetup): TimedSetup[] {
  const rows = imports
    .prepare(
      'SELECT from_ms AS fromMs, to_ms AS toMs, setup, summary FROM imports WHERE from_ms <= ? AND to_ms >= ? ORDER BY id',
    )
    .all(span.toMs + IMPORT_MARGIN_MS, span.fromMs - IMPORT_MARGIN_MS) as (Row & Span & { summary: string })[];
  const logs = rows.map(({ fromMs, toMs, setup, summary }) => ({
    setup: JSON.parse(setup) as Setup,
    hasSeeing: (JSON.parse(summary) as ImportSummary).sources.some(
      ({ quantity }) => QUANTITIES[quantity].role === 'phase',
    ),
    distanceMs: (timeMs: number) => Math.max(fromMs - timeMs, timeMs - toMs, 0),
  }));
  const setups: TimedSetup[] = [];
  for (let timeMs = floorTo(span.fromMs, HOUR_MS); timeMs < span.toMs; timeMs += HOUR_MS) {
    const near = logs
      .filter((log) => log.distanceMs(timeMs) <= IMPORT_MARGIN_MS)
      .sort((a, b) => a.distanceMs(timeMs) - b.distanceMs(timeMs));
    const { setup = elsewhere } =
      near.find((log) => log.hasSeeing && log.distanceMs(timeMs) <= DAY_MS) ?? near[0] ?? {};
    const last = setups.at(-1);
    if (!last || differ(setup, last)) setups.push(timed(timeMs, setup));
  }
  return setups;
}

/** Changes that follow closely on one another act together, so this goes back to a time without any. */
function sinceQuiet({ fromMs, toMs }: Span, read: (span: Span) => TimedSetup[]): TimedSetup[] {
  for (let backMs = CHANGE_REACH_MS; ; backMs *= 2) {
    const setups = read({ fromMs: fromMs - backMs, toMs: toMs + CHANGE_REACH_MS });
    const quietFrom = setups.findIndex(
      (setup, index) => Math.min(setups[index + 1]?.fromMs ?? Infinity, fromMs) - setup.fromMs >= CHANGE_REACH_MS,
    );
    if (quietFrom >= 0 || setups.length === 0) return setups.slice(Math.max(quietFrom, 0));
  }
}

/** When the console first recorded something that belongs to a night, or a day after its first start. */
function settledMsOf(live: Database, startedMs: number): number {
  const { timeMs } = live
    .prepare(
      `SELECT min(time_ms) AS timeMs FROM (SELECT min(time_ms) AS time_ms FROM readings UNION ALL
       SELECT min(time_ms) FROM events WHERE kind IN ('note', 'snapshot', 'report') AND time_ms >= ?)`,
    )
    .get(startedMs) as { timeMs: number | null };
  return Math.min(timeMs ?? Infinity, startedMs + DAY_MS);
}

export function nightSetups(live: Database | null, imports: Database | null, span: Span, fallback: Setup): NightSetups {
  const first = live?.prepare('SELECT time_ms AS fromMs, setup FROM setups ORDER BY time_ms, id LIMIT 1').get() as
    Row | undefined;
  const importedAround = (elsewhere: NightSetup) =>
    imports ? sinceQuiet(span, (wider) => importedSetups(imports, wider, elsewhere)) : [];
  if (!live || !first) {
    return {
      own: [timed(span.fromMs, fallback)],
      imported: importedAround(fallback),
      startedMs: null,
      settledMs: null,
    };
  }
  const startedMs = first.fromMs;
  const settledMs = settledMsOf(live, startedMs);
  // Earlier nights end where the console's first begins, so that one is always needed with them.
  const own = sinceQuiet({ fromMs: Math.max(span.fromMs, startedMs), toMs: Math.max(span.toMs, startedMs) }, (wider) =>
    ownSetups(live, first, wider),
  );
  const settled = own.filter(({ fromMs }, index) => index === 0 || fromMs < settledMs).at(-1) ?? fallback;
  const imported = span.fromMs < startedMs + CHANGE_REACH_MS ? importedAround(settled) : [];
  return { own, imported, startedMs, settledMs };
}
