import { existsSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { utDate } from '../../app/format';
import { nightAt } from '../../app/night/bounds';
import { isNightDate } from '../../app/night/dates';
import { REPORT_FORMATS, type ReportFormat } from '../../app/night/report-formats';
import { setupOf } from '../../app/setup';
import { liveFile, simulatorArchive, siteArchive } from '../archive/location';
import { withArchive } from '../archive/reader';
import { readReport } from '../night-log/read-record';
import { formatReport } from '../night-log/report-files';
import { resolvePaths, type PathOptions } from '../paths';
import { readSettings } from '../station/settings-file';
import { dataOption, settingsOption } from './options';

interface ReportOptions extends PathOptions {
  night?: string;
  format: ReportFormat;
  json?: boolean;
  demo?: boolean;
}

function nightDate(text: string): string {
  if (!isNightDate(text.trim())) throw new InvalidArgumentError('Expected a UT date as year-month-day: 2026-03-01.');
  return text.trim();
}

async function report(options: ReportOptions): Promise<void> {
  const { dataDir, settingsFile } = resolvePaths(options);
  const location = (options.demo ? simulatorArchive : siteArchive)(dataDir);
  await withArchive(location, (archive) => {
    const [extent, stored] = [archive.extent(), archive.latestSetup()];
    if (!extent && !stored) {
      const hasDemo = !options.demo && existsSync(liveFile(simulatorArchive(dataDir)));
      throw new Error(`${location.dir} holds no archive${hasDemo ? '; for the simulator’s data, add --demo' : ''}`);
    }
    const setup = stored ?? setupOf(readSettings(settingsFile));
    const nowMs = Date.now();
    const found = readReport(archive, options.night ?? nightAt(nowMs, setup).date, setup, nowMs);
    process.stdout.write(formatReport(archive, found, options.json ? 'json' : options.format));

    const { sigmaArcsec, humidityPct, tau225 } = found.summary;
    if (sigmaArcsec.coveredS + humidityPct.coveredS + tau225.coveredS > 0) return;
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
