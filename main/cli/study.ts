import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { Question } from '../../app/import/question';
import type { TableOptions } from '../../app/import/table-options';
import { setupOf } from '../../app/settings/setup';
import { SERIES_KINDS } from '../../app/studies/allan/runs';
import { studyCsv } from '../../app/studies/csv';
import { FACTOR_COLUMNS } from '../../app/studies/options';
import type { Result } from '../../app/studies/result';
import { studyText } from '../../app/studies/text';
import { siteArchive } from '../archive/location';
import { withArchive } from '../archive/reader';
import { resolvePaths, type PathOptions } from '../common/paths';
import { readSettings } from '../station/settings-file';
import { dataOption, positiveNumber, settingsOption } from './options';
import { addTableOptions } from './table-options';
import { fromOption, spanOf, toOption, type SpanOptions } from './time-option';

interface Options extends TableOptions, PathOptions, SpanOptions {
  json?: boolean;
  csv?: boolean;
  example?: boolean;
  column?: Record<string, string>;
  unit?: Record<string, string>;
  band?: string;
  rate?: number;
}

const EXAMPLE = { from: 'example' } as const;
const studies = () => import('../studies/run');

function print(result: Result, { json, csv }: Options): void {
  process.stdout.write(json ? `${JSON.stringify(result)}\n` : csv ? studyCsv(result) : studyText(result));
}

function archiveOf(options: Options) {
  const { dataDir } = resolvePaths(options);
  if (options.data !== undefined && !existsSync(dataDir)) throw new Error(`There is no data folder ${dataDir}`);
  return siteArchive(dataDir);
}

/** With no settings file, what the data was last recorded or imported with stands in for it. */
async function termsOf(options: Options) {
  const { settingsFile } = resolvePaths(options);
  const hasSettings = existsSync(settingsFile);
  if (options.settings !== undefined && !hasSettings) throw new Error(`There is no settings file ${settingsFile}`);
  const settings = readSettings(settingsFile);
  const recorded = hasSettings ? null : await withArchive(archiveOf(options), (archive) => archive.latestSetup());
  return { setup: recorded ?? setupOf(settings), signalFloorPct: settings.alarms.signalFloorPct };
}

function fileSource(path: string | undefined, options: Options) {
  if (path !== undefined && options.example) throw new Error('Give a file or --example, not both');
  if (path === undefined) return options.example ? EXAMPLE : null;
  const settled = { ...options, columns: options.column, units: options.unit, rateHz: options.rate };
  return { from: 'file' as const, path, name: basename(path), options: settled };
}

/** The reader's own hint about columns is the importer's. */
const hintingAt = (example: string) => (error: unknown) => {
  if (!(error instanceof Question) || error.topic !== 'columns' || error.answers.length > 0) throw error;
  throw new Error(`${error.problem} Use --column ${example}.`, { cause: error });
};

async function factor(path: string | undefined, options: Options): Promise<void> {
  const source = fileSource(path, options);
  if (!source) throw new Error('Give a file of measurements, or --example');
  const { setup } = await termsOf(options);
  const result = (await studies()).runFactor(source, archiveOf(options), setup);
  print(await result.catch(hintingAt('sigmaArcsec=COLUMN and --column phaseRmsDeg=COLUMN')), options);
}

async function correlate(options: Options): Promise<void> {
  const source = options.example
    ? EXAMPLE
    : { from: 'archive' as const, archive: archiveOf(options), span: spanOf(options) };
  const terms = await termsOf(options);
  print(
    await (await studies()).runCorrelation(source, { ...terms, zone: options.zone ?? terms.setup.site.zone }),
    options,
  );
}

async function allan(path: string | undefined, options: Options): Promise<void> {
  const file = fileSource(path, options);
  const ends = [options.from, options.to].filter((end) => end !== undefined).length;
  if (ends !== (file ? 0 : 2))
    throw new Error('Give one of: a file, --from and --to for archived raw phase, --example');
  const source = file ?? { from: 'archive' as const, archive: archiveOf(options), span: spanOf(options) };
  const { setup } = await termsOf(options);
  print(
    await (await studies()).runAllan(source, setup).catch(hintingAt('signal=COLUMN or --column phaseDeg=COLUMN')),
    options,
  );
}

function roleOption(name: 'column' | 'unit', description: string, roles: readonly string[]): Option {
  const parse = (text: string, earlier: Record<string, string> = {}) => {
    const [, role = '', value = ''] = /^(\w+)=(.+)$/.exec(text) ?? [];
    if (!roles.includes(role))
      throw new InvalidArgumentError(`Expected WHAT=${name.toUpperCase()}, with WHAT one of ${roles.join(', ')}.`);
    return { ...earlier, [role]: value };
  };
  return new Option(`--${name} <what=${name}>`, description).argParser(parse);
}

const columnOption = (roles: readonly string[]) =>
  roleOption('column', `a column, by name or number from 1, for ${roles.join(', ')}`, roles);
const unitOption = (roles: readonly string[]) => roleOption('unit', 'the unit of a column, such as rad or mm', roles);

export function addStudy(program: Command): void {
  const study = program.command('study').description('site studies: the conversion factor, correlations, and b');
  const add = (usage: string, description: string) =>
    study
      .command(usage)
      .description(description)
      .option('--json', 'print JSON; with too little data the figures are null and "needed" says why')
      .addOption(new Option('--csv', 'print the result and its plotted points as CSV').conflicts('json'))
      .option('--example', 'use simulated example data')
      .addOption(dataOption())
      .addOption(settingsOption());

  addTableOptions(add('factor [file]', 'fit the arcsec per degree of equation 16 to measurements of the seeing'))
    .addOption(columnOption(FACTOR_COLUMNS))
    .addOption(unitOption(FACTOR_COLUMNS))
    .option('--band <name>', 'the band of signal ratios that name none')
    .action(factor);
  add('correlate', 'correlate seeing with opacity and humidity, and characterise the site')
    .addOption(fromOption())
    .addOption(toOption())
    .option('--zone <zone>', 'the zone for hours and months: America/Los_Angeles, UTC-7 (default: the site’s)')
    .action(correlate);
  addTableOptions(add('allan [file]', 'the correlation time and b of equation 14, from a stare or raw phase'))
    .addOption(columnOption(SERIES_KINDS))
    .addOption(unitOption(SERIES_KINDS))
    .option('--rate <Hz>', 'the sampling rate of a file without times', positiveNumber)
    .addOption(fromOption())
    .addOption(toOption())
    .action(allan);
}
