// Reads each column of a file of seeing measurements in the unit that the study works in.
import type { Answer } from '../../app/import/answers';
import { Question, quoted } from '../../app/import/question';
import { columnLabel, type Column } from '../../app/import/table-options';
import { unitLabel, unitNamed } from '../../app/import/units';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import type { Unit } from '../../app/quantities/unit-lists';
import type { FactorFileOptions } from '../../app/studies/options';
import { convertedValue, statedUnit, unitInCells } from '../table/stated-unit';
import type { Row, Table } from '../table/table';
import { RMS, type Columns, type Role } from './measurement-columns';

type Reader = (row: Row) => number | null;

/** Units of angle that pointing programs write, in arcsec. */
const OTHER_ANGLES: [RegExp, number][] = [
  [/^(as|arc ?sec(ond)?s?)$/i, 1],
  [/^(mas|milliarcsec(ond)?s?)$/i, 1e-3],
  [/^(arc ?min(ute)?s?|['′])$/i, 60],
  [/^(°|deg(rees?)?)$/i, 3600],
  [/^[uµμ]rad$/i, 0.206265],
  [/^rad(ians?)?$/i, 206_265],
];

/** No monitor and dish give fewer or more arcsec per degree than these. */
const [LEAST_FACTOR, MOST_FACTOR] = [0.05, 5];

function medianOf(table: Table, read: Reader | undefined): number {
  const values = table.sample.map((row) => read?.(row) ?? NaN).filter((value) => value > 0);
  return values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;
}

function unitIn(table: Table, role: Role, quantity: Quantity, column: Column, chosen: string | undefined): Unit {
  const lastWord = /[ _](mas|arcmin)$/i.exec(column.name)?.[1];
  const written = chosen ?? lastWord ?? statedUnit(table, quantity, column);
  const unit = written ? unitNamed(quantity, written) : QUANTITIES[quantity].units[0];
  if (unit) return unit;
  const arcsec = quantity === 'sigmaArcsec' && OTHER_ANGLES.find(([pattern]) => pattern.test(written))?.[1];
  if (arcsec) return { name: written, spellings: [], convert: (value) => value * arcsec };
  throw new Question('units', `${role} cannot be in ${quoted(written)}, as ${columnLabel(column)} is.`);
}

function ratioReader(table: Table, column: Column, chosen: string | undefined, cautions: string[]): Reader {
  const written = chosen ?? (column.unit || /(%|pct|percent)$/i.exec(column.name)?.[0]);
  const unit = written && unitNamed('humidityPct', written)?.name;
  if (written && !unit)
    throw new Question('units', `signalRatio cannot be in ${quoted(written)}, as ${columnLabel(column)} is.`);
  const usual = medianOf(table, (row) => table.number(row, column));
  const isInferred = !written && !unitInCells(table, column) && usual > 5 && usual < 150;
  if (isInferred) cautions.push(`Ratios such as ${usual} in ${columnLabel(column)} are taken as percentages.`);
  return (row) => {
    const value = table.number(row, column);
    const isPercent = row.cells[column.index]?.endsWith('%') || isInferred || unit === '%';
    return value !== null && isPercent ? value / 100 : value;
  };
}

/** An rms whose heading says neither phase nor path is in degrees only if its values suit that. */
function checkDegrees(column: Column, rms: number, sigmaArcsec: number, umPerDegree: number): void {
  const suits = (degrees: number) =>
    Number.isNaN(sigmaArcsec)
      ? !(degrees < 0.2 || degrees > 20)
      : !(sigmaArcsec / degrees < LEAST_FACTOR || sigmaArcsec / degrees > MOST_FACTOR);
  if (suits(rms)) return;
  const answers = RMS.flatMap((role): Answer[] =>
    QUANTITIES[role].units
      .filter(({ convert }) => suits(convert(rms) / (role === 'pathRmsUm' ? umPerDegree : 1)))
      .map(({ name }) => ({ columns: { [role]: String(column.index + 1) }, units: { [role]: name } })),
  );
  const others = answers.flatMap(({ units = {} }) => Object.values(units).map((name = '') => unitLabel(name)));
  const doubt = `values such as ${rms} do not look like degrees${others[0] ? `, but may be in ${others.join(' or ')}` : ''}`;
  throw new Question('units', `No unit is given for ${columnLabel(column)}, and ${doubt}.`, answers);
}

/** For each numeric column, a function from a row to its value in the unit that its role names. */
export function columnReaders(table: Table, columns: Columns, options: FactorFileOptions, umPerDegree: number) {
  const { units = {} } = options;
  const readers: Partial<Record<Role, Reader>> = {};
  const cautions: string[] = [];
  for (const role of ['sigmaArcsec', 'beamArcsec', ...RMS] as const) {
    const column = columns[role];
    if (!column) continue;
    const quantity = role === 'beamArcsec' ? 'sigmaArcsec' : role;
    const chosen = units[role] ?? RMS.map((rms) => units[rms]).find((unit) => unit && unitNamed(quantity, unit));
    const unit = unitIn(table, role, quantity, column, chosen);
    readers[role] = (row) => convertedValue(table, row, column, quantity, unit);
  }
  if (columns.signalRatio) readers.signalRatio = ratioReader(table, columns.signalRatio, units.signalRatio, cautions);
  const rms = columns.phaseRmsDeg;
  if (rms && !units.phaseRmsDeg && !options.columns?.phaseRmsDeg && !statedUnit(table, 'phaseRmsDeg', rms)) {
    checkDegrees(rms, medianOf(table, readers.phaseRmsDeg), medianOf(table, readers.sigmaArcsec), umPerDegree);
    if (!/phase/i.test(rms.name)) cautions.push(`No unit is given for ${columnLabel(rms)}: it is taken to be degrees.`);
  }
  return { readers, cautions };
}
