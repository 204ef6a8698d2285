import { resolve } from 'node:path';
import type { Command } from 'commander';
import { backUp } from '../archive/backup';
import { resolvePaths, type PathOptions } from '../common/paths';
import { dataOption, settingsOption } from './options';

export function addBackup(program: Command): void {
  program
    .command('backup')
    .description('copy the archive and settings, even while the console runs')
    .argument('<folder>', 'where to make the dated backup folder')
    .addOption(dataOption())
    .addOption(settingsOption())
    .action((folder: string, options: PathOptions) => {
      console.log(backUp({ ...resolvePaths(options), folder: resolve(folder), nowMs: Date.now() }));
    });
}
