import { utDate } from '../../app/common/format';
import { Question, quoted } from '../../app/import/question';
import { DATE_ORDERS, type DateOrder } from '../../app/import/table-options';
import { dayMsOf, type Stamp } from './calendar';
import type { StampOf } from './stamp-reader';
import type { Row, Table } from './table';
import type { TextOf } from './time-text';

const ordersFitting = (stamp: Stamp, orders: readonly DateOrder[] = DATE_ORDERS) =>
  orders.filter((order) => !Number.isNaN(dayMsOf(stamp, order)));

/** The one order in which the file's dates exist. Nothing else settles it. */
function provenOrder(table: Table, stampOf: StampOf, example: Stamp, text: string): DateOrder {
  let orders: readonly DateOrder[] = DATE_ORDERS;
  for (const row of table.rows()) {
    const stamp = row.fault ? null : stampOf(row);
    const fitting = stamp && !stamp.isYearFirst ? ordersFitting(stamp, orders) : [];
    if (fitting.length > 0) orders = fitting;
    if (orders.length === 1) return orders[0] as DateOrder;
  }
  const doubt = orders.includes('ymd')
    ? 'the year could be first or last'
    : 'either the day or the month could be first';
  const dates = ordersFitting(example, orders).map((order) => utDate(dayMsOf(example, order)));
  const answers = orders.map((dateOrder) => ({ dateOrder }));
  throw new Question('dateOrder', `In ${quoted(text)}, ${doubt}${dates[0] ? `: ${dates.join(' or ')}` : ''}.`, answers);
}

/** Returns a function that gives the start of a stamp's day. `newReader` is for a pass of its own over the file. */
export function dayReader(table: Table, textOf: TextOf, newReader: () => StampOf, order: DateOrder | undefined) {
  return (stamp: Stamp, row: Row): number => {
    if (stamp.isYearFirst) return dayMsOf(stamp, 'ymd');
    order ??= provenOrder(table, newReader(), stamp, textOf(row));
    const dayMs = dayMsOf(stamp, order);
    const other = order === 'dmy' ? 'mdy' : 'dmy';
    // Skipping only these rows would leave the first twelve days of each month silently misplaced.
    if (Number.isNaN(dayMs) && !Number.isNaN(dayMsOf(stamp, other))) {
      const problem = `Line ${row.line}: ${quoted(textOf(row))} is not a date in the order ${order}.`;
      throw new Question('dateOrder', problem, [{ dateOrder: other }]);
    }
    return dayMs;
  };
}
