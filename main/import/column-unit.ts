// Settles the unit of a column that gives a quantity, or asks for it.
import { NO_COLUMN } from '../../app/import/options';
import { Question, quoted } from '../../app/import/question';
import { columnLabel, type Column } from '../../app/import/table-options';
import { unitLabel, unitNamed } from '../../app/import/units';
import { QUANTITIES, type Quantity } from '../../app/quantities/table';
import type { Unit } from '../../app/quantities/unit-lists';
import { isPlausible, nounOf } from '../../app/quantities/values';
import { most } from '../table/layout';
import { statedUnit } from '../table/stated-unit';
import type { Table } from '../table/table';
import { isSeeing } from './column-names';

const positiveValues = (table: Table, column: Column) =>
  table.sample.map((row) => table.numberWithUnit(row, column).value ?? NaN).filter((value) => value > 0);

/** No room is at 50 °C, so a station that logs one is set to °F. */
function isInFahrenheit(table: Table): boolean {
  const indoor = table.columns.find(({ name }) =>
    /^(in(side|door)?[ _]?temp(erature)?|temp(erature)?[ _]?in(side|door)?)$/i.test(name),
  );
  return indoor !== undefined && most(positiveValues(table, indoor), (value) => value > 50 && value < 100);
}

function misfit(quantity: Quantity, column: Column, written: string, isChosen: boolean): Question {
  const { label, units } = QUANTITIES[quantity];
  const known = `${label} (${quantity}) can be in ${units.map(({ name }) => name).join(', ')}.`;
  const problem = `The unit ${quoted(written)} of ${columnLabel(column)} does not fit. ${known}`;
  if (isChosen) return new Question('units', problem);
  const other = (['pathRmsUm', 'phaseRmsDeg', 'sigmaArcsec'] as const).find((name) => unitNamed(name, written));
  if (!other || !isSeeing(quantity)) {
    return new Question('units', `${problem} Leave it out, or give its unit if the heading is wrong.`, [
      { columns: { [quantity]: NO_COLUMN } },
    ]);
  }
  const instead = QUANTITIES[quantity].above < 0 && other !== 'sigmaArcsec' ? other.replace('Rms', '') : other;
  return new Question('units', `${problem} Choose it as ${instead} instead.`, [
    { columns: { [instead]: String(column.index + 1) } },
  ]);
}

export function unitOf(table: Table, quantity: Quantity, column: Column, chosen: string | undefined): Unit {
  const { units, incidental } = QUANTITIES[quantity];
  const written = chosen ?? statedUnit(table, quantity, column);
  const assumed = quantity === 'temperatureC' && isInFahrenheit(table) ? unitNamed(quantity, 'F') : units[0];
  const unit = written ? unitNamed(quantity, written) : assumed;
  if (!unit) throw misfit(quantity, column, written, chosen !== undefined);
  if (written || unit !== units[0]) return unit;

  const values = positiveValues(table, column);
  const ask = (problem: string, choices: Unit[]) =>
    new Question(
      'units',
      problem,
      choices.map(({ name }) => ({ units: { [quantity]: name } })),
    );
  if (incidental)
    throw ask(
      `No unit is given for ${columnLabel(column)}.`,
      units.filter(({ name }) => name === 'mph' || !isInFahrenheit(table)),
    );
  const areFractions = values.every((value) => value <= 1.1) && values.some((value) => value < 1);
  if (quantity === 'humidityPct' && areFractions) {
    throw ask(`In ${columnLabel(column)}, ${values[0]} may be a fraction.`, [...units].reverse());
  }
  const fits = (other: Unit) => most(values, (value) => isPlausible(quantity, other.convert(value)));
  // Air above 45 °C is far less likely than a log in °F.
  const isDoubtful = quantity === 'temperatureC' ? most(values, (value) => value > 45) : !fits(unit);
  if (isDoubtful && !isSeeing(quantity) && units.some(fits)) {
    const problem = `Values such as ${values[0]} in ${columnLabel(column)} do not look like ${unitLabel(unit.name)}`;
    const others = units.filter((other) => other !== unit && fits(other));
    throw ask(`${problem}, as a ${nounOf(quantity)}.`, others.length > 0 ? others : [unit]);
  }
  return unit;
}
