import type { Span } from '../../app/clock';
import type { Setup } from '../../app/setup';
import type { Database } from './connection';

interface Row {
  timeMs: number;
  setup: string;
}

export type SetupAt = (timeMs: number) => Setup;

const rows = <T>(db: Database | null, sql: string, ...values: number[]) =>
  (db?.prepare(sql).all(...values) ?? []) as T[];

/**
 * Finds the setup in force at any time in `span`: the station's last before that time; before the station's
 * first run, the one that the import covering it was made with; failing those, the earliest known.
 */
export function setupLookup(live: Database | null, imports: Database | null, span: Span, fallback: Setup): SetupAt {
  const own = rows<Row>(
    live,
    `SELECT time_ms AS timeMs, setup FROM setups WHERE time_ms < ? AND time_ms >=
       coalesce((SELECT max(time_ms) FROM setups WHERE time_ms <= ?), ?) ORDER BY time_ms, id`,
    span.toMs + 1,
    span.fromMs,
    span.fromMs,
  );
  const imported = rows<Span & { setup: string }>(
    imports,
    'SELECT from_ms AS fromMs, to_ms AS toMs, setup FROM imports WHERE from_ms <= ? AND to_ms >= ? ORDER BY id',
    span.toMs,
    span.fromMs,
  );
  const [earliest] = rows<Row>(live, 'SELECT setup FROM setups ORDER BY time_ms, id LIMIT 1');
  const parsed = new Map<object, Setup>();
  return (timeMs) => {
    const row =
      lastAtOrBefore(own, timeMs) ??
      imported.find(({ fromMs, toMs }) => fromMs <= timeMs && timeMs <= toMs) ??
      imported[0] ??
      earliest;
    if (!row) return fallback;
    const setup = parsed.get(row) ?? (JSON.parse(row.setup) as Setup);
    parsed.set(row, setup);
    return setup;
  };
}

export function latestSetup(live: Database | null, imports: Database | null): Setup | null {
  const [row] = [
    ...rows<Row>(live, 'SELECT setup FROM setups ORDER BY id DESC LIMIT 1'),
    ...rows<Row>(imports, 'SELECT setup FROM imports ORDER BY id DESC LIMIT 1'),
  ];
  return row ? (JSON.parse(row.setup) as Setup) : null;
}

function lastAtOrBefore(sorted: Row[], timeMs: number): Row | undefined {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as Row).timeMs <= timeMs) low = middle + 1;
    else high = middle;
  }
  return sorted[low - 1];
}
