// npm's `prepare` step: builds dist/.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

const root = realpathSync(resolve(import.meta.dirname, '..'));
const { env } = process;

// For `npm install --global git+URL`, npm clones the project and runs `npm install` in the clone, but passes --global
// on. So the build tools are not installed, and the global folder gets a link to a clone that is about to be deleted.
if (env._PACOTE_NO_PREPARE_ && env.npm_config_global === 'true') {
  const link = join(
    env.npm_config_global_prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules/seeing-console',
  );
  if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() && realpathSync(link) === root) {
    rmSync(link);
    // npm has moved the real folder aside under a hidden name, with the dependencies already in it.
    const aside = readdirSync(dirname(link)).find((name) => /^\.seeing-console-\w{8}$/.test(name));
    if (aside) renameSync(join(dirname(link), aside), link);
    else mkdirSync(link);
  }
}
if (!existsSync(join(root, 'node_modules/esbuild'))) {
  const flags = [
    '--global=false',
    '--location=project',
    '--prefix',
    root,
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
  ];
  execFileSync(process.execPath, [env.npm_execpath, 'ci', ...flags], { cwd: root, stdio: ['ignore', 2, 2] });
}
await import('./bundle.js');
