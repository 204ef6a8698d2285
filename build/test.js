// `npm test` runs lint, types and the quick tests. With --slow it runs the other tests, and with --all everything.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { relative, resolve } from 'node:path';
import { createVitest } from 'vitest/node';
import { installPackages } from './debian.js';
import { electronForTests } from './electron.js';
import { hasRealData } from './real-data.js';
import { SLOW_FILES, summary } from './test-plan.js';

const [runsQuick, runsSlow] = [!process.argv.includes('--slow'), /--slow|--all/.test(process.argv.slice(2).join())];
const isCi = Boolean(process.env.CI);
const results = [];
const pathOf = (file) => relative(resolve(import.meta.dirname, '..'), file).replaceAll('\\', '/');

async function npmRun(script) {
  const [status] = await once(
    spawn(process.execPath, [process.env.npm_execpath, 'run', script], { stdio: 'inherit' }),
    'exit',
  );
  if (status !== 0) results.push({ name: `npm run ${script}`, state: 'failed' });
  return status === 0;
}

async function runTests(project, maxWorkers) {
  const vitest = await createVitest('test', { project, watch: false, maxWorkers });
  const isWanted = ({ moduleId }) => (SLOW_FILES.includes(pathOf(moduleId)) ? runsSlow : runsQuick);
  const files = (await vitest.globTestSpecifications()).filter(isWanted);
  await vitest.standalone();
  const { testModules, unhandledErrors } = await vitest.runTestSpecifications(files);
  for (const module of testModules) {
    const file = pathOf(module.moduleId);
    const tests = [...module.children.allTests()].map((test) => ({
      name: `${file} > ${test.fullName}`,
      ...test.result(),
    }));
    results.push(...tests);
    if (!module.ok() && !tests.some(({ state }) => state === 'failed')) results.push({ name: file, state: 'failed' });
  }
  results.push(...unhandledErrors.map(({ message }) => ({ name: `an unhandled error: ${message}`, state: 'failed' })));
  await vitest.close();
}

const lacking = process.platform === 'linux' ? installPackages({ slow: runsSlow }) : null;
if (lacking) console.error(`Some tests need system packages. ${lacking}`);
if (lacking && isCi) process.exit(1);

if (await npmRun('build')) {
  if (runsQuick) await Promise.all(['lint', 'types'].map(npmRun));
  if (process.platform === 'linux') {
    console.log(
      await electronForTests().then(
        (binary) => `Testing with ${binary}`,
        ({ message }) => message,
      ),
    );
  }
  Object.assign(process.env, { NODE_ENV: 'test', VITEST: 'true' });
  await runTests('unit', Math.min(8, availableParallelism()));
  await runTests('e2e', 1);
}
const { text, isGood } = summary(results, { isCi, hasRealData });
// A test that leaks a handle must not keep the run from ending.
process.stdout.write(`\n${text}\n`, () => process.exit(isGood ? 0 : 1));
