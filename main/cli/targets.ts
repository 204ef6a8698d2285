import { Option, type Command } from 'commander';
import { fixed } from '../../app/common/format';
import { parseSettings, type Target } from '../../app/settings/settings';
import { addSources, type ImportReport } from '../../app/targets/add-sources';
import { answersSchema, EQUINOXES, QUESTIONS, RA_UNITS, type Answers } from '../../app/targets/source-list';
import { fluxesText, reportLine } from '../../app/targets/wording';
import { resolvePaths, type PathOptions } from '../common/paths';
import { readSettings, writeSettings } from '../station/settings-file';
import { readSourceList } from '../targets/read-source-list';
import { dataOption, positiveNumber, settingsOption } from './options';

interface ImportOptions extends PathOptions, Pick<Answers, 'equinox' | 'raUnit'> {
  fluxWavelength?: number;
  replace?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

const FLAGS: Record<keyof Answers, string> = {
  equinox: '--equinox J2000 or --equinox B1950',
  raUnit: '--ra-unit degrees or --ra-unit hours',
  fluxWavelengthMm: '--flux-wavelength, in mm',
};

function targetLine(target: Pick<Target, 'name' | 'fluxes'> & Partial<Target>): string {
  const position = [target.raDeg, target.decDeg].map((degrees) => fixed(degrees ?? null, 4, '°').padStart(10));
  return `${target.name.padEnd(20)} ${position.join(' ')}  ${fluxesText(target)}`.trimEnd();
}

function reportLines(report: ImportReport, { dryRun, replace }: ImportOptions): string[] {
  return [
    ...(dryRun ? report.sources.map((source) => targetLine({ ...source, ...source.position })) : []),
    ...report.skipped.map(({ line, text, reason }) => `Skipped line ${line}, because ${reason}: ${text}`),
    ...report.sources
      .filter(({ differences }) => differences.length > 0)
      .map(({ savedAs, differences }) => `${replace ? 'Replaced' : 'Kept'} ${savedAs}: ${differences.join('; ')}.`),
    ...report.notes,
    reportLine(report),
    ...(dryRun ? ['This is a dry run, so nothing was saved.'] : []),
  ];
}

async function importTargets(file: string, options: ImportOptions): Promise<void> {
  const { equinox, raUnit, fluxWavelength: fluxWavelengthMm } = options;
  const answers = { equinox, raUnit, fluxWavelengthMm };
  if (!answersSchema.safeParse(answers).success) throw new Error('--flux-wavelength must be from 0.1 to 30 mm.');
  const list = readSourceList(file, answers);
  const questions = list.questions
    .filter((topic) => answers[topic] === undefined)
    .map((topic) => `${QUESTIONS[topic]} Use ${FLAGS[topic]}.`);
  if (list.sources.length === 0) {
    const [first] = list.skipped;
    const why = first
      ? [`Line ${first.line} was skipped because ${first.reason}.`]
      : ['It has no rows below its headings or comments.'];
    throw new Error(['No source could be read from the file.', ...why, ...questions].join(' '));
  }
  // Read last of all, so that what a running station has just saved is kept.
  const { settingsFile } = resolvePaths(options);
  const settings = readSettings(settingsFile);
  const { change, outcomes } = addSources(settings, list.sources, options.replace);
  const changed = parseSettings({ ...settings, ...change });
  if (!options.dryRun && outcomes.some(({ outcome }) => outcome !== 'kept')) await writeSettings(settingsFile, changed);
  const report = { ...list, sources: outcomes };
  console.log(options.json ? JSON.stringify(report, null, 2) : reportLines(report, options).join('\n'));
  for (const question of questions) console.error(question);
}

export function addTargets(program: Command): void {
  const targets = program.command('targets').description('import and list the saved targets');
  targets
    .command('import')
    .description('add the sources of a JCMT catalogue, an IRAM .sou or a CSV file')
    .argument('<file>', 'the source list')
    .option('--dry-run', 'show what would be imported, and save nothing')
    .option('--replace', 'let the file’s positions and fluxes replace those of saved targets')
    .addOption(new Option('--equinox <equinox>', 'for .sou rows that name none').choices(EQUINOXES))
    .addOption(new Option('--ra-unit <unit>', 'for decimal right ascensions that could be either').choices(RA_UNITS))
    .option('--flux-wavelength <mm>', 'for fluxes that name no wavelength', positiveNumber)
    .option('--json', 'print the report as JSON')
    .addOption(dataOption())
    .addOption(settingsOption())
    .action(importTargets);
  targets
    .command('list')
    .description('print the saved targets, with J2000 positions')
    .option('--json', 'print them as in the settings')
    .addOption(dataOption())
    .addOption(settingsOption())
    .action((options: PathOptions & { json?: boolean }) => {
      const saved = readSettings(resolvePaths(options).settingsFile).targets;
      console.log(options.json ? JSON.stringify(saved, null, 2) : saved.map(targetLine).join('\n'));
    });
}
