import { InvalidArgumentError, Option, type Command } from 'commander';
import { utDate } from '../../app/common/format';
import { isNightDate } from '../../app/night/dates';
import { REPORT_FORMATS, type ReportFormat } from '../../app/night/report-formats';
import { CHARTED_QUANTITIES } from '../../app/quantities/table';
import { readCalendar } from '../night-log/nights';
import { readReport } from '../night-log/read-record';
import { formatReport } from '../night-log/report-files';
import { dataOption, settingsOption } from './options';
import { withStoredSetup, type ArchiveOptions } from './stored-setup';

interface ReportOptions extends ArchiveOptions {
  night?: string;
  format: ReportFormat;
  json?: boolean;
}

function nightDate(text: string): string {
  if (!isNightDate(text.trim())) throw new InvalidArgumentError('Expected a UT date as year-month-day: 2026-03-01.');
  return text.trim();
}

async function report(options: ReportOptions): Promise<void> {
  await withStoredSetup(options, (archive, setup) => {
    const nowMs = Date.now();
    const night = options.night ?? readCalendar(archive, nowMs, setup).lastBegun(nowMs).date;
    const found = readReport(archive, night, setup, nowMs);
    process.stdout.write(formatReport(archive, found, options.json ? 'json' : options.format));

    if (CHARTED_QUANTITIES.some((quantity) => found.summary[quantity].coveredS > 0)) return;
    const extent = archive.extent();
    const held = extent ? `; the archive runs from ${utDate(extent.fromMs)} to ${utDate(extent.toMs)}` : '';
    process.stderr.write(`note: no data for the night of ${found.night}${held}\n`);
  });
}

export function addReport(program: Command): void {
  program
    .command('report')
    .description('print the summary of one night, by the settings that were then in force')
    .addOption(dataOption())
    .addOption(settingsOption())
    .option('--night <date>', 'its UT date, as 2026-03-01 (default: the night in progress or last ended)', nightDate)
    .addOption(
      new Option('--format <format>', 'csv is the readings; events is a CSV of alarms, notes and targets')
        .choices(REPORT_FORMATS)
        .default('text'),
    )
    .addOption(new Option('--json', 'the same as --format json').conflicts('format'))
    .option('--demo', 'report on the simulator’s data')
    .action(report);
}
