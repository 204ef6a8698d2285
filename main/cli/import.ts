import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { describeIssues } from '../../app/common/errors';
import { importOptions, logMonitor, setupForLog } from '../../app/import/options';
import { describeImport, describeListed } from '../../app/import/report';
import type { TableOptions } from '../../app/import/table-options';
import { QUANTITIES, QUANTITY_NAMES, type Quantity } from '../../app/quantities/table';
import { siteArchive } from '../archive/location';
import { resolvePaths, type PathOptions } from '../common/paths';
import { listImports } from '../import/imports-file';
import { undoImport } from '../import/undo';
import { readSettings } from '../station/settings-file';
import { dataOption, nonNegativeNumber, positiveNumber, settingsOption } from './options';
import { addTableOptions } from './table-options';

type ByQuantity = Partial<Record<Quantity, string>>;
type MonitorFlag = 'baseline' | 'frequency' | 'exponent' | 'windowFactor' | 'dish' | 'arcsecPerDegree';

interface Flags extends PathOptions, TableOptions, Partial<Record<MonitorFlag, number>> {
  column?: ByQuantity;
  unit?: ByQuantity;
  list?: boolean;
  undo?: number;
  json?: boolean;
}

function assignment(text: string, earlier: ByQuantity = {}): ByQuantity {
  const [, name, value] = /^\s*(\w+)\s*=\s*(\S.*)$/.exec(text) ?? [];
  const spellings = (quantity: Quantity) => [quantity.toLowerCase(), QUANTITIES[quantity].column];
  const quantity = QUANTITY_NAMES.find((known) => spellings(known).includes(name?.toLowerCase() ?? ''));
  if (!quantity) throw new InvalidArgumentError(`Expected QUANTITY=VALUE, with one of ${QUANTITY_NAMES.join(', ')}.`);
  if (earlier[quantity]) throw new InvalidArgumentError(`${quantity} is given twice.`);
  return { ...earlier, [quantity]: value };
}

async function importFile(path: string, flags: Flags) {
  const { dataDir, settingsFile } = resolvePaths(flags);
  if (flags.settings && !existsSync(settingsFile)) throw new Error(`There is no settings file ${settingsFile}`);
  const { baseline: baselineM, frequency: frequencyGhz, dish: dishM } = flags;
  const monitor = logMonitor.strip().safeParse({ ...flags, baselineM, frequencyGhz, dishM });
  if (!monitor.success) throw new Error(describeIssues(monitor.error));
  const options = importOptions.strip().safeParse({ ...flags, columns: flags.column, units: flags.unit });
  if (!options.success) throw new Error(describeIssues(options.error));

  const { importLog } = await import('../import/run');
  return importLog({
    location: siteArchive(dataDir),
    path,
    file: basename(path),
    options: options.data,
    ...setupForLog(readSettings(settingsFile), monitor.data),
    nowMs: Date.now(),
  });
}

async function run(path: string | undefined, flags: Flags): Promise<void> {
  if ([path, flags.list, flags.undo].filter((given) => given !== undefined).length !== 1) {
    throw new Error('give one of a file to import, --list and --undo');
  }
  const location = siteArchive(resolvePaths(flags).dataDir);
  const print = (result: unknown, lines: string[]) =>
    console.log(flags.json ? JSON.stringify(result) : lines.join('\n'));
  if (path !== undefined) {
    const summary = await importFile(path, flags);
    print(summary, describeImport(summary));
  } else if (flags.undo !== undefined) {
    const summary = await undoImport(location, flags.undo);
    print(summary, [`Undid import ${describeListed(summary)}`]);
  } else {
    const imports = listImports(location);
    print(imports, imports.length > 0 ? imports.map(describeListed) : ['Nothing has been imported.']);
  }
}

export function addImport(program: Command): void {
  const command = program
    .command('import')
    .description('bring a log into the archive; what is left out is detected, and what is ambiguous is refused')
    .argument('[file]', 'delimited or space-separated text, or Campbell TOA5')
    .addOption(dataOption())
    .addOption(settingsOption())
    .option('--list', 'list the imports made so far')
    .addOption(new Option('--undo <id>', 'remove an import').argParser(positiveNumber))
    .option('--json', 'print JSON')
    .optionsGroup('Reading the file:')
    .option(
      '--column <quantity=column>',
      'by name or number from 1, or none: humidityPct=9; may be repeated',
      assignment,
    )
    .option('--unit <quantity=unit>', 'the unit in the file: temperatureC=F; may be repeated', assignment);
  addTableOptions(command)
    .optionsGroup('The monitor that wrote the log, if not the one in the settings:')
    .option('--baseline <m>', 'its baseline', positiveNumber)
    .option('--frequency <GHz>', 'its frequency', positiveNumber)
    .option('--exponent <alpha>', 'the power law of path against baseline', nonNegativeNumber)
    .option('--window-factor <k>', '2 for a 1-minute rms, about 1.2 for 10 minutes', positiveNumber)
    .option('--dish <m>', 'the diameter of the dish that seeing is scaled to', positiveNumber)
    .option('--arcsec-per-degree <factor>', 'a known factor, in place of the geometry', positiveNumber)
    .addHelpText('after', `\nQuantities: ${QUANTITY_NAMES.join(', ')}`)
    .action(run);
}
