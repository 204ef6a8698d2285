// The columns that an import leaves out, and how to take those that look useful.
import { flagsOf, type Answer } from '../../app/import/answers';
import { Question } from '../../app/import/question';
import type { UnusedColumn } from '../../app/import/summary';
import { columnLabel, type Column } from '../../app/import/table-options';
import { QUANTITY_NAMES, type Quantity } from '../../app/quantities/table';
import { isPlausible, nounOf } from '../../app/quantities/values';
import { most } from '../table/layout';
import { convertedValue } from '../table/stated-unit';
import type { Table } from '../table/table';
import { mentions, resembles } from './column-names';
import { unitOf } from './column-unit';
import type { Mapping } from './mapping';

/** The ways to take a column as this quantity: one for each unit that it may be in, and none if its values rule it out. */
function answersFor(table: Table, quantity: Quantity, column: Column): Answer[] {
  if (!resembles(table, quantity, column)) return [];
  const columns = { [quantity]: String(column.index + 1) };
  try {
    const unit = unitOf(table, quantity, column, undefined);
    const values = table.sample.flatMap((row) => convertedValue(table, row, column, quantity, unit) ?? []);
    return most(values, (value) => isPlausible(quantity, value)) ? [{ columns }] : [];
  } catch (error) {
    if (!(error instanceof Question)) throw error;
    return error.answers.map((answer) => ({ ...answer, columns }));
  }
}

export interface Unused extends UnusedColumn {
  answers: Answer[];
}

export function unusedColumns(table: Table, used: Column[]): Unused[] {
  const isLeft = (column: Column) => !used.includes(column) && column !== table.longForm?.value;
  return table.columns.filter(isLeft).map((column) => {
    const likely = QUANTITY_NAMES.map((quantity) => ({
      quantity,
      answers: answersFor(table, quantity, column),
    })).filter(({ answers }) => answers.length > 0);
    const answers = likely.flatMap((each) => each.answers);
    const flag = answers.map(flagsOf).join(' or ') || null;
    return { column: column.index + 1, heading: column.name, quantity: likely[0]?.quantity ?? null, flag, answers };
  });
}

/** A column such as `seeing_state` may mark values that should not be believed. */
export function qualityNotes(table: Table, mappings: Mapping[]): string[] {
  const marks = table.columns.filter(({ name }) => /(state|status|flag|quality|valid|qc)$/i.test(name));
  return mappings.flatMap(({ quantity }) =>
    marks
      .filter((column) => mentions(quantity, column))
      .map(
        (column) =>
          `The marks in ${columnLabel(column)} are not read: remove any rows whose ${nounOf(quantity)} they call unsound.`,
      ),
  );
}
