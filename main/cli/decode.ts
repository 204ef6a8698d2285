import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { Option, type Command } from 'commander';
import { describeIssues } from '../../app/common/errors';
import { DRIVER_NAMES } from '../../app/instruments/catalogue';
import { MODBUS_MAP_NAMES } from '../../app/instruments/modbus-map';
import { instrumentSchema, protocolProblems, type Protocol } from '../../app/instruments/settings';
import { ROLES, type Role } from '../../app/quantities/roles';
import { QUANTITY_NAMES } from '../../app/quantities/table';
import { resolvePaths, type PathOptions } from '../common/paths';
import { decodeCapture } from '../instruments/capture';
import { readSettings } from '../station/settings-file';
import { dataOption, nonNegativeNumber, positiveNumber, settingsOption } from './options';

type DecodeOptions = Partial<Protocol> & PathOptions & { instrument?: Role; explain?: boolean };

const MOST_NOTICES = 10;

const READ_PROBLEMS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'there is no permission to read it',
};

function protocolOf({ instrument, settings, data, ...given }: Omit<DecodeOptions, 'explain'>): Protocol {
  const saved = instrument && readSettings(resolvePaths({ settings, data }).settingsFile).instruments[instrument];
  if (instrument && !saved) throw new Error(`no ${instrument} instrument is set up in the settings`);
  if (!saved && !given.driver) throw new Error('give --driver, or --instrument to use one that is set up');
  const parsed = instrumentSchema.safeParse({ port: 'capture', ...saved, ...given });
  if (!parsed.success) throw new Error(describeIssues(parsed.error));
  const [problem] = protocolProblems(parsed.data, instrument ?? 'phase');
  if (problem) throw new Error(problem.join(': '));
  return parsed.data;
}

async function* chunksOf(file: string): AsyncGenerator<Buffer> {
  try {
    yield* (file === '-' ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>;
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Error(`cannot read ${file}: ${READ_PROBLEMS[code] ?? message}`, { cause: error });
  }
}

async function decode(file: string, { explain, ...options }: DecodeOptions): Promise<void> {
  const protocol = protocolOf(options);
  const count = { reading: 0, empty: 0, rejected: 0 };
  const notices = new Set<string>();
  const firstReason: Partial<Record<keyof typeof count, string | null>> = {};
  for await (const frames of decodeCapture(chunksOf(file), protocol, options.instrument ?? 'phase')) {
    let output = '';
    for (const { verdict, values, reason, raw, notice } of frames) {
      count[verdict] += 1;
      if (notice && notices.size < MOST_NOTICES) notices.add(notice.cause);
      firstReason[verdict] ??= reason;
      if (verdict === 'reading') output += `${JSON.stringify(values)}\n`;
      if (explain && reason) console.error(`${JSON.stringify(raw)}: ${reason}`);
    }
    if (!process.stdout.write(output)) await once(process.stdout, 'drain');
  }
  for (const notice of notices) console.error(notice);
  if (count.reading > 0 && count.rejected === 0) return;
  const reason = firstReason.rejected ?? firstReason.empty ?? `It holds no whole ${protocol.driver} message`;
  const more = explain || count.rejected + count.empty < 2 ? '' : ' --explain gives every reason.';
  console.error(`Readings: ${count.reading}. Rejected: ${count.rejected}. ${reason}.${more}`);
}

export function addDecode(program: Command): void {
  program
    .command('decode')
    .description('run a driver on a raw capture, and print a JSON line for each reading')
    .argument('<file>', 'the bytes as the device sent them; - for standard input')
    .addOption(new Option('--driver <name>', 'the protocol').choices(DRIVER_NAMES))
    .addOption(
      new Option('--quantity <name>', 'text: what the number is (default: phaseRmsDeg)').choices(QUANTITY_NAMES),
    )
    .option('--column <n>', 'text: the column that holds it, from 1', positiveNumber)
    .option('--label <word>', 'text: the label in front of it')
    .option('--unit <unit>', 'text: the unit that it is sent in, such as rad, mm or F')
    .option('--prefix <text>', 'text: read only the lines that start with this')
    .option('--missing <values>', 'what the device prints for “none”, with commas between', (list) => list.split(','))
    .option('--decimal-comma', 'text: numbers are written as 1,84')
    .addOption(
      new Option('--map <name>', 'modbus: the register map (default: the one that fits)').choices(MODBUS_MAP_NAMES),
    )
    .option('--address <n>', 'the device’s address on its bus', nonNegativeNumber)
    .addOption(new Option('--instrument <role>', 'take all of these from an instrument that is set up').choices(ROLES))
    .addOption(settingsOption())
    .addOption(dataOption())
    .option('--explain', 'say on stderr why each line or packet gave no reading')
    .action(decode);
}
