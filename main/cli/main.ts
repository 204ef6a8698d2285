import { Command } from 'commander';
import { messageOf } from '../../app/common/errors';
import { description, version } from '../../package.json';
import { addBackup } from './backup';
import { addCalc } from './calc';
import { addDecode } from './decode';
import { addExport } from './export';
import { addImport } from './import';
import { addReport } from './report';
import { addScan } from './scan';
import { addServe } from './serve';
import { preferServiceFolder } from './service-folder';
import { addStudy } from './study';
import { addTargets } from './targets';

const oneLine = (text: string) => `${text.trim().replace(/\s*\n\s*/g, ' ')}\n`;

const program = new Command('seeing-console')
  .description(description)
  .version(version)
  .configureOutput({ outputError: (text, write) => write(oneLine(text)) })
  .hook('preAction', (_program, command) => preferServiceFolder(command));

addServe(program);
addBackup(program);
addCalc(program);
addDecode(program);
addImport(program);
addExport(program);
addStudy(program);
addReport(program);
addScan(program);
addTargets(program);

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(oneLine(`error: ${error.message}`));
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

program.parseAsync().catch((error: unknown) => {
  process.stderr.write(oneLine(`error: ${messageOf(error)}`));
  process.exitCode = 1;
});
