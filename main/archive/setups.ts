import { HOUR_MS, type Span } from '../../app/common/clock';
import { isWithin } from '../../app/common/spans';
import type { ImportSummary } from '../../app/import/summary';
import type { Role } from '../../app/quantities/roles';
import type { Origin } from '../../app/quantities/sample';
import { QUANTITIES } from '../../app/quantities/table';
import type { Setup } from '../../app/sky/setup';
import type { Database } from './connection';
import { stationRuns } from './runs';
import { setupDecoder } from './setup-text';
import { isDeepStrictEqual } from 'node:util';

interface Row {
  setup: string;
}

type ImportRow = Span & Row & { id: number; summary: string };

/** Longer than any imported reading stands. */
const IMPORT_REACH_MS = 2 * HOUR_MS;

const rows = <T>(db: Database | null, sql: string, ...values: number[]) =>
  (db?.prepare(sql).all(...values) ?? []) as T[];

const IMPORTS_WITHIN =
  'SELECT id, from_ms AS fromMs, to_ms AS toMs, setup, summary FROM imports WHERE from_ms <= ? AND to_ms >= ? ORDER BY id';

const gives =
  (role: Role) =>
  ({ summary }: ImportRow) =>
    (JSON.parse(summary) as ImportSummary).sources.some(({ quantity }) => QUANTITIES[quantity].role === role);

/** Finds the setup that was in force at any time in a span. The same setup is always the same object. */
export class SetupLookup {
  readonly #imported: ImportRow[];
  readonly #withSeeing: ImportRow[];
  /** Null for an archive that has no record of any run. */
  readonly #runs: Span[] | null;
  readonly #parsed = new Map<string, Setup>();
  readonly #decode: (text: string) => Setup;
  #lookUp?: ReturnType<Database['prepare']>;
  #known: Span & { text: string | null } = { fromMs: 0, toMs: 0, text: null };

  constructor(
    private readonly live: Database | null,
    private readonly imports: Database | null,
    private readonly span: Span,
    private readonly fallback: Setup,
  ) {
    this.#imported = rows<ImportRow>(imports, IMPORTS_WITHIN, span.toMs, span.fromMs - IMPORT_REACH_MS);
    this.#decode = setupDecoder(live);
    this.#withSeeing = this.#imported.filter(gives('phase'));
    this.#runs = stationRuns(live, span);
  }

  /** The station's last before that time; or else that of an import near it; or else the earliest known. */
  at(timeMs: number): Setup {
    const covering = (imports: ImportRow[]) =>
      imports.find(({ fromMs, toMs }) => fromMs <= timeMs && timeMs <= toMs) ?? imports[0];
    const text =
      this.#stationsAt(timeMs) ??
      (covering(this.#withSeeing) ?? covering(this.#imported))?.setup ??
      rows<Row>(this.live, 'SELECT setup FROM setups ORDER BY time_ms, id LIMIT 1')[0]?.setup;
    return text === undefined ? this.fallback : this.#once(text, () => this.#decode(text));
  }

  /** The import that a reading of the seeing came with, given its time or one at which it still stands. */
  importOf(origin: Origin, timeMs: number): number | undefined {
    if (origin !== 'imported') return undefined;
    if (this.#withSeeing.length < 2) return this.#withSeeing[0]?.id;
    const sql =
      'SELECT import_id AS id FROM readings WHERE time_ms <= ? AND quantity = ? ORDER BY time_ms DESC LIMIT 1';
    return rows<{ id: number }>(this.imports, sql, timeMs, QUANTITIES.sigmaArcsec.id)[0]?.id;
  }

  /**
   * The setup that judges the seeing. Imported seeing keeps the inputs of its import. Where it fills a gap while the
   * station was running, the station knew the target, so only the conversion is the import's.
   */
  forSeeing(timeMs: number, importId: number | undefined): Setup {
    const source = this.#withSeeing.find(({ id }) => id === importId);
    if (!source) return this.at(timeMs);
    const imported = this.#once(`import ${source.id}`, () => {
      const hasOpacity = rows<ImportRow>(this.imports, IMPORTS_WITHIN, source.toMs, source.fromMs).some(
        gives('opacity'),
      );
      return { ...(JSON.parse(source.setup) as Setup), importId, ...(hasOpacity && { expectsOpacity: true }) };
    });
    const text = this.#isRunning(timeMs) ? this.#stationsAt(timeMs) : null;
    if (text === null) return imported;
    return this.#once(`import ${source.id} under ${text}`, () => {
      const own = this.at(timeMs);
      return isDeepStrictEqual(own.conversion, imported.conversion)
        ? own
        : { ...own, conversion: imported.conversion, importId };
    });
  }

  /** Whether the answer of `forSeeing` names a target that no station is known to have had. */
  isAssumed(timeMs: number, importId: number | undefined): boolean {
    if (importId !== undefined) return !this.#isRunning(timeMs);
    return this.#runs ? this.#runs.length === 0 : this.#imported.length > 0 && this.#stationsAt(timeMs) === null;
  }

  /** The moments within the span at which these answers can change, other than with the origin of the seeing. */
  changesMs(): number[] {
    const { fromMs, toMs } = this.span;
    const sql = 'SELECT DISTINCT time_ms AS timeMs FROM setups WHERE time_ms > ? AND time_ms < ?';
    const runs = (this.#withSeeing.length > 0 && this.#runs) || [];
    const edgesMs = runs.flatMap((run) => [run.fromMs, run.toMs]).filter((timeMs) => isWithin(this.span, timeMs));
    return rows<{ timeMs: number }>(this.live, sql, fromMs, toMs)
      .map(({ timeMs }) => timeMs)
      .concat(edgesMs);
  }

  /** Whether the station's setup changed more often than this within the span. It counts no further. */
  changesMoreThan(count: number): boolean {
    const sql = 'SELECT 1 FROM setups WHERE time_ms > ? AND time_ms < ? LIMIT 1 OFFSET CAST(? AS INTEGER)';
    return rows(this.live, sql, this.span.fromMs, this.span.toMs, count).length > 0;
  }

  #isRunning(timeMs: number): boolean {
    return this.#runs?.some((run) => isWithin(run, timeMs)) ?? false;
  }

  /** Asks the archive only when a time falls outside the last answer, as a year holds millions of setups. */
  #stationsAt(timeMs: number): string | null {
    if (this.live && !isWithin(this.#known, timeMs)) {
      this.#lookUp ??= this.live.prepare(
        `SELECT (SELECT setup FROM setups WHERE time_ms <= :timeMs ORDER BY time_ms DESC, id DESC LIMIT 1) AS text,
          (SELECT min(time_ms) FROM setups WHERE time_ms > :timeMs) AS nextMs`,
      );
      const { text, nextMs } = this.#lookUp.get({ timeMs }) as { text: string | null; nextMs: number | null };
      this.#known = { fromMs: timeMs, toMs: nextMs ?? Infinity, text };
    }
    return this.#known.text;
  }

  #once(key: string, make: () => Setup): Setup {
    const setup = this.#parsed.get(key) ?? make();
    this.#parsed.set(key, setup);
    return setup;
  }
}

export function latestSetup(live: Database | null, imports: Database | null): Setup | null {
  const [row] = [
    ...rows<Row>(live, 'SELECT setup FROM setups ORDER BY id DESC LIMIT 1'),
    ...rows<Row>(imports, 'SELECT setup FROM imports ORDER BY id DESC LIMIT 1'),
  ];
  return row ? setupDecoder(live)(row.setup) : null;
}
