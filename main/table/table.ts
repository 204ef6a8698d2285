import { basename } from 'node:path';
import { Question, quoted, type QuestionTopic } from '../../app/import/question';
import type { Column, DecimalMark, TableOptions } from '../../app/import/table-options';
import { isDatum } from './cell-kinds';
import { COMMENT_MARK, filledWidth, linesInRow, MAX_LINES_IN_ROW, splitter } from './cells';
import { bareName, nameKey } from './headings';
import { detectLayout, type Layout, type Line } from './layout';
import { longFormOf, type LongForm } from './long-form';
import { decimalMarkOf, isNumber, isSentinel, parseNumber, splitUnit } from './numbers';
import { TextFile } from './text-file';

const HEAD_LINES = 1000;
const HEAD_CHARS = 262_144;
const SAMPLE_ROWS = 200;
const OPEN_QUOTE = /(^|[,;\t|]) *"([^"]|"")*$/;

export interface Row extends Line {
  cells: string[];
  /** Why its cells cannot be trusted to be in their columns. */
  fault: string | null;
}

function headOf(file: TextFile): { head: Line[]; isCut: boolean } {
  const head: Line[] = [];
  let [before, chars] = [0, 0];
  for (const { lines } of file.batches()) {
    for (let at = 0, count; at < lines.length; at += count) {
      const first = lines[at] as string;
      count = OPEN_QUOTE.test(first) && first.split('"').length % 2 === 0 ? linesInRow(lines, at) : 1;
      if (!/[^\s,;|"\0]/.test(first)) continue;
      const text = lines.slice(at, at + count).join('\n');
      if (head.push({ line: before + at + 1, text }) === HEAD_LINES || (chars += text.length) > HEAD_CHARS)
        return { head, isCut: true };
    }
    before += lines.length;
  }
  return { head, isCut: false };
}

/** A text table on disk. Opening it reads only its start, and it keeps no file open. */
export class Table {
  readonly file: TextFile;
  readonly layout: Layout;
  readonly columns: Column[];
  /** The first sound rows. */
  readonly sample: Row[];
  readonly decimal: DecimalMark | undefined;
  /** Whether its start carries the mark that every export of simulated data has. */
  readonly simulated: boolean;
  /** The lines above the data. */
  readonly preamble: string[];
  /** For a message that nothing was found: the limit on where the data starts, if the file goes on past it. */
  readonly startLimit: string;
  readonly longForm: LongForm | null = null;
  readonly #missing: Set<string | number | null>;

  constructor(
    path: string,
    readonly options: TableOptions = {},
    /** As the user knows it. It may hold the date. */
    readonly name = basename(path),
  ) {
    this.file = new TextFile(path, options.encoding);
    const { head, isCut } = headOf(this.file);
    this.startLimit = isCut
      ? ` The data must start within the first ${HEAD_LINES} lines and ${HEAD_CHARS / 1024} KiB.`
      : '';
    this.simulated = head.some(({ text }) => text.includes('SIMULATED'));
    const layout = detectLayout(head, options.separator);
    if (!layout)
      throw new Error(`The file has no rows of data: no line near its start holds numbers or times.${this.startLimit}`);
    this.layout = layout;
    this.preamble = head.filter(({ line }) => line < layout.firstDataLine).map(({ text }) => text);
    this.longForm = longFormOf(layout.columns, () => this.rows());
    this.columns = [...layout.columns, ...(this.longForm?.columns ?? [])];
    this.sample = this.#firstSoundRows();
    this.decimal = options.decimal ?? decimalMarkOf(this.sample.flatMap(({ cells }) => cells));
    const missing = options.missing ?? [];
    this.#missing = new Set([...missing, ...missing.filter(isNumber).map((text) => parseNumber(text, 'point'))]);
  }

  /** The column with the first of these names that any has, whatever its case, spacing or bracketed unit. */
  find(...names: string[]): Column | undefined {
    return names.flatMap((name) => this.#named(name))[0];
  }

  /** The column that a person means by a name or a number from 1. */
  column(reference: string, topic: QuestionTopic = 'columns'): Column {
    const matches = /^\d+$/.test(reference)
      ? this.columns.filter(({ index }) => index + 1 === Number(reference))
      : this.#named(reference);
    if (matches.length === 1) return matches[0] as Column;
    if (matches.length > 1) throw new Question(topic, `Several columns are named ${quoted(reference)}: give a number.`);
    const names = this.columns.map(({ name }) => name).filter(Boolean);
    const listed = names.length > 0 ? `: ${names.slice(0, 30).join(', ')}` : ', with no headings';
    throw new Question(topic, `There is no column ${quoted(reference)}. The file has ${this.columns.length}${listed}.`);
  }

  /** A cell as a number: null if it is missing (blank, NaN, −999…), and NaN if it is some other text. */
  number(row: Row, column: Column, hasSentinels = true): number | null {
    return this.#numberIn(row.cells[column.index] ?? '', hasSentinels);
  }

  /** The same for a cell that may end in a unit, such as `615 hPa`. */
  numberWithUnit(row: Row, column: Column): { value: number | null; unit: string } {
    const text = row.cells[column.index] ?? '';
    const { number = text, unit = '' } = splitUnit(text) ?? {};
    return { value: this.#numberIn(number, true), unit };
  }

  #numberIn(text: string, hasSentinels: boolean): number | null {
    const value = parseNumber(text, this.decimal);
    if (value === null || (hasSentinels && isSentinel(value))) return null;
    return this.#missing.size > 0 && (this.#missing.has(value) || this.#missing.has(text)) ? null : value;
  }

  /** Streams the data from its start, without blank lines and comments. */
  *rows(): Generator<Row> {
    const split = splitter(this.layout.separator);
    const { firstDataLine } = this.layout;
    let line = 0;
    let held: string[] = [];
    for (const batch of this.file.batches()) {
      const lines = held.concat(batch.lines);
      held = [];
      for (let at = 0; at < lines.length; at++) {
        const text = lines[at] as string;
        let cells = line + 1 < firstDataLine || COMMENT_MARK.test(text) ? [] : split(text);
        if (!cells && !batch.isLast && at + MAX_LINES_IN_ROW > lines.length) {
          held = lines.slice(at);
          break;
        }
        const start = ++line;
        if (!cells) {
          const count = linesInRow(lines, at);
          cells = split(lines.slice(at, at + count).join('\n'));
          [at, line] = [at + count - 1, line + count - 1];
        }
        if (!cells) yield { line: start, text, cells: [], fault: 'a quote that is not closed' };
        else if (cells[0] || filledWidth(cells) > 0) {
          const fault = this.#faultOf(cells, batch.isLast && at >= lines.length - 1);
          if (!fault) this.longForm?.spread(cells);
          yield { line: start, text, cells, fault };
        }
      }
    }
  }

  #firstSoundRows(): Row[] {
    const rows: Row[] = [];
    for (const row of this.rows()) if (rows.push(row) === SAMPLE_ROWS) break;
    const [sound, faulty] = [rows.filter(({ fault }) => !fault), rows.filter(({ fault }) => fault)];
    const [first] = faulty;
    if (!first || sound.length >= faulty.length) return sound;
    const counts = `it has ${first.cells.length} and the table ${this.layout.columns.length}`;
    const advice = this.layout.separator === 'comma' ? ' With decimal commas, separate the columns by semicolons.' : '';
    throw new Error(
      `Most rows do not line up. Line ${first.line} has ${first.fault}: ${counts}.${advice}${this.startLimit}`,
    );
  }

  /** Separators keep the cells of a short row in place; spaces do not, and an unended last line may be cut in a number. */
  #faultOf(cells: string[], isUnended: boolean): string | null {
    const width = this.layout.columns.length;
    if (cells.length === width) return null;
    const isSpaced = this.layout.separator === 'space';
    if (cells.length < width) return isSpaced || isUnended ? 'too few columns' : null;
    return cells.slice(width, isSpaced ? width + 1 : undefined).some(isDatum) ? 'too many columns' : null;
  }

  #named(name: string): Column[] {
    const key = nameKey(name);
    const tests = [
      (heading: string) => heading === name,
      (heading: string) => nameKey(heading) === key,
      (heading: string) => nameKey(bareName(heading)) === key,
    ];
    const matches = tests.map((test) => this.columns.filter((column) => column.name !== '' && test(column.name)));
    return (
      matches.find((columns) => columns.length > 0) ??
      this.columns.filter(({ lowerName }) => lowerName && nameKey(lowerName) === key)
    );
  }
}
