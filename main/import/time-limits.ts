// How early and how late a log's times may be, and what is asked about those that are later.
import { DAY_MS, MINUTE_MS } from '../../app/common/clock';
import type { Answer } from '../../app/import/answers';
import { Question } from '../../app/import/question';
import type { TableOptions } from '../../app/import/table-options';
import { parseStamp } from '../table/calendar';
import { zoneInHeading } from '../table/stated-zones';
import type { Table } from '../table/table';
import { isCount } from '../table/time-format';
import type { TimeReader } from '../table/times';
import { zoneNamed } from '../table/zone';

/** Clocks may differ by this much. A wrong zone adds more. */
const CLOCK_ERROR_MS = 30 * MINUTE_MS;

export const earliestMs = ({ format }: TimeReader): number =>
  Date.UTC(format.startsWith('unix') ? 1971 : isCount(format) ? 1950 : 1901, 0);

const hasWholeYear = ({ sample }: Table, time: TimeReader, { date, year }: TableOptions) =>
  time.format === 'calendar' && !date && !year && sample.some((row) => /\d{4}/.test(time.textOf(row)));

/** With the year first and the zone from the file itself, there is no other way to read a time. */
function isUnambiguous({ sample }: Table, { textOf, columns }: TimeReader, { zone }: TableOptions): boolean {
  const statedZone = columns.map(zoneInHeading).find(Boolean);
  const texts = sample.map(textOf).filter((text) => /^\d{4}\D/.test(text));
  const isStated = (text: string) => zone === undefined || zone === statedZone || parseStamp(text)?.offsetMs !== null;
  return texts.length > 0 && texts.every(isStated);
}

/** How far ahead of the present a time may be. `options` are those being tried; only the table's own confirm anything. */
export function allowedLeadMs(table: Table, time: TimeReader, options: TableOptions): number {
  const isConfirmed = table.options.timeFormat === time.format;
  if (hasWholeYear(table, time, options)) {
    if (isConfirmed) return Infinity;
    if (isUnambiguous(table, time, options)) return 366 * DAY_MS;
  }
  return isConfirmed || (isCount(time.format) && time.format !== 'spreadsheet') ? DAY_MS : CLOCK_ERROR_MS;
}

/** For times that are `leadMs` ahead of the present, where no other format or column does better. */
export function futureQuestion(
  table: Table,
  time: TimeReader,
  problem: string,
  leadMs: number,
  nowMs: number,
): Question {
  const { options } = table;
  const confirm: Answer = { timeFormat: time.format };
  if (leadMs <= DAY_MS) {
    const inUtcLeadMs = leadMs + zoneNamed(time.zone ?? 'UTC').offset(nowMs) * MINUTE_MS;
    const advice = 'Correct the time zone or, if the times are right, confirm their format.';
    return new Question(
      'zone',
      `${problem} ${advice}`,
      inUtcLeadMs <= CLOCK_ERROR_MS ? [{ zone: 'UTC' }, confirm] : [confirm],
    );
  }
  if (hasWholeYear(table, time, options))
    return new Question('timeFormat', `${problem} If that is right, confirm the format.`, [confirm]);
  return new Question(
    options.date ? 'date' : options.year ? 'year' : options.dateOrder ? 'dateOrder' : 'timeFormat',
    problem,
  );
}
