import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { scratchDir } from '../../support/scratch';
import { copyOfData, IMPORTED_NIGHT, keysOf, NIGHT } from './fixture';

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
export async function cliNames(program, release) {
  const { dataDir } = copyOfData(release);
  const helps = [...COMMANDS, ...release.commands].map(async (command) => [
    command,
    flagsIn(await run(program, `${command} --help`)),
  ]);
  const answers = { 'flags.json': Object.fromEntries(await Promise.all(helps)), 'study-keys.json': {} };
  for (const study of STUDIES) {
    const example = (format) => run(program, `${study} --example ${format} --data`, dataDir);
    const [json, csv] = await Promise.all([example('--json'), example('--csv')]);
    answers['study-keys.json'][study] = keysOf(JSON.parse(json));
    answers[`${study.replace(' ', '-')}-heading.csv`] = csv.slice(0, csv.indexOf('\n') + 1);
  }
  return answers;
}

/** What the commands that only read make of a copy of the data folder. */
export async function cliReads(program, { release, dataDir }) {
  const lines = {
    'export.csv': 'export',
    'report.json': `report --night ${NIGHT} --json`,
    'report.txt': `report --night ${NIGHT}`,
    'report-readings.csv': `report --night ${NIGHT} --format csv`,
    'report-events.csv': `report --night ${NIGHT} --format events`,
    'report-imported.json': `report --night ${IMPORTED_NIGHT} --json`,
    'imports.json': 'import --list --json',
    ...release.reads,
  };
  const answers = {};
  for (const [name, line] of Object.entries(lines)) {
    const printed = await run(program, `${line} --data`, dataDir);
    answers[name] = name.endsWith('.json') ? JSON.parse(printed) : printed;
  }
  return answers;
}

/** Writes to the file of imports, which a station only reads, and leaves it with the readings that it had. */
export async function importAndUndo(program, { dataDir }) {
  const log = join(scratchDir(), 'other-log.csv');
  writeFileSync(log, 'time_utc,humidity_pct\n2026-01-10T06:00Z,20\n2026-01-10T06:01Z,21\n2026-01-10T06:02Z,23\n');
  await run(program, 'import --data', dataDir, log);
  await run(program, 'import --undo 2 --data', dataDir);
}

/** What the command line makes of inputs that scripts give it, and of undoing the release's import. */
export async function cliValues(program, release) {
  const { dataDir } = copyOfData(release);
  const stored = (line) => run(program, `${line} --data`, dataDir);
  await stored('import --undo 1');
  return {
    'calc.json': JSON.parse(await run(program, 'calc --sigma 2 --beam 8 --nefd 1 --flux 5 --b 2 --snr 50 --json')),
    'import-keys.json': keysOf(
      JSON.parse(await run(program, 'import --json --data', scratchDir(), join(release.dir, 'old-log.csv'))),
    ),
    'export-after-undo.csv': await stored('export --to 2026-03-01T05:32'),
  };
}
