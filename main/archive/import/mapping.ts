import { NO_COLUMN, type ImportOptions } from '../../../app/import/options';
import { Question, quoted } from '../../../app/import/question';
import type { Source } from '../../../app/import/summary';
import { columnLabel, type Column } from '../../../app/import/table-options';
import { unitLabel, unitNamed, type Unit } from '../../../app/import/units';
import { UNITS } from '../../../app/instruments/units';
import { isPlausible, QUANTITIES, QUANTITY_NAMES, type Quantity } from '../../../app/quantities';
import { bareName, nameKey, wordsOf } from '../table/headings';
import { most } from '../table/layout';
import type { Table } from '../table/table';

export interface Mapping {
  quantity: Quantity;
  column: Column;
  unit: Unit;
  /** Neither the file nor the user named the unit. */
  isUnitAssumed: boolean;
}

export function sourceOf(quantity: Quantity, { index, name }: Column, unit: string): Source {
  return { quantity, column: index + 1, heading: name, unit };
}

/** Headings, less their unit and any word for "average". Extremes, errors and indoor sensors match none. */
const STEMS: Record<Quantity, RegExp> = {
  phaseDeg: /^(raw)?phase$/,
  pathUm: /^(raw)?path(length)?$/,
  phaseRmsDeg: /^(sky|phase)?rms(phase)?$/,
  pathRmsUm: /^(sky|path|phase)?rms(path|phase)?(length)?$/,
  sigmaArcsec: /^(sigma|σ|seeing|seeingsigma)$/,
  humidityPct: /^(air|out(side|door)?|ext|ambient)?(rh|rel(ative)?hum(id(ity)?)?|hum(id(ity)?)?)(out|air)?$/,
  temperatureC: /^((air|out(side|door)?|ext|ambient)?temp(erature)?(out|air)?|airt|tair|tamb|ta)$/,
  pressureHpa: /^((air|atm(ospheric)?|baro(metric)?|station)?pres(s(ure)?)?|baro(meter)?|bp)$/,
  tau225: /^(cso|wvm|zenith)?(tau|τ|opacity)(cso)?$/,
};

const AVERAGE = /^(avg|ave|average|mean|smp)$/;
const SEEING: Quantity[] = ['phaseDeg', 'pathUm', 'phaseRmsDeg', 'pathRmsUm', 'sigmaArcsec'];

const headingWords = ({ name }: Column) =>
  wordsOf(bareName(name).replace('%', ' pct')).filter((word) => !AVERAGE.test(word));

/** The unit that follows the quantity's stem in a heading, '' if none does, and undefined if the stem is not there. */
function suffixOf(quantity: Quantity, column: Column): string | undefined {
  const key = nameKey(headingWords(column).join(''));
  for (let end = key.length; end > 0; end--) {
    const suffix = key.slice(end);
    if (STEMS[quantity].test(key.slice(0, end)) && (!suffix || unitNamed(quantity, suffix))) return suffix;
  }
  return undefined;
}

function statedUnit(quantity: Quantity, column: Column): string {
  const [, ...later] = headingWords(column);
  const lastWord = later.slice(-1).find((word) => QUANTITY_NAMES.some((other) => unitNamed(other, word)));
  return column.unit || (suffixOf(quantity, column) ?? lastWord ?? '');
}

function isNamedFor(quantity: Quantity, column: Column): boolean {
  if (suffixOf(quantity, column) === undefined) return false;
  if (!SEEING.includes(quantity) || quantity === 'sigmaArcsec') return true;
  // "rms" alone does not say whether it is of phase or of path; its unit does.
  const stated = statedUnit(quantity, column);
  return stated ? unitNamed(quantity, stated) !== undefined : column.name.toLowerCase().includes(quantity.slice(0, 4));
}

function detectedColumn(quantity: Quantity, free: Column[]): Column | undefined {
  const candidates = free.filter((column) => isNamedFor(quantity, column));
  const exact = candidates.filter(({ name }) => nameKey(name) === nameKey(quantity));
  const [column, other] = exact.length > 0 ? exact : candidates;
  if (!other) return column;
  const choices = candidates.map(columnLabel).join(' or ');
  throw new Question('columns', `${QUANTITIES[quantity].label} (${quantity}) could be ${choices}.`);
}

function unitOf(table: Table, quantity: Quantity, column: Column, chosen: string | undefined): Unit {
  const written = chosen ?? statedUnit(quantity, column);
  const { label } = QUANTITIES[quantity];
  const ask = (problem: string) =>
    new Question(
      'units',
      `${problem} ${label} (${quantity}) can be in ${UNITS[quantity].map((u) => u.name).join(', ')}.`,
    );
  const unit = written ? unitNamed(quantity, written) : UNITS[quantity][0];
  if (!unit) throw ask(`The unit ${quoted(written)} of ${columnLabel(column)} does not fit.`);
  if (written) return unit;

  const values = table.sample.map((row) => table.number(row, column) ?? NaN).filter((value) => value > 0);
  const areFractions = values.every((value) => value <= 1.1) && values.some((value) => value < 1);
  if (quantity === 'humidityPct' && areFractions)
    throw ask(`In ${columnLabel(column)}, ${values[0]} may be a fraction.`);
  const fits = (other: Unit) => most(values, (value) => isPlausible(quantity, other.convert(value)));
  // Air above 45 °C is far less likely than a log in °F.
  const isDoubtful = quantity === 'temperatureC' ? most(values, (value) => value > 45) : !fits(unit);
  if (isDoubtful && !SEEING.includes(quantity) && UNITS[quantity].some(fits)) {
    throw ask(`Values such as ${values[0]} in ${columnLabel(column)} do not look like ${unitLabel(unit.name)}.`);
  }
  return unit;
}

/** Which column gives which quantity. One that cannot be settled goes to `onQuestion`, and is left out. */
export function mappingsOf(
  table: Table,
  timeColumns: Column[],
  { columns = {}, units = {} }: ImportOptions,
  onQuestion: (question: Question, unsettled?: Source) => void,
): Mapping[] {
  const chosen = QUANTITY_NAMES.filter((quantity) => columns[quantity] && columns[quantity] !== NO_COLUMN);
  // A detected σ would override the rms column that the user asked for.
  const isOverridden = (quantity: Quantity) => SEEING.includes(quantity) && chosen.some((q) => SEEING.includes(q));
  const open = QUANTITY_NAMES.filter((quantity) => !columns[quantity] && !isOverridden(quantity));
  const taken = new Set(timeColumns);

  return [...chosen, ...open].flatMap((quantity) => {
    let column: Column | undefined;
    try {
      const reference = columns[quantity];
      const free = table.columns.filter((other) => !taken.has(other));
      column = reference ? table.column(reference) : detectedColumn(quantity, free);
      if (!column) return [];
      if (taken.has(column)) {
        throw new Question('columns', `${quantity} cannot come from ${columnLabel(column)}, which is already in use.`);
      }
      taken.add(column);
      const unit = unitOf(table, quantity, column, units[quantity]);
      return { quantity, column, unit, isUnitAssumed: !reference && !units[quantity] && !statedUnit(quantity, column) };
    } catch (error) {
      if (!(error instanceof Question)) throw error;
      onQuestion(error, column && error.topic === 'units' ? sourceOf(quantity, column, '') : undefined);
      return [];
    }
  });
}
