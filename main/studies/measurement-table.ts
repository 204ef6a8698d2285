import { Question, quoted } from '../../app/import/question';
import { columnLabel, type Column } from '../../app/import/table-options';
import { Tally } from '../../app/import/tally';
import { isPlausible } from '../../app/quantities';
import type { Setup } from '../../app/setup';
import type { SeeingMeasurement } from '../../app/studies/factor/measurement';
import { counted } from '../../app/studies/finding';
import {
  checkStudyFileSize,
  MAX_MEASUREMENTS,
  type FACTOR_COLUMNS,
  type FactorFileOptions,
} from '../../app/studies/options';
import { Table, type Row } from '../archive/table/table';
import { timeReader } from '../archive/table/times';
import { skipCaution, type FileData } from './file-data';

type Role = (typeof FACTOR_COLUMNS)[number];

const SUMMARY = /^((grand |sub)?totals?|sum|mean|average|median)\W*$/i;
const ARCSEC = /^(arc ?sec(ond)?s?|as|"|′′|'')$/i;
const withUnit = (unit: string, ...names: string[]) => [...names.map((name) => name + unit), ...names];
const HEADINGS: Record<Role, { names: string[]; unit: RegExp }> = {
  sigmaArcsec: {
    names: withUnit(
      'Arcsec',
      'sigma',
      'σ',
      'jitter',
      'seeing',
      'pointingJitter',
      'pointingRms',
      'jitterRms',
      'rmsJitter',
    ),
    unit: ARCSEC,
  },
  signalRatio: { names: ['signalRatio', 'fluxRatio', 'ratio'], unit: /^%$/ },
  phaseRmsDeg: { names: withUnit('Deg', 'phaseRms', 'rmsPhase', 'monitorRms', 'rms'), unit: /^(°|deg(rees?)?)$/i },
  pathRmsUm: { names: withUnit('Um', 'pathRms', 'rmsPath', 'monitorRms', 'rms'), unit: /^([uµμ]m|microns?)$/i },
  beamArcsec: { names: ['beamArcsec', 'beam'], unit: ARCSEC },
  band: { names: ['band', 'wavelengthMm'], unit: /^mm$/ },
};

function findColumns(table: Table, given: FactorFileOptions['columns'] = {}): Partial<Record<Role, Column>> {
  const found: Partial<Record<Role, Column>> = {};
  const roles = Object.keys(HEADINGS) as Role[];
  for (const role of roles) if (given[role] !== undefined) found[role] = table.column(given[role]);
  const isFree = (column: Column) => !Object.values(found).includes(column);
  const candidates = roles.flatMap((role) => {
    const column = table.find(...HEADINGS[role].names);
    return column && !found[role] ? { role, column } : [];
  });
  for (const { role, column } of candidates) {
    if (isFree(column) && (column.unit === '' || HEADINGS[role].unit.test(column.unit))) found[role] = column;
  }
  const odd = candidates.find(({ column }) => isFree(column));
  if (odd)
    throw new Question(
      'columns',
      `${odd.role} cannot be in ${quoted(odd.column.unit)}, as ${columnLabel(odd.column)} is.`,
    );
  if (!found.sigmaArcsec && !found.signalRatio)
    throw new Question('columns', 'No column is named sigmaArcsec or signalRatio.');
  return found;
}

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
): FileData<SeeingMeasurement[]> {
  const table = new Table(path, options);
  checkStudyFileSize('factor', table.file.sizeBytes);
  const columns = findColumns(table, options.columns);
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
      throw new Error(`The file has more than the limit of ${counted(MAX_MEASUREMENTS, 'measurement')}.`);
    }
  }
  const times = rowTimes(table, rows, !columns.phaseRmsDeg && !columns.pathRmsUm);

  const data = rows.map((row, index): SeeingMeasurement => {
    const read = (role: Exclude<Role, 'band'>): number | undefined => {
      const column = columns[role];
      const value = column ? table.number(row, column) : null;
      if (!column || value === null || value <= 0) return undefined;
      const isPercent = column.unit === '%' || row.cells[column.index]?.endsWith('%');
      const isSound = role === 'signalRatio' || role === 'beamArcsec' ? value < 1e4 : isPlausible(role, value);
      if (isSound) return isPercent ? value / 100 : value;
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
  return { data, simulated: table.simulated, cautions: skipped.list().map(skipCaution) };
}
