import { Question } from '../../app/import/question';
import { columnLabel, type Column } from '../../app/import/table-options';
import { MAX_SAMPLES, SERIES_KINDS, type SeriesKind, type TimeSeries } from '../../app/studies/allan/runs';
import { counted } from '../../app/studies/finding';
import { checkStudyFileSize, type AllanFileOptions } from '../../app/studies/options';
import { wordsOf } from '../archive/table/headings';
import { readSeries } from '../archive/table/series';
import { Table } from '../archive/table/table';
import { timeReader, type TimeReader } from '../archive/table/times';
import { skipCaution, type FileData } from './file-data';

const COUNTER = /^(#|n|i|no|id|idx|row|index|(sample|record|frame|tick|step|scan|dump)s?[ _]?(no|number|id|index)?)$/i;

/** A spreadsheet's dates are days since 1900. Taken as seconds, they would make b 86,400 times too large. */
function refuseDayCounts(table: Table, time: TimeReader): void {
  const [first = NaN, second = NaN] = table.sample.map((row) => Number(time.read(row)) / 1000).filter(Number.isFinite);
  if (first > 20_000 && first < 80_000 && Math.abs(second - first) < 0.005) {
    throw new Question('timeFormat', `The time ${first} could be elapsed seconds, mjd or spreadsheet days.`);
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
    'No column holds times or elapsed seconds; a file without them needs its sampling rate (--rate).',
  );
}

function valueColumn(table: Table, time: TimeReader | null, { columns = {} }: AllanFileOptions): [SeriesKind, Column] {
  const [chosen, another] = SERIES_KINDS.filter((kind) => columns[kind] !== undefined);
  if (another) throw new Error('Choose one column: a signal, a phase or a path.');
  if (chosen) return [chosen, table.column(columns[chosen] ?? '')];
  const numeric = table.columns.filter(
    (column) =>
      !time?.columns.some(({ index }) => index === column.index) &&
      !COUNTER.test(column.name) &&
      table.sample.some((row) => Number.isFinite(table.number(row, column))),
  );
  const named = [table.find('signal', 'flux'), table.find('phaseDeg', 'phase'), table.find('pathUm', 'path')];
  const column = named.find((found) => found && numeric.includes(found)) ?? (numeric.length === 1 ? numeric[0] : null);
  if (!column) {
    const choices = numeric.slice(0, 8).map(columnLabel).join(' or ');
    throw new Question('columns', choices ? `The signal could be ${choices}.` : 'No column holds a signal.');
  }
  const words = wordsOf(`${column.name} ${column.unit.replace('°', 'deg')}`);
  if (words.includes('rms'))
    throw new Question('columns', `An rms, as in ${columnLabel(column)}, is not a signal or raw phase.`);
  if (!words.includes('phase')) return [words.includes('path') ? 'pathUm' : 'signal', column];
  if (words.some((word) => /^deg(rees?)?$/.test(word))) return ['phaseDeg', column];
  throw new Question('columns', `Phase is unwrapped in degrees, which ${columnLabel(column)} may not be in.`);
}

/** A stare or raw phase: times, elapsed seconds or a given rate, and one column of values. */
export function readTimeSeries(path: string, options: AllanFileOptions): FileData<TimeSeries> {
  const { table, time } = openTimed(path, options);
  const [kind, column] = valueColumn(table, time, options);
  const {
    timesMs,
    values: [cells = []],
    skipped,
  } = readSeries(table, [column], time);
  if (cells.length > MAX_SAMPLES)
    throw new Error(`The file has more than the limit of ${counted(MAX_SAMPLES, 'sample')}.`);
  if (cells.length === 0) throw new Question('time', `No row can be used: ${skipped[0]?.reason ?? 'there are none'}.`);
  const isPresent = (_: number, row: number) => !Number.isNaN(cells[row]);
  const timeS = (row: number) => (time ? (timesMs[row] ?? NaN) / 1000 : row / (options.rateHz ?? NaN));
  const timesS = Float64Array.from(cells, (_, row) => timeS(row)).filter(isPresent);
  const data = { kind, timesS, values: Float64Array.from(cells).filter(isPresent) };
  return { data, simulated: table.simulated, cautions: skipped.map(skipCaution) };
}
