import { InvalidArgumentError, Option, type Command } from 'commander';
import { utDate } from '../../app/common/format';
import { DATE_ORDERS, DECIMAL_MARKS, SEPARATORS, tableOptions, TIME_FORMATS } from '../../app/import/table-options';
import { dayMsOf, parseStamp } from '../table/calendar';

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function isoDate(text: string): string {
  const stamp = parseStamp(text.trim());
  const dayMs = stamp?.isYearFirst && stamp.clockMs === null ? dayMsOf(stamp, 'ymd') : NaN;
  if (Number.isNaN(dayMs)) throw new InvalidArgumentError('Expected a date such as 2024-03-05.');
  return utDate(dayMs);
}

function year(text: string): string {
  if (!tableOptions.shape.year.safeParse(text).success) throw new InvalidArgumentError('Expected a year such as 2024.');
  return text;
}

/** The flags that answer the table reader's questions. Their parsed names are those of `TableOptions`. */
export function addTableOptions(command: Command): Command {
  return command
    .option('--time <columns>', 'the time column or columns, by name or number from 1: 1-5, Date,Time')
    .addOption(new Option('--time-format <format>', 'how the time is written').choices(TIME_FORMATS))
    .option('--date <date>', 'the date of the first row, for a log with only the time of day: 2024-03-05', isoDate)
    .option('--year <year>', 'the year of the first row, for a log whose dates have none', year)
    .option('--zone <zone>', 'the zone of times that state none: Pacific/Honolulu, UTC, UTC-10')
    .addOption(new Option('--date-order <order>', 'the order of a date such as 01/02/2024').choices(DATE_ORDERS))
    .addOption(new Option('--separator <name>', 'what separates the columns').choices(SEPARATORS))
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(DECIMAL_MARKS))
    .option('--encoding <name>', 'the code page of a file that is not Unicode: windows-1250, shift_jis')
    .option('--missing <value>', 'another spelling of a missing value; may be repeated', repeated);
}
