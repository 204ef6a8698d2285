import { LogScreen, type DoubtedRun } from '../../app/channels/log-screen';
import { Tally } from '../../app/import/tally';
import type { Quantity } from '../../app/quantities/table';
import { nameKey } from '../table/headings';
import type { Row } from '../table/table';
import { timeReader, type TimeReader } from '../table/times';
import { SIMULATED_REFUSAL, type Plan } from './plan';
import { rawReducer } from './reduction';
import { TimeWatch } from './time-watch';
import type { LogRow } from './writer';

const BATCH_ROWS = 256;

/** One pass over a log: the rows that can be used, and an account of the rest. */
export class LogReader {
  rowsRead = 0;
  timedRows = 0;
  firstMs = Infinity;
  lastMs = -Infinity;
  readonly found = new Set<Quantity>();
  readonly skippedValues = new Tally();
  readonly times: TimeWatch;
  // A reader of its own, since one remembers the rows that it has seen.
  readonly #time: TimeReader;
  readonly #reduce: ReturnType<typeof rawReducer> | null;
  readonly #rms = new LogScreen('phase');
  readonly #opacity = new LogScreen('opacity');

  constructor(
    private readonly plan: Plan,
    private readonly skippedRows: Tally,
    noiseFloorUm: number,
    nowMs: number,
  ) {
    this.#reduce = plan.isRaw ? rawReducer(plan.conversion, noiseFloorUm) : null;
    this.#time = timeReader(plan.table) as TimeReader;
    this.times = new TimeWatch(plan.table, this.#time, nowMs);
  }

  get progress(): number {
    return this.plan.table.file.progress;
  }

  get isRmsUnchanging(): boolean {
    return this.#rms.isUnchanging;
  }

  /** Complete once every batch has been read. */
  get doubted(): DoubtedRun[] {
    return [...this.#rms.doubted, ...this.#opacity.doubted];
  }

  *batches(): Generator<LogRow[]> {
    let batch: LogRow[] = [];
    for (const row of this.plan.table.rows()) {
      const usable = this.#read(row);
      if (usable) batch.push(usable);
      if (++this.rowsRead % BATCH_ROWS > 0) continue;
      yield this.#noted(batch);
      batch = [];
    }
    yield this.#noted(batch);
  }

  #read(row: Row): LogRow | null {
    const { line, text } = row;
    if (text.includes('SIMULATED')) throw new Error(SIMULATED_REFUSAL);
    const timeMs = this.#time.read(row);
    if (typeof timeMs === 'string') {
      this.#refuseMovedColumns(row);
      this.skippedRows.add(timeMs, line, text);
      return null;
    }
    this.timedRows++;
    const bad: [reason: string, text: string][] = [];
    const values = this.plan.valuesOf(row, bad);
    if (!values) {
      this.skippedRows.add(bad[0]?.[0] ?? 'every value is missing', line, text);
      return null;
    }
    const fault = this.times.faultOf(timeMs, line);
    if (fault) {
      this.skippedRows.add(fault, line, text);
      return null;
    }
    for (const [reason, cell] of bad) this.skippedValues.add(reason, line, cell);
    const isStuck = this.#reduce ? !this.#reduce(timeMs, values) : this.#rms.dropsFrozen(timeMs, values);
    const isOpacityStuck = this.#opacity.dropsFrozen(timeMs, values);
    if (isStuck || isOpacityStuck) {
      const reason = `${isStuck ? (this.#reduce ? 'raw phase' : 'the rms') : 'the opacity'} is stuck at one value`;
      const isEmpty = Object.keys(values).length === 0;
      (isEmpty ? this.skippedRows : this.skippedValues).add(reason, line, text);
      if (isEmpty) return null;
    }
    return { line, timeMs, values };
  }

  #noted(batch: LogRow[]): LogRow[] {
    for (const { timeMs } of batch) {
      this.firstMs = Math.min(this.firstMs, timeMs);
      this.lastMs = Math.max(this.lastMs, timeMs);
    }
    for (const { quantity } of this.plan.mappings) {
      if (!this.found.has(quantity) && batch.some(({ values }) => quantity in values)) this.found.add(quantity);
    }
    return batch;
  }

  /** Logs joined end to end repeat their headings, which is harmless only while the columns stay put. */
  #refuseMovedColumns({ line, cells }: Row): void {
    const keys = cells.map(nameKey);
    const timeKeys = this.#time.columns.map(({ name, lowerName }) => nameKey(lowerName ?? name)).filter(Boolean);
    if (!timeKeys.some((key) => keys.includes(key))) return;
    const { layout, columns } = this.plan.table;
    // Headings set apart by spaces need not line up with the cells below them.
    if (layout.separator === 'space' && cells.length !== columns.length) return;
    if (this.plan.mappings.some(({ column }) => keys[column.index] !== nameKey(column.lowerName ?? column.name))) {
      throw new Error(`Line ${line} starts a table with other columns: split the file there and import each part.`);
    }
  }
}
