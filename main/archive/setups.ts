import { MINUTE_MS, type Span } from '../../app/clock';
import type { ImportSummary } from '../../app/import/summary';
import { ROLE_OF } from '../../app/instruments/roles';
import type { Setup } from '../../app/setup';
import { floorTo } from './bins';
import type { Database } from './connection';
import { QUANTITY_IDS } from './schema';

interface Row {
  setup: string;
}

type ImportRow = Span & { setup: string; summary: string };

/** A stored width of bin: how finely the station's own seeing is told from imported seeing. */
const STEP_MS = 10 * MINUTE_MS;

export type SetupAt = (timeMs: number) => Setup;

const rows = <T>(db: Database | null, sql: string, ...values: number[]) =>
  (db?.prepare(sql).all(...values) ?? []) as T[];

const covering = (imports: ImportRow[], timeMs: number) =>
  imports.find(({ fromMs, toMs }) => fromMs <= timeMs && timeMs <= toMs);

/** Asks the archive only when a time falls outside the last answer, as a year holds thousands of setups. */
function stationSetupLookup(live: Database | null): (timeMs: number) => Row | undefined {
  const query = live?.prepare(
    `SELECT (SELECT setup FROM setups WHERE time_ms <= :timeMs ORDER BY time_ms DESC, id DESC LIMIT 1) AS setup,
       (SELECT min(time_ms) FROM setups WHERE time_ms > :timeMs) AS nextMs`,
  );
  let known: Span & { row?: Row } = { fromMs: 0, toMs: 0 };
  return (timeMs) => {
    if (query && !(timeMs >= known.fromMs && timeMs < known.toMs)) {
      const { setup, nextMs } = query.get({ timeMs }) as { setup: string | null; nextMs: number | null };
      known = { fromMs: timeMs, toMs: nextMs ?? Infinity, row: setup === null ? undefined : { setup } };
    }
    return known.row;
  };
}

/** Finds the import that the seeing at a time comes from. Where the station measured it too, there is none. */
function seeingImportLookup(live: Database | null, imported: ImportRow[], span: Span) {
  const withSeeing = imported.filter(({ summary }) =>
    (JSON.parse(summary) as ImportSummary).sources.some(({ quantity }) => ROLE_OF[quantity] === 'phase'),
  );
  if (withSeeing.length === 0) return () => undefined;
  const bin = live?.prepare(
    'SELECT 1 FROM bins WHERE width_ms = ? AND start_ms BETWEEN ? AND ? AND quantity = ? LIMIT 1',
  );
  const wasMeasured = (fromMs: number, toMs: number) =>
    Boolean(bin?.get(STEP_MS, floorTo(fromMs, STEP_MS), Math.floor(toMs), QUANTITY_IDS.sigmaArcsec));
  if (!wasMeasured(span.fromMs, Math.max(span.fromMs, span.toMs - 1))) {
    return (timeMs: number) => covering(withSeeing, timeMs) ?? withSeeing[0];
  }
  return (timeMs: number) => {
    const row = covering(withSeeing, timeMs);
    return row && !wasMeasured(timeMs, timeMs) ? row : undefined;
  };
}

/**
 * Finds the setup in force at any time in `span`: the station's last before that time; before the station's
 * first run, the one that the import covering it was made with; failing those, the earliest known.
 * Imported seeing keeps the conversion that made it, whatever its date.
 */
export function setupLookup(live: Database | null, imports: Database | null, span: Span, fallback: Setup): SetupAt {
  const ownAt = stationSetupLookup(live);
  const imported = rows<ImportRow>(
    imports,
    'SELECT from_ms AS fromMs, to_ms AS toMs, setup, summary FROM imports WHERE from_ms <= ? AND to_ms >= ? ORDER BY id',
    span.toMs,
    span.fromMs,
  );
  const [earliest] = rows<Row>(live, 'SELECT setup FROM setups ORDER BY time_ms, id LIMIT 1');
  const seeingImportAt = seeingImportLookup(live, imported, span);
  // Callers tell a change of setup by a change of object.
  const parsed = new Map<string, Map<string, Setup>>();
  return (timeMs) => {
    const source = seeingImportAt(timeMs);
    const row = ownAt(timeMs) ?? source ?? covering(imported, timeMs) ?? imported[0] ?? earliest;
    if (!row) return fallback;
    const converter = (source ?? row).setup;
    const byConverter = parsed.get(row.setup) ?? new Map<string, Setup>();
    const setup = byConverter.get(converter) ?? {
      ...(JSON.parse(row.setup) as Setup),
      conversion: (JSON.parse(converter) as Setup).conversion,
    };
    parsed.set(row.setup, byConverter.set(converter, setup));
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
