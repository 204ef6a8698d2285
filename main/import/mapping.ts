import { NO_COLUMN, type ImportOptions } from '../../app/import/options';
import { Question } from '../../app/import/question';
import type { Source } from '../../app/import/summary';
import { columnLabel, type Column } from '../../app/import/table-options';
import { QUANTITIES, QUANTITY_NAMES, type Quantity } from '../../app/quantities/table';
import type { Unit } from '../../app/quantities/unit-lists';
import { nounOf } from '../../app/quantities/values';
import { wordsOf } from '../table/headings';
import { statedUnit } from '../table/stated-unit';
import type { Table } from '../table/table';
import { stampColumns } from '../table/time-columns';
import { isSeeing, looselyNamed, plainlyNamed } from './column-names';
import { unitOf } from './column-unit';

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

function onlyColumn(quantity: Quantity, candidates: Column[]): Column | undefined {
  if (candidates.length < 2) return candidates[0];
  const choices = candidates.map(columnLabel).join(' or ');
  const answers = candidates.map(({ index }) => ({ columns: { [quantity]: String(index + 1) } }));
  throw new Question('columns', `${QUANTITIES[quantity].label} (${quantity}) could be ${choices}.`, answers);
}

/** The column that all the fields of a long table share would mix them. */
function chosenColumn(table: Table, quantity: Quantity, reference: string): Column {
  const column = table.column(reference);
  const fields = column === table.longForm?.value ? table.longForm.columns : [];
  const named = plainlyNamed(table, quantity, fields);
  return onlyColumn(quantity, named.length > 0 ? named : fields) ?? column;
}

/** Which column gives which quantity. One that cannot be settled goes to `onQuestion`, and is left out. */
export function mappingsOf(
  table: Table,
  timeColumns: Column[],
  { columns = {}, units = {} }: ImportOptions,
  onQuestion: (question: Question, unsettled?: Source) => void,
  onLeftOut: (note: string) => void,
): Mapping[] {
  const chosen = QUANTITY_NAMES.filter((quantity) => columns[quantity] && columns[quantity] !== NO_COLUMN);
  // A detected σ would override the rms column that the user asked for.
  const isOverridden = (quantity: Quantity) => isSeeing(quantity) && chosen.some(isSeeing);
  const open = QUANTITY_NAMES.filter((quantity) => !columns[quantity] && !isOverridden(quantity));
  const hasPlainSeeing = open.some(
    (quantity) => isSeeing(quantity) && plainlyNamed(table, quantity, table.columns).length > 0,
  );
  const timeWords = [...timeColumns, ...stampColumns(table)].flatMap(({ name }) => wordsOf(name));
  const taken = new Set(timeColumns);

  return [...chosen, ...open].flatMap((quantity) => {
    let column: Column | undefined;
    let isLoose = false;
    try {
      const reference = columns[quantity];
      const free = table.columns.filter((other) => !taken.has(other));
      column = reference
        ? chosenColumn(table, quantity, reference)
        : onlyColumn(quantity, plainlyNamed(table, quantity, free));
      // A heading that says more than the quantity is never asked about: in doubt, it is listed as unused.
      isLoose = !column && !(isSeeing(quantity) && hasPlainSeeing);
      if (isLoose) column = onlyColumn(quantity, looselyNamed(table, quantity, free, timeWords));
      if (!column) return [];
      if (taken.has(column)) {
        throw new Question('columns', `${quantity} cannot come from ${columnLabel(column)}, which is already in use.`);
      }
      taken.add(column);
      const unit = unitOf(table, quantity, column, units[quantity]);
      const isAssumed = !reference || unit !== QUANTITIES[quantity].units[0];
      return {
        quantity,
        column,
        unit,
        isUnitAssumed: isAssumed && !units[quantity] && !statedUnit(table, quantity, column),
      };
    } catch (error) {
      if (!(error instanceof Question)) throw error;
      if (isLoose) return [];
      if (QUANTITIES[quantity].incidental && !columns[quantity] && !units[quantity])
        onLeftOut(`The ${nounOf(quantity)} was left out. ${error.problem}`);
      else onQuestion(error, column && error.topic === 'units' ? sourceOf(quantity, column, '') : undefined);
      return [];
    }
  });
}
