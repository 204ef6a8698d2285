import { describeConversion, type ImportOptions } from '../../app/import/options';
import { Question } from '../../app/import/question';
import type { ImportPreview, Source } from '../../app/import/summary';
import { columnLabel, type Column } from '../../app/import/table-options';
import { unitLabel } from '../../app/import/units';
import { NEXT_TO_NOTHING, QUANTITIES, type Quantity } from '../../app/quantities/table';
import { isMissingMarker, isPlausible, nounOf, type Values } from '../../app/quantities/values';
import type { Conversion } from '../../app/refraction/conversion';
import { withDerived } from '../../app/sky/derived';
import { USUAL_OPACITY } from '../../app/sky/opacity';
import { doubtIn, isExportHeader, QUALITY_COLUMN } from '../archive/export';
import { nameKey } from '../table/headings';
import { valueWithUnit } from '../table/stated-unit';
import { Table, type Row } from '../table/table';
import { timeColumns } from '../table/time-columns';
import { timeReader, type TimeReader } from '../table/times';
import { mappingsOf, sourceOf, type Mapping } from './mapping';
import { TimeCheck, trying } from './time-check';
import { timeNotes } from './time-notes';
import { qualityNotes, unusedColumns, type Unused } from './unused';

export const SIMULATED_REFUSAL = 'The file is marked SIMULATED, and simulated data never enters a real archive.';

const FIRST_ROWS = 5;
const MAX_ANSWERS = 6;
const TIME_TOPICS = ['time', 'timeFormat', 'date', 'year', 'dateOrder'];

export interface LogFile {
  path: string;
  /** Its name as the user knows it. */
  file: string;
  options: ImportOptions;
  nowMs: number;
}

/** How a file's rows become values. An import and its preview share it, so they cannot disagree. */
export class Plan {
  readonly table: Table;
  readonly timeColumns: Column[];
  readonly time: TimeReader | null;
  readonly mappings: Mapping[];
  /** Reading these brings most questions out before anything is stored. */
  readonly firstRows: ImportPreview['rows'];
  readonly questions: Question[] = [];
  /** Columns whose unit is in question. */
  readonly unsettled: Source[] = [];
  /** Our own exports hold nothing but measurements, and have every column whether or not it is used. */
  readonly isExport: boolean;
  readonly unused: Unused[];
  readonly #qualityAt: number;
  /** Copying every row's values is slow, and most logs have nothing to derive. */
  readonly #derives: boolean;
  readonly #leftOut: string[] = [];

  constructor(
    { path, file, options, nowMs }: LogFile,
    readonly conversion: Conversion,
    readonly opacity = USUAL_OPACITY,
  ) {
    this.table = new Table(path, options, file);
    if (this.table.simulated) throw new Error(SIMULATED_REFUSAL);
    this.isExport = isExportHeader(this.table.columns.map(({ name }) => name));
    // An export keeps this column's meaning through whatever a spreadsheet does to the others.
    this.#qualityAt = this.table.columns.findIndex(({ name }) => nameKey(name) === QUALITY_COLUMN);
    this.timeColumns = this.#attempt(() => timeColumns(this.table)) ?? [];
    this.time = this.#attempt(() => timeReader(this.table));
    const earlier = this.questions.length;
    this.mappings = mappingsOf(
      this.table,
      this.timeColumns,
      options,
      (question, unsettled) => {
        this.questions.push(question);
        if (unsettled) this.unsettled.push(unsettled);
      },
      (note) => this.#leftOut.push(note),
    );
    this.#derives = this.#has('phaseRmsDeg', 'pathRmsUm', 'pwvMm');
    const valueColumns = this.mappings.map(({ column }) => column);
    this.unused = unusedColumns(this.table, [...this.timeColumns, ...valueColumns]);
    if (this.mappings.length === 0 && this.questions.length === earlier) {
      const hasHeadings = this.table.columns.some(({ name }) => name);
      const problem = hasHeadings ? 'No heading names a known quantity' : 'The file has no headings';
      const answers = this.unused.flatMap((column) => column.answers).slice(0, MAX_ANSWERS);
      this.questions.push(new Question('columns', `${problem}: say which column holds what.`, answers));
    }
    if (earlier === 0) this.#attempt(() => this.#checkTime(new TimeCheck(this.table, valueColumns, nowMs)));
    this.#askAhead();
    this.firstRows = this.table.sample.slice(0, FIRST_ROWS).map((row) => ({
      line: row.line,
      cells: row.cells,
      time: this.#attempt(() => this.time?.read(row) ?? null),
      values: this.#attempt(() => this.valuesOf(row)) ?? {},
    }));
  }

