import { Question, quoted } from '../../app/import/question';
import { columnLabel } from '../../app/import/table-options';
import { Tally } from '../../app/import/tally';
import { isPlausible } from '../../app/quantities/values';
import type { Setup } from '../../app/sky/setup';
import { countOf } from '../../app/studies/conclusion';
import type { SeeingMeasurement } from '../../app/studies/factor/measurement';
import { checkStudyFileSize, MAX_MEASUREMENTS, type FactorFileOptions } from '../../app/studies/options';
import { TimeCheck } from '../import/time-check';
import { Table, type Row } from '../table/table';
import { timeReader } from '../table/times';
import { skipCaution, type FileData } from './file-data';
import { findColumns, type Role } from './measurement-columns';
import { columnReaders } from './measurement-units';

const SUMMARY = /^((grand |sub)?totals?|sum|mean|average|median)\W*$/i;

function beamOfBand(name: string, { bands }: Setup): number {
  const band =
    bands.find((one) => one.name.replace(/\s/g, '').toLowerCase() === name.replace(/\s/g, '').toLowerCase()) ??
    bands.find((one) => one.wavelengthMm === Number(name.replace(',', '.').replace(/\s*mm$/i, '')));
  if (band) return band.beamArcsec;
  throw new Error(`There is no band ${quoted(name)}: the settings have ${bands.map((one) => one.name).join(', ')}.`);
}

/** Where the file has its own rms, times only label the rows, so no question is asked about them. */
function rowTimes(table: Table, rows: Row[], areNeeded: boolean): (number | string)[] {
  try {
    const time = timeReader(table);
    if (time) return rows.map((row) => time.read(row));
    throw new Question('columns', 'The file needs a phaseRmsDeg column, or times to find the rms in the archive by.');
  } catch (error) {
    if (areNeeded || table.options.time || table.options.zone || !(error instanceof Question)) throw error;
    return [];
  }
}

export function readMeasurements(
  path: string,
  options: FactorFileOptions,
  setup: Setup,
  name?: string,
  nowMs = Date.now(),
): FileData<SeeingMeasurement[]> {
  const table = new Table(path, options, name);
  checkStudyFileSize('factor', table.file.sizeBytes);
  const columns = findColumns(table, options);
  const { readers, cautions } = columnReaders(table, columns, options, setup.conversion.umPerDegree);
  const usualBeam = options.band === undefined ? undefined : beamOfBand(options.band, setup);
  if (columns.signalRatio && !(columns.beamArcsec ?? columns.band ?? usualBeam)) {
    throw new Error('A signal ratio needs its band: add a band or beamArcsec column, or choose one (--band).');
  }
  const skipped = new Tally();
  const rows: Row[] = [];
  for (const row of table.rows()) {
    if (row.fault) skipped.add(row.fault, row.line);
    else if (SUMMARY.test(row.cells[0] ?? '')) skipped.add('a row of totals', row.line);
    else if (rows.push(row) > MAX_MEASUREMENTS) {
      throw new Error(`The file has more than the limit of ${countOf(MAX_MEASUREMENTS, 'measurement')}.`);
    }
  }
  const needsTimes = !columns.phaseRmsDeg && !columns.pathRmsUm;
  const times = rowTimes(table, rows, needsTimes);
  const repeats =
    needsTimes && new TimeCheck(table, Object.values(columns).filter(Boolean), nowMs).verify({ keepsRepeats: true });
  if (repeats) cautions.push(`${repeats} Rows that share a time are paired with the same rms.`);

  const data = rows.map((row, index): SeeingMeasurement => {
    const read = (role: Exclude<Role, 'band'>): number | undefined => {
      const column = columns[role];
      const value = readers[role]?.(row) ?? null;
      if (!column || value === null || value <= 0) return undefined;
      const isSound = role === 'signalRatio' || role === 'beamArcsec' ? value < 1e4 : isPlausible(role, value);
      if (isSound) return value;
      skipped.add(`not a possible value in ${columnLabel(column)}`, row.line);
      return undefined;
    };
    const [time, pathRmsUm, signalRatio] = [times[index], read('pathRmsUm'), read('signalRatio')];
    const band = signalRatio && columns.band && row.cells[columns.band.index];
    return {
      timeMs: typeof time === 'number' ? time : undefined,
      sigmaArcsec: read('sigmaArcsec'),
      signalRatio,
      beamArcsec: read('beamArcsec') ?? (band ? beamOfBand(band, setup) : usualBeam),
      phaseRmsDeg: read('phaseRmsDeg') ?? (pathRmsUm && pathRmsUm / setup.conversion.umPerDegree),
      unpaired: typeof time === 'string' ? time : undefined,
    };
  });
  return { data, simulated: table.simulated, cautions: [...skipped.list().map(skipCaution), ...cautions] };
}
