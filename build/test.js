// `npm test`: gets what the tests need, then runs lint, types, and the unit and end-to-end tests.
import { spawnSync } from 'node:child_process';
import { installPackages } from './debian.js';
import { electronForTests } from './electron.js';

function npmRun(script) {
  const { status } = spawnSync(process.execPath, [process.env.npm_execpath, 'run', script], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const lacking = installPackages();
const isMissingTools =
  lacking && ['socat', 'Xvfb', 'chromium', 'promtool'].some((tool) => spawnSync('which', [tool]).status !== 0);
if (lacking) console.error(`The tests need system packages. ${lacking}`);
if (lacking && process.env.CI) process.exit(1);

for (const script of ['build', 'lint', 'types']) npmRun(script);
if (isMissingTools) {
  console.error(`Lint and types passed, but NO TESTS RAN. ${lacking}`);
  process.exit(1);
}
console.log(`Testing with ${await electronForTests()}`);
for (const script of ['test:unit', 'test:e2e']) npmRun(script);