  #checkTime(check: TimeCheck): void {
    if (this.time) return void check.verify();
    throw new Question(
      'time',
      `No column was recognised as a date and time.${this.table.startLimit}`,
      check.otherReadings([]),
    );
  }

  /** Asks now what the likeliest answer about the time would lead to, so that one round of questions is enough. */
  #askAhead(): void {
    let { options } = this.table;
    // Questions that are added on the way are visited too.
    for (const {
      topic,
      answers: [answer],
    } of this.questions) {
      if (!answer || !TIME_TOPICS.includes(topic)) continue;
      options = trying(options, answer);
      this.#attempt(() =>
        this.table.sample.slice(0, FIRST_ROWS).map(timeReader(this.table, { options })?.read ?? String),
      );
    }
  }

  /** Runs a step, keeping any question that it raises. */
  #attempt<Result>(step: () => Result): Result | null {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Question)) throw error;
      if (!this.questions.some(({ topic }) => topic === error.topic)) this.questions.push(error);
      return null;
    }
  }

  /** In the archive's units, with σ beside any rms. Null if the row has none. Unusable cells are added to `bad`. */
  valuesOf(row: Row, bad: [reason: string, text: string][] = []): Values | null {
    let values: Values | null = null;
    const quality = this.#qualityAt < 0 ? undefined : row.cells[this.#qualityAt];
    for (const { quantity, column, unit } of this.mappings) {
      const written = this.table.number(row, column, !this.isExport);
      if (written === null || (!this.isExport && isMissingMarker(quantity, written))) continue;
      const doubt = quality === undefined || quality === 'fresh' ? undefined : doubtIn(quality, quantity);
      if (doubt) {
        bad.push([`${nounOf(quantity)} is marked as ${doubt}`, row.cells[column.index] ?? '']);
        continue;
      }
      const value = Number.isNaN(written) ? valueWithUnit(this.table, row, column, quantity) : unit.convert(written);
      if (value === null) continue;
      if (isPlausible(quantity, value)) (values ??= {})[quantity] = value;
      else {
        const isNil = QUANTITIES[quantity].above === NEXT_TO_NOTHING && value <= NEXT_TO_NOTHING;
        const problem = Number.isNaN(value) ? 'not a number' : isNil ? '0 or less, meaning missing' : 'out of range';
        bad.push([`${nounOf(quantity)} is ${problem}`, row.cells[column.index] ?? '']);
      }
    }
    return values && this.#derives ? withDerived(values, this) : values;
  }

  /** Whether seeing has to be worked out from raw phase. */
  get isRaw(): boolean {
    return this.#has('phaseDeg', 'pathUm') && !this.#has('phaseRmsDeg', 'pathRmsUm', 'sigmaArcsec');
  }

  #has(...quantities: Quantity[]): boolean {
    return this.mappings.some(({ quantity }) => quantities.includes(quantity));
  }

  sources(): Source[] {
    return this.mappings.map(({ quantity, column, unit }) => sourceOf(quantity, column, unit.name));
  }

  /** What was taken for granted, for the user to check. */
  notes(): string[] {
    const notes = this.mappings
      .filter(({ isUnitAssumed, quantity }) => isUnitAssumed && quantity !== 'humidityPct')
      .map(({ quantity, column, unit }) =>
        quantity === 'tau225'
          ? `The opacity in ${columnLabel(column)} is taken to be at 225 GHz.`
          : `No unit is given for ${columnLabel(column)}: it is taken to be ${unitLabel(unit.name)}.`,
      );
    if (this.#has('phaseRmsDeg', 'pathRmsUm', 'phaseDeg', 'pathUm') && !this.#has('sigmaArcsec')) {
      const caution = ' That suits the CfA monitor on the JCMT: for another, give its geometry.';
      const { conversion } = this;
      notes.push(`Seeing is ${describeConversion(conversion)}.${conversion.origin === 'memo' ? caution : ''}`);
    }
    if (this.#has('pwvMm') && !this.#has('tau225'))
      notes.push(`τ225 is ${this.opacity.tauPerMm} × PWV + ${this.opacity.dryTau}, by the site’s relation.`);
    if (this.time) notes.push(...timeNotes(this.table, this.time));
    notes.push(...qualityNotes(this.table, this.mappings));
    return [...notes, ...this.#leftOut];
  }
}
