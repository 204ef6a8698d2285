// `npm start`: builds, then opens the desktop app or, where that cannot be, serves the same console to a browser.
import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { officialElectron, SANDBOX_FLAGS } from './electron.js';

const root = resolve(import.meta.dirname, '..');
// Paths among the arguments are relative to where the user typed the command.
const cwd = process.env.INIT_CWD ?? process.cwd();
const flags = process.argv.slice(2);

/** Resolves to the exit code, or to the name of the signal that ended it. */
function run(program, args) {
  const child = spawn(program, [...args, ...flags], { cwd, stdio: 'inherit' });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  return new Promise((ended) => {
    child.on('error', (error) => ended(error.code)).on('exit', (code, signal) => ended(code ?? signal));
  });
}

/** Returns why there is no window, or null once the window has had its run. */
async function openDesktop() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return 'There is no display';
  const electron = officialElectron();
  if (!electron) return 'Electron could not be downloaded';
  const startedMs = performance.now();
  const status = await run(electron, [root, ...SANDBOX_FLAGS]);
  // A missing library, a dead display or a forbidden sandbox ends Electron at once, before any code of ours runs.
  const neverRan = status !== 0 && status !== 1 && performance.now() - startedMs < 10_000;
  if (neverRan && !['SIGINT', 'SIGTERM'].includes(status)) return `Electron could not run here (${status})`;
  process.exitCode = status === 0 ? 0 : 1;
  return null;
}

await import('./bundle.js');
const obstacle = await openDesktop();
if (obstacle) {
  console.log(`${obstacle}, so the console is served to a browser instead.`);
  process.exitCode = (await run(process.execPath, [resolve(root, 'dist/cli.cjs'), 'serve'])) === 0 ? 0 : 1;
}
