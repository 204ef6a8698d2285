// Other readings of a log's times that fit too, for the user to check.
import { hintOf } from '../../app/import/answers';
import { Question } from '../../app/import/question';
import { TIME_FORMAT_NAMES } from '../../app/import/summary';
import { columnLabel, columnNumbers, type TableOptions } from '../../app/import/table-options';
import { parseStamp } from '../table/calendar';
import { wordsOf } from '../table/headings';
import { zoneInHeading } from '../table/stated-zones';
import type { Table } from '../table/table';
import { stampColumns } from '../table/time-columns';
import { cellsIn } from '../table/time-text';
import { timeReader, type TimeReader } from '../table/times';

const MAX_OTHER_COLUMNS = 2;

function otherColumnNotes(table: Table, time: TimeReader): string[] {
  if (table.options.time) return [];
  // A local time beside UTC is the same reading, and a column that never changes is none.
  const isUtc = time.columns.some(zoneInHeading);
  return stampColumns(table)
    .filter((column) => !time.columns.includes(column) && new Set(cellsIn(table, column)).size > 2)
    .filter(
      (column) =>
        !isUtc || zoneInHeading(column) === time.zone || parseStamp(cellsIn(table, column)[0] ?? '')?.offsetMs !== null,
    )
    .slice(0, MAX_OTHER_COLUMNS)
    .map(
      (column) =>
        `The time could also be taken from ${columnLabel(column)}. ${hintOf({ time: columnNumbers([column]) })}`,
    );
}

function isDatedWithout(table: Table, options: TableOptions): boolean {
  try {
    const time = timeReader(table, { options });
    return table.sample.some((row) => typeof time?.read(row) === 'number');
  } catch (error) {
    if (error instanceof Question) return false;
    throw error;
  }
}

/** Time scales that a heading may name, and that are read as if they were ordinary times. */
function scaleNotes({ columns, format }: TimeReader): string[] {
  const naming = (pattern: RegExp) =>
    columns.filter(({ name }) => wordsOf(name).some((word) => pattern.test(word))).map(columnLabel);
  return [
    ...naming(/^(lst|lmst|sidereal)$/).map(
      (label) => `If ${label} is sidereal time, these times are wrong: it is read as an ordinary clock.`,
    ),
    ...(format.startsWith('unix') ? naming(/^gps(time)?$/) : []).map(
      (label) => `If ${label} counts from 1980, as GPS time does, these times are ten years early.`,
    ),
  ];
}

export function timeNotes(table: Table, time: TimeReader): string[] {
  const { zone, hinted, otherFormat: timeFormat } = time;
  const notes = [...otherColumnNotes(table, time), ...scaleNotes(time)];
  if (timeFormat) notes.push(`The times could also be ${TIME_FORMAT_NAMES[timeFormat]}. ${hintOf({ timeFormat })}`);
  if (zone && hinted.length > 0) {
    const hint = hintOf(...hinted.map((other) => ({ zone: other })));
    notes.push(`The file says ${hinted.join(' or ')}, but times that state no zone are taken as ${zone}. ${hint}`);
  }
  const { date, year, ...others } = table.options;
  if ((date ?? year) && isDatedWithout(table, others))
    notes.push('The file has its own dates, so the date or year that was given is not used.');
  return notes;
}
