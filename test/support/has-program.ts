import { spawnSync } from 'node:child_process';

/** Not by `which`, which some systems lack. */
export const hasProgram = (name) =>
  process.platform === 'linux' && spawnSync('sh', ['-c', 'command -v "$0"', name]).status === 0;
