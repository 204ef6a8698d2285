import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchDir } from '../../support/scratch';
import { copyOfData, FIXTURE, IMPORTED_NIGHT, keysOf, NIGHT } from './fixture';

const STUDIES = ['study factor', 'study correlate', 'study allan'];
const COMMANDS = ['', 'serve', 'backup', 'calc', 'decode', 'import', 'export', 'report', 'study', ...STUDIES];

/** A command line such as `report --json`, then any arguments that may hold spaces. */
async function run(program, line, ...more) {
  const args = [program, ...line.split(' ').filter(Boolean), ...more];
  return (await promisify(execFile)(process.execPath, args, { maxBuffer: 1 << 26 })).stdout;
}

/** The flags on a help page, each with a mark if it takes a value, and once more with each of its choices. */
function flagsIn(help) {
  return help.split(/\n(?= {2}-|\S)/).flatMap((entry) => {
    const [, short, long, value] = /^ {2}(?:(-\w), )?(--[\w-]+)( <)?/.exec(entry) ?? [];
    const choices = /choices:([^)]*?)(default:|\))/.exec(entry)?.[1].match(/[\w-]+/g) ?? [];
    if (!long) return [];
    return [short, value ? `${long} VALUE` : long, ...choices.map((choice) => `${long} ${choice}`)].filter(Boolean);
  });
}

/** The names that scripts depend on. `program` is a built `cli.cjs`. */
export async function cliNames(program) {
  const { dataDir } = copyOfData();
  const helps = COMMANDS.map(async (command) => [command, flagsIn(await run(program, `${command} --help`))]);
  const answers = { 'flags.json': Object.fromEntries(await Promise.all(helps)), 'study-keys.json': {} };
  for (const study of STUDIES) {
    const example = (format) => run(program, `${study} --example ${format} --data`, dataDir);
    const [json, csv] = await Promise.all([example('--json'), example('--csv')]);
    answers['study-keys.json'][study] = keysOf(JSON.parse(json));
    answers[`${study.replace(' ', '-')}-heading.csv`] = csv.slice(0, csv.indexOf('\n') + 1);
  }
  return answers;
}

/** What the command line makes of the data folder, and of inputs that scripts give it. */
export async function cliValues(program) {
  const { dataDir } = copyOfData();
  const stored = (line) => run(program, `${line} --data`, dataDir);
  const answers = {
    'export.csv': await stored('export'),
    'report.json': JSON.parse(await stored(`report --night ${NIGHT} --json`)),
    'report.txt': await stored(`report --night ${NIGHT}`),
    'report-readings.csv': await stored(`report --night ${NIGHT} --format csv`),
    'report-events.csv': await stored(`report --night ${NIGHT} --format events`),
    'report-imported.json': JSON.parse(await stored(`report --night ${IMPORTED_NIGHT} --json`)),
    'imports.json': JSON.parse(await stored('import --list --json')),
    'calc.json': JSON.parse(await run(program, 'calc --sigma 2 --beam 8 --nefd 1 --flux 5 --b 2 --snr 50 --json')),
    'import-keys.json': keysOf(
      JSON.parse(await run(program, 'import --json --data', scratchDir(), join(FIXTURE, 'old-log.csv'))),
    ),
  };
  await stored('import --undo 1');
  return { ...answers, 'export-after-undo.csv': await stored('export --to 2026-03-01T05:32') };
}
