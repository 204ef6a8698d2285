import { describeConversion, type ImportOptions } from '../../../app/import/options';
import { Question } from '../../../app/import/question';
import type { ImportPreview, Source } from '../../../app/import/summary';
import { columnLabel, type Column } from '../../../app/import/table-options';
import { unitLabel } from '../../../app/import/units';
import { isPlausible, QUANTITIES, type Quantity, type Values } from '../../../app/quantities';
import { sigmaOf, type Conversion } from '../../../app/refraction/conversion';
import { EXPORT_HEADER } from '../export';
import { Table, type Row } from '../table/table';
import { timeColumns, zoneInHeading } from '../table/time-columns';
import { timeReader, type TimeReader } from '../table/times';
import { mappingsOf, sourceOf, type Mapping } from './mapping';

export const SIMULATED_REFUSAL = 'The file is marked SIMULATED, and simulated data never enters a real archive.';

const FIRST_ROWS = 5;

/** A quantity's name in the middle of a sentence. */
export const nounOf = (quantity: Quantity): string =>
  QUANTITIES[quantity].label.replace(/^./, (first) => first.toLowerCase());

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

  constructor(
    path: string,
    options: ImportOptions,
    readonly conversion: Conversion,
  ) {
    this.table = new Table(path, options);
    if (this.table.simulated) throw new Error(SIMULATED_REFUSAL);
    this.isExport = this.table.columns.map(({ name }) => name).join() === EXPORT_HEADER.join();
    this.timeColumns = this.#attempt(() => timeColumns(this.table)) ?? [];
    this.time = this.#attempt(() => {
      const time = timeReader(this.table);
      if (!time) throw new Question('time', 'No column was recognised as a date and time.');
      return time;
    });
    const earlier = this.questions.length;
    this.mappings = mappingsOf(this.table, this.timeColumns, options, (question, unsettled) => {
      this.questions.push(question);
      if (unsettled) this.unsettled.push(unsettled);
    });
    if (this.mappings.length === 0 && this.questions.length === earlier) {
      const hasHeadings = this.table.columns.some(({ name }) => name);
      const problem = hasHeadings ? 'No heading names a known quantity' : 'The file has no headings';
      this.questions.push(new Question('columns', `${problem}: say which column holds what.`));
    }
    this.firstRows = this.table.sample.slice(0, FIRST_ROWS).map((row) => ({
      line: row.line,
      cells: row.cells,
      time: this.#attempt(() => this.time?.read(row) ?? null),
      values: this.#attempt(() => this.valuesOf(row)) ?? {},
    }));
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
    for (const { quantity, column, unit } of this.mappings) {
      const written = this.table.number(row, column, !this.isExport);
      if (written === null) continue;
      const value = unit.convert(written);
      if (isPlausible(quantity, value)) (values ??= {})[quantity] = value;
      else {
        const isNil = QUANTITIES[quantity].above === 0 && value <= 0;
        const problem = Number.isNaN(value) ? 'not a number' : isNil ? '0 or less, meaning missing' : 'out of range';
        bad.push([`${nounOf(quantity)} is ${problem}`, row.cells[column.index] ?? '']);
      }
    }
    const sigmaArcsec = values && sigmaOf(values, this.conversion);
    if (values && sigmaArcsec !== null) values.sigmaArcsec = sigmaArcsec;
    return values;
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
    const headed = this.timeColumns.map(zoneInHeading).find(Boolean);
    if (headed && this.time?.zone && this.time.zone !== headed) {
      notes.push(`The heading says ${headed}, but times that state no zone are taken as ${this.time.zone}.`);
    }
    return notes;
  }
}
