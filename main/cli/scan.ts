import { Option, type Command } from 'commander';
import { messageOf } from '../../app/common/errors';
import { counted } from '../../app/common/format';
import { Question } from '../../app/import/question';
import type { TableOptions } from '../../app/import/table-options';
import { fitsText } from '../../app/scan/fits';
import { GRADING_RULE } from '../../app/scan/grade';
import { gradedCsv, type Observation } from '../../app/scan/graded-list';
import { spanProblem } from '../../app/scan/scan';
import { parseSettings } from '../../app/settings/settings';
import { knownTarget } from '../../app/telescope/source';
import { resolvePaths } from '../common/paths';
import { threadedJobs } from '../jobs/runner';
import { gradeList } from '../scan/grade-list';
import type { ListColumns } from '../scan/list-columns';
import { readList } from '../scan/read-list';
import { readScan } from '../scan/read-scan';
import { readSettings } from '../station/settings-file';
import { dataOption, settingsOption } from './options';
import { withStoredSetup, type ArchiveOptions } from './stored-setup';
import { addTableOptions } from './table-options';
import { fromOption, spanOf, toOption, type SpanOptions } from './time-option';

interface ScanOptions extends ArchiveOptions, SpanOptions, TableOptions, ListColumns {
  list?: string;
  format?: 'json' | 'fits';
}

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

async function scanOne(options: ScanOptions): Promise<void> {
  if (options.from === undefined || options.to === undefined) throw new Error('Give --from and --to, or --list');
  const span = spanOf(options);
  const problem = spanProblem(span);
  if (problem) throw new Error(problem);
  const scan = await withStoredSetup(options, (archive, setup) => readScan(archive, span, setup, Date.now()));
  process.stdout.write(options.format === 'fits' ? fitsText(scan) : json(scan));
  for (const caveat of scan.caveats) process.stderr.write(`note: ${caveat}\n`);
}

function observationsIn(path: string, options: ScanOptions) {
  try {
    return readList(path, { ...options, start: options.start ?? options.time });
  } catch (error) {
    // The reader's own hint about columns is the importer's.
    throw error instanceof Question && error.topic === 'columns' ? new Error(error.problem, { cause: error }) : error;
  }
}

/** Settings that cannot be read leave the planets, and need not stop the grading. */
function withKnownSources(observations: Observation[], options: ScanOptions): Observation[] {
  let settings = parseSettings({ targets: [] });
  try {
    settings = readSettings(resolvePaths(options).settingsFile);
  } catch (error) {
    process.stderr.write(`note: The saved targets were not used. ${messageOf(error)}\n`);
  }
  return observations.map((row) => ({ ...row, known: row.target ? knownTarget(settings, row.target) : undefined }));
}

async function scanList(path: string, options: ScanOptions): Promise<void> {
  if (options.format === 'fits') throw new Error('A list is given back as CSV, or with --format json');
  const { headings, observations } = observationsIn(path, options);
  const view = await withStoredSetup(options, ({ location }, setup) => ({ location, setup, nowMs: Date.now() }));
  const rows = await gradeList(view, withKnownSources(observations, options), threadedJobs());
  process.stdout.write(
    options.format === 'json' ? json({ headings, rows }) : gradedCsv(headings, rows, !!options.demo),
  );

  const ungraded = rows.filter(({ scan }) => !scan);
  const fromMeans = rows.filter(({ scan }) => scan?.binWidthS);
  const notes = [
    `${GRADING_RULE} The column grade is that of the worst band.`,
    ungraded[0] &&
      `${counted(ungraded.length, 'row')} could not be graded. Line ${ungraded[0].line}: ${ungraded[0].problem}.`,
    fromMeans[0] &&
      `The mean signal and dominated share of ${counted(fromMeans.length, 'row')} are from stored means, and approximate.`,
  ];
  for (const note of notes) if (note) process.stderr.write(`note: ${note}\n`);
}

export function addScan(program: Command): void {
  const command = program
    .command('scan')
    .description('grade an observation, or a list of them, by the settings that were then in force')
    .addOption(dataOption())
    .addOption(settingsOption())
    .addOption(fromOption())
    .addOption(toOption())
    .addOption(new Option('--format <format>', 'default: json, or CSV for a list').choices(['json', 'fits']))
    .addOption(
      new Option('--list <file>', 'a table of observations, given back with its grades').conflicts(['from', 'to']),
    )
    .option('--start <columns>', 'the list’s start column, by name or number from 1; or two, as Date,Start')
    .option('--end <columns>', 'the list’s end column or columns')
    .addOption(new Option('--duration <column>', 'the list’s column of lengths, in place of an end').conflicts('end'))
    .option('--demo', 'read the simulator’s data');
  addTableOptions(command).action((options: ScanOptions) =>
    options.list === undefined ? scanOne(options) : scanList(options.list, options),
  );
}
