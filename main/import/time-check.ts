// Checks a reading of the times against the data, and looks for a better one where it fails.
import { DAY_MS } from '../../app/common/clock';
import { ANY_DATE, ANY_YEAR, withAnswer, type Answer } from '../../app/import/answers';
import { Question } from '../../app/import/question';
import { columnNumbers, DATE_ORDERS, type Column, type TableOptions } from '../../app/import/table-options';
import { dateInName, yearInName } from '../table/missing-date';
import type { Table } from '../table/table';
import { stepsOf } from '../table/time-text';
import { timeReader } from '../table/times';
import { faultOf } from './time-faults';
import { futureQuestion } from './time-limits';

const FORMATS = [
  'calendar',
  'day-of-year',
  'hours',
  'seconds',
  'yymmdd',
  'unix',
  'unix-ms',
  'unix-us',
  'unix-ns',
  'mjd',
  'jd',
  'spreadsheet',
] as const;
const MAX_OFFERS = 2;

/** Options with an answer tried out: anything will do for what only the user knows. */
export const trying = (options: TableOptions, answer: Answer): TableOptions => ({
  ...withAnswer(options, answer),
  ...(answer.date === ANY_DATE && { date: '2000-01-01' }),
  ...(answer.year === ANY_YEAR && { year: '2000' }),
});

export class TimeCheck {
  constructor(
    readonly table: Table,
    /** Those that give a quantity. */
    readonly valueColumns: Column[],
    readonly nowMs: number,
  ) {}

  /**
   * Throws a `Question` if the first rows show the table's own reading to be wrong.
   * For a caller that uses every row of a repeated time, it returns a caution about such times instead.
   */
  verify({ keepsRepeats = false } = {}): string | undefined {
    const { table, nowMs } = this;
    const { options } = table;
    const time = timeReader(table);
    const fault = time && faultOf(this, time, table.sample.map(time.read), options);
    if (!fault) return undefined;
    const own = columnNumbers(time.columns);
    // Hours ahead point to the zone, and not to the format.
    const others = fault.kind === 'future' && fault.leadMs <= DAY_MS ? [] : this.otherReadings(time.columns);
    if (others.length > 0) throw new Question(others[0]?.time ? 'time' : 'timeFormat', fault.problem, others);
    if (fault.kind === 'future') throw futureQuestion(table, time, fault.problem, fault.leadMs, nowMs);
    if (keepsRepeats && (fault.kind === 'repeats' || fault.kind === 'collapse')) return fault.problem;
    // Such rows are skipped and counted one by one.
    if (fault.kind === 'unreadable' || (fault.kind === 'repeats' && options.time)) return undefined;
    if (fault.kind === 'repeats') throw repeatQuestion(fault.problem, time.columns);
    const topic = fault.kind === 'collapse' ? 'time' : options.date ? 'date' : options.year ? 'year' : 'timeFormat';
    throw new Question(
      topic,
      topic === 'time' ? `${fault.problem} Column ${own} cannot be the whole time.` : fault.problem,
    );
  }

  /** Readings of these columns, or of them with their neighbours, under which the first rows make an orderly log. */
  otherReadings(columns: Column[]): Answer[] {
    const { table } = this;
    const from = (columns.at(-1)?.index ?? -1) + 1;
    const following = table.columns.slice(from, from + (columns.length > 0 ? 2 : 4));
    const longer = following.map((_, at) => [...columns, ...following.slice(0, at + 1)]);
    const singles = table.columns.slice(0, 12).map((column) => [column]);
    const isFree = (set: Column[]) => set.length > 0 && !set.some((column) => this.valueColumns.includes(column));
    const { timeFormat, dateOrder } = table.options;
    const inColumns = (set: Column[], formats: readonly TableOptions['timeFormat'][]): Answer[] =>
      isFree(set)
        ? formats.map((format) => ({
            ...(set !== columns && { time: columnNumbers(set) }),
            timeFormat: format ?? timeFormat,
          }))
        : [];
    const candidates = [
      ...inColumns(columns, FORMATS),
      ...(dateOrder ? DATE_ORDERS.map((order) => ({ dateOrder: order })) : []),
      ...longer.flatMap((set) => inColumns(set, set.length > 1 ? [undefined, 'day-of-year'] : [])),
      ...singles.flatMap((set) => inColumns(set, [undefined])),
      ...(columns.length === 0
        ? inColumns(table.columns.slice(0, 1), ['hours', 'day-of-year', 'yymmdd', 'mjd', 'spreadsheet'])
        : []),
    ];
    const found = new Map<string, Answer>();
    for (const candidate of candidates) {
      const sound = this.#tried(candidate);
      const key = `${sound?.firstMs}`;
      if (sound && !found.has(key)) found.set(key, sound.answer);
    }
    const all = [...found.values()];
    // A reading that needs nothing more from the user is likelier than one that does.
    const whole = all.filter(({ date, year }) => date !== ANY_DATE && year !== ANY_YEAR);
    return (whole.length > 0 ? whole : all)
      .slice(0, MAX_OFFERS)
      .map((answer) => JSON.parse(JSON.stringify(answer)) as Answer);
  }

  #tried(answer: Answer): { answer: Answer; firstMs: number } | undefined {
    const { table } = this;
    const options = { zone: 'UTC', ...trying(table.options, answer) };
    try {
      const time = timeReader(table, { options });
      const times = time ? table.sample.map(time.read) : [];
      const timesMs = times.filter((each) => typeof each === 'number');
      const signs = stepsOf(timesMs).map(Math.sign);
      const isOrderly = [1, -1].some((way) => signs.filter((sign) => sign === way).length >= 0.9 * signs.length);
      const isSound = time && timesMs.length >= 0.9 * times.length && isOrderly && !faultOf(this, time, times, options);
      return isSound ? { answer, firstMs: timesMs[0] as number } : undefined;
    } catch (error) {
      if (!(error instanceof Question)) return undefined;
      if (error.topic === 'date' && !answer.date)
        return this.#tried({ ...answer, date: dateInName(table.name) ?? ANY_DATE });
      const isYearless = error.topic === 'year' && !answer.year && !dateInName(table.name);
      return isYearless ? this.#tried({ ...answer, year: yearInName(table.name) ?? ANY_YEAR }) : undefined;
    }
  }
}

export const repeatQuestion = (problem: string, columns: Column[]): Question =>
  new Question(
    'time',
    `${problem} If the file has no finer time, confirm it, and the first row of each time is kept.`,
    [{ time: columnNumbers(columns) }],
  );
