import { Option, type Command } from 'commander';
import { DATE_ORDERS, DECIMAL_MARKS, SEPARATORS, TIME_FORMATS } from '../../app/import/table-options';

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The flags that answer the table reader's questions. Their parsed names are those of `TableOptions`. */
export function addTableOptions(command: Command): Command {
  return command
    .option('--time <columns>', 'the time column or columns, by name or number from 1: 1-5, Date,Time')
    .addOption(new Option('--time-format <format>', 'how the time is written').choices(TIME_FORMATS))
    .option('--zone <zone>', 'the zone of times that state none: Pacific/Honolulu, UTC, UTC-10')
    .addOption(new Option('--date-order <order>', 'the order of a date such as 01/02/2024').choices(DATE_ORDERS))
    .addOption(new Option('--separator <name>', 'what separates the columns').choices(SEPARATORS))
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(DECIMAL_MARKS))
    .option('--encoding <name>', 'the code page of a file that is not Unicode: windows-1250, shift_jis')
    .option('--missing <value>', 'another spelling of a missing value; may be repeated', repeated);
}
