import { significant } from '../../app/common/format';
import { Question, quoted } from '../../app/import/question';
import { columnLabel, type Column } from '../../app/import/table-options';
import { unitNamed } from '../../app/import/units';
import { QUANTITIES } from '../../app/quantities/table';
import { SERIES_KINDS, type SeriesKind, type TimeSeries } from '../../app/studies/allan/runs';
import { checkStudyFileSize, type AllanFileOptions } from '../../app/studies/options';
import { wordsOf } from '../table/headings';
import { readSeries } from '../table/series';
import { convertedValue, statedUnit, unitInCells } from '../table/stated-unit';
import { Table, type Row } from '../table/table';
import { timeColumns } from '../table/time-columns';
import { timeReader, type TimeReader } from '../table/times';
import { skipCaution, type FileData } from './file-data';

const COUNTER = /^(#|n|i|no|id|idx|row|index|(sample|record|frame|tick|step|scan|dump)s?[ _]?(no|number|id|index)?)$/i;

/** A spreadsheet's dates are days since 1900. Taken as seconds, they would make b 86,400 times too large. */
function refuseDayCounts(table: Table, time: TimeReader): void {
  const [first = NaN, second = NaN] = table.sample.map((row) => Number(time.read(row)) / 1000).filter(Number.isFinite);
  if (first > 20_000 && first < 80_000 && Math.abs(second - first) < 0.005) {
    throw new Question(
      'timeFormat',
      `The time ${first} could be elapsed seconds, mjd or spreadsheet days.`,
      (['spreadsheet', 'elapsed'] as const).map((timeFormat) => ({ timeFormat })),
    );
  }
}

function openTimed(path: string, given: AllanFileOptions): { table: Table; time: TimeReader | null } {
  // Only the intervals matter, so times without a zone need none.
  const options = { ...given, zone: given.zone ?? 'UTC' };
  const table = new Table(path, options);
  checkStudyFileSize('allan', table.file.sizeBytes);
  if (options.rateHz !== undefined) return { table, time: null };
  const time = timeReader(table, { allowElapsed: true });
  if (time?.format === 'elapsed' && !options.timeFormat) refuseDayCounts(table, time);
  if (time) return { table, time };
  const [first, second] = table.columns;
  const values = table.sample.map((row) => (first ? (table.number(row, first) ?? NaN) : NaN));
  const steps = values.slice(1).map((value, index) => Math.sign(value - (values[index] ?? NaN)));
  const runsOneWay = Math.min(...[1, -1].map((way) => steps.filter((step) => step === way).length)) < steps.length / 10;
  if (second && runsOneWay && !COUNTER.test(first?.name ?? '')) return openTimed(path, { ...options, time: '1' });
  throw new Question(
    'time',
    'No column holds times or elapsed seconds; a file without them needs its sampling rate (--rate).' +
      table.startLimit,
  );
}

function kindOf({ name }: Column): SeriesKind {
  const words = wordsOf(name);
  return words.includes('phase') ? 'phaseDeg' : words.includes('path') ? 'pathUm' : 'signal';
}

function valueColumn(
  table: Table,
  time: TimeReader | null,
  { columns = {}, units = {} }: AllanFileOptions,
): [SeriesKind, Column] {
  const [chosen, another] = SERIES_KINDS.filter((kind) => columns[kind] !== undefined);
  if (another) throw new Error('Choose one column: a signal, a phase or a path.');
  if (chosen) return [chosen, table.column(columns[chosen] ?? '')];
  // With a rate, times that the file does have are still no signal.
  const times = time?.columns ?? (table.columns.length > 1 ? timeColumns(table, table.options, true) : []);
  const numeric = table.columns.filter(
    (column) =>
      !times.includes(column) &&
      !COUNTER.test(column.name) &&
      table.sample.some((row) => Number.isFinite(table.numberWithUnit(row, column).value)),
  );
  const named = [
    table.find('signal', 'flux'),
    table.find('phaseDeg', 'phase', 'phaseRad'),
    table.find('pathUm', 'path', 'pathMm'),
  ];
  const column = named.find((found) => found && numeric.includes(found)) ?? (numeric.length === 1 ? numeric[0] : null);
  if (!column) {
    const choices = numeric.slice(0, 8).map(columnLabel).join(' or ');
    throw new Question(
      'columns',
      choices ? `The signal could be ${choices}.` : 'No column holds a signal.',
      numeric.slice(0, 8).map((each) => ({ columns: { [kindOf(each)]: String(each.index + 1) } })),
    );
  }
  const words = wordsOf(column.name);
  if (words.includes('rms'))
    throw new Question('columns', `An rms, as in ${columnLabel(column)}, is not a signal or raw phase.`);
  const kind = kindOf(column);
  if (kind !== 'phaseDeg' || units.phaseDeg || statedUnit(table, kind, column)) return [kind, column];
  const answers = QUANTITIES.phaseDeg.units.map(({ name }) => ({ units: { phaseDeg: name } }));
  throw new Question('units', `The phase in ${columnLabel(column)} could be in degrees or radians.`, answers);
}

/** Reads a column in the unit that its kind is studied in. A phase that is stated as a length is a path. */
function inOwnUnit(
  table: Table,
  kind: SeriesKind,
  column: Column,
  chosen: string | undefined,
): [SeriesKind, (row: Row) => number | null] {
  if (kind === 'signal') {
    const usual = unitInCells(table, column);
    if (!usual) return [kind, (row) => table.number(row, column)];
    return [
      kind,
      (row) => {
        const { value, unit } = table.numberWithUnit(row, column);
        return unit === usual || value === null ? value : NaN;
      },
    ];
  }
  const written = chosen ?? statedUnit(table, kind, column);
  for (const quantity of [kind, 'phaseDeg', 'pathUm'] as const) {
    const unit = written ? unitNamed(quantity, written) : QUANTITIES[quantity].units[0];
    if (unit) return [quantity, (row) => convertedValue(table, row, column, quantity, unit)];
  }
  throw new Question('units', `${kind} cannot be in ${quoted(written)}, as ${columnLabel(column)} is.`);
}

/** Samples that share a stamp are averaged, which hides whatever is faster than the stamps. */
function coarseStampCautions(timesMs: number[]): string[] {
  const starts = timesMs.flatMap((timeMs, at) => (timeMs === timesMs[at - 1] ? [] : at));
  if (starts.length >= timesMs.length / 1.5) return [];
  // The first and last stamps may have only some of their samples.
  const [from = 0, to = 0] = starts.length > 2 ? [starts[1], starts.at(-1)] : starts;
  const rateHz = (1000 * (to - from)) / Math.abs((timesMs[to] ?? NaN) - (timesMs[from] ?? NaN));
  const rate = Number.isFinite(rateHz) ? Number(significant(rateHz, 3)) : 'HZ';
  return [
    `Several samples share each time, so faster changes are lost. If they are evenly spaced, give their rate (--rate ${rate}).`,
  ];
}

/** A stare or raw phase: times, elapsed seconds or a given rate, and one column of values. */
export function readTimeSeries(path: string, options: AllanFileOptions): FileData<TimeSeries> {
  const { table, time } = openTimed(path, options);
  const [named, column] = valueColumn(table, time, options);
  const [kind, numberOf] = inOwnUnit(table, named, column, options.units?.[named]);
  const {
    timesMs,
    values: [cells = []],
    skipped,
  } = readSeries(table, [column], time, numberOf);
  if (cells.length === 0) throw new Question('time', `No row can be used: ${skipped[0]?.reason ?? 'there are none'}.`);
  const isPresent = (_: number, row: number) => !Number.isNaN(cells[row]);
  const timeS = (row: number) => (time ? (timesMs[row] ?? NaN) / 1000 : row / (options.rateHz ?? NaN));
  const timesS = Float64Array.from(cells, (_, row) => timeS(row)).filter(isPresent);
  const data = { kind, timesS, values: Float64Array.from(cells).filter(isPresent) };
  return { data, simulated: table.simulated, cautions: [...skipped.map(skipCaution), ...coarseStampCautions(timesMs)] };
}
