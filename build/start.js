// `npm start`: builds, then opens the desktop app or, where that cannot be, serves the same console to a browser.
import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { officialElectron, SANDBOX_FLAGS } from './electron.js';
import { displayFlags, whyItNeverRan } from './launching.js';

const root = resolve(import.meta.dirname, '..');
// Paths among the arguments are relative to where the user typed the command.
const cwd = process.env.INIT_CWD ?? process.cwd();
const flags = process.argv.slice(2);

/** Resolves to the exit code, or to the name of the signal that ended it. */
function run(program, args, onPrinted = () => {}) {
  const child = spawn(program, [...args, ...flags], { cwd, stdio: ['inherit', 'inherit', 'pipe'] });
  child.stderr.on('data', onPrinted).pipe(process.stderr);
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  return new Promise((ended) => {
    child.on('error', (error) => ended(error.code));
    // Its last words may still be in the pipe, which a helper process may hold open for much longer.
    child.on('exit', (code, signal) => setTimeout(() => (child.stderr.unref(), ended(code ?? signal)), 200));
  });
}

/** Returns why there is no window, or null once the window has had its run. */
async function openDesktop() {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { reason: 'There is no display' };
  const electron = officialElectron();
  if (!electron) return { reason: 'Electron could not be downloaded' };
  const startedMs = performance.now();
  let printed = '';
  const args = [root, ...SANDBOX_FLAGS, ...displayFlags(process.env, flags)];
  const status = await run(electron, args, (text) => (printed = (printed + text).slice(-20_000)));
  // A missing library, a dead display or a forbidden sandbox ends Electron at once, before any code of ours runs.
  const neverRan = status !== 0 && status !== 1 && performance.now() - startedMs < 10_000;
  if (neverRan && !['SIGINT', 'SIGTERM'].includes(status)) return whyItNeverRan(electron, status, printed);
  process.exitCode = status === 0 ? 0 : 1;
  return null;
}

await import('./bundle.js');
const obstacle = await openDesktop();
if (obstacle) {
  console.log(`${obstacle.reason}, so the console is served to a browser instead.`);
  if (obstacle.cure) console.log(obstacle.cure);
  process.exitCode = (await run(process.execPath, [resolve(root, 'dist/cli.cjs'), 'serve'])) === 0 ? 0 : 1;
}
