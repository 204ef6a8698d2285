import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { exportCsv } from '../archive/export';
import { importsFile, liveFile, simulatorArchive, siteArchive } from '../archive/location';
import { withArchive } from '../archive/reader';
import { resolvePaths, type PathOptions } from '../common/paths';
import { dataOption } from './options';
import { fromOption, spanOf, toOption, type SpanOptions } from './time-option';

const WRITE_CHARS = 65_536;

async function print(lines: Iterable<string>): Promise<void> {
  let text = '';
  for (const line of lines) {
    if ((text += line).length < WRITE_CHARS) continue;
    if (!process.stdout.write(text)) await once(process.stdout, 'drain');
    text = '';
  }
  process.stdout.write(text);
}

async function exportArchive(options: PathOptions & SpanOptions & { demo?: boolean }): Promise<void> {
  const span = spanOf(options);
  const location = (options.demo ? simulatorArchive : siteArchive)(resolvePaths(options).dataDir);
  if (!existsSync(location.dir)) throw new Error(`There is no data folder ${location.dir}`);
  if (![liveFile, importsFile].some((file) => existsSync(file(location)))) {
    const hasDemo = existsSync(liveFile(simulatorArchive(location.dir)));
    console.error(
      `Nothing has been stored in ${location.dir}${hasDemo ? '; for the simulator’s data, add --demo' : ''}`,
    );
  }
  await withArchive(location, (archive) => print(exportCsv(archive, span)));
}

export function addExport(program: Command): void {
  program
    .command('export')
    .description('print the archive as CSV, a row for each time; it can run beside the console')
    .addOption(dataOption())
    .addOption(fromOption())
    .addOption(toOption())
    .option('--demo', 'the simulator’s archive, with every row marked SIMULATED')
    .action(exportArchive);
}
