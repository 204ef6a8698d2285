// Finds the columns of a file of seeing measurements.
import { Question } from '../../app/import/question';
import type { Column } from '../../app/import/table-options';
import { unitNamed } from '../../app/import/units';
import type { FACTOR_COLUMNS, FactorFileOptions } from '../../app/studies/options';
import { statedUnit } from '../table/stated-unit';
import type { Table } from '../table/table';

export type Role = (typeof FACTOR_COLUMNS)[number];
export type Columns = Partial<Record<Role, Column>>;

const withUnits = (units: string[], ...names: string[]) =>
  [...units, ''].flatMap((unit) => names.map((name) => name + unit));
const HEADINGS: Record<Role, string[]> = {
  sigmaArcsec: withUnits(
    ['Arcsec'],
    'sigma',
    'σ',
    'jitter',
    'seeing',
    'pointingJitter',
    'pointingRms',
    'jitterRms',
    'rmsJitter',
  ),
  signalRatio: withUnits(['Pct', 'Percent'], 'signalRatio', 'fluxRatio', 'ratio'),
  phaseRmsDeg: withUnits(['Deg', 'Rad'], 'phaseRms', 'rmsPhase', 'monitorRms', 'rms'),
  pathRmsUm: withUnits(['Um', 'Mm'], 'pathRms', 'rmsPath', 'monitorRms', 'rms'),
  beamArcsec: ['beamArcsec', 'beam'],
  band: ['band', 'wavelengthMm'],
};
export const RMS = ['phaseRmsDeg', 'pathRmsUm'] as const;

export function findColumns(table: Table, { columns: given = {}, units = {} }: FactorFileOptions): Columns {
  const found: Columns = {};
  const roles = Object.keys(HEADINGS) as Role[];
  for (const role of roles) if (given[role] !== undefined) found[role] = table.column(given[role]);
  for (const role of roles) {
    const column = table.find(...HEADINGS[role]);
    const isOverridden = RMS.some((rms) => rms === role) && RMS.some((rms) => given[rms]);
    if (column && !isOverridden && !Object.values(found).includes(column)) found[role] ??= column;
  }
  // The unit says whether an rms is of phase or of path.
  for (const [role, other] of [RMS, [RMS[1], RMS[0]]] as const) {
    const column = found[role];
    const unit = column && (units[role] ?? (given[role] ? undefined : units[other]) ?? statedUnit(table, role, column));
    if (unit && unitNamed(other, unit) && !found[other]) [found[other], found[role]] = [column, undefined];
  }
  if (!found.sigmaArcsec && !found.signalRatio)
    throw new Question('columns', 'No column is named sigmaArcsec or signalRatio.');
  return found;
}
