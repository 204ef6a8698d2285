// `npm run bench [-- part…]`. Linux only; it needs 9 GB in the temporary folder, or in BENCH_DIR, which is kept.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { installPackages } from '../../build/debian.js';
import { startDisplay } from '../../build/xvfb.js';
import { measureFootprint } from './footprint.js';
import { measureImport } from './import.js';
import { measureMigration } from './migration.js';
import { measurePicker } from './picker.js';
import { measureScan } from './scan.js';
import { measureSoak } from './soak.js';
import { measureHistory, measureLatency, measureLaunch } from './timing.js';

const slowest = ({ medians }) => Math.max(...Object.values(medians));
function growthPct({ censuses }, key) {
  const all = Object.values(censuses);
  return 100 * (all.at(-1)[key] / all[0][key] - 1);
}

/** Each part, and its rows: what is measured, the figure, and the most that it may be. */
const PARTS = {
  footprint: [
    measureFootprint,
    ({ console: ours, hidden, hiddenAlarmMs, empty, chart }) => [
      ['CPU, × the plain Chart.js window', ours.cpuPct / chart.cpuPct, 1 / 3],
      ['The same, with the window hidden', hidden.cpuPct / chart.cpuPct, 1 / 5],
      // A sudden leap waits a second for the next reading to bear it out.
      ['Leap in the seeing to sound, hidden, ms', hiddenAlarmMs, 2000],
      ['Memory, × the empty window', ours.pssMb / empty.pssMb, 1.2],
    ],
  ],
  launch: [measureLaunch, ({ consoleMs, emptyMs }) => [['Launch, × the empty window', consoleMs / emptyMs, 1.5]]],
  history: [
    measureHistory,
    ({ year, tenth }) => [
      ['Slowest history span, median ms', slowest(year), 100],
      ['The same, × with a tenth stored', slowest(year) / slowest(tenth), 1.5],
      ['Slowest single history draw, ms', year.worstMs, 100],
      ['Opening History for the first time, ms', year.openingMs, 100],
    ],
  ],
  latency: [
    measureLatency,
    ({ quiet, importing }) => [
      ['Line to gauge, p99 ms', quiet.p99Ms, 33],
      ['The same, during an import', importing.p99Ms, 50],
    ],
  ],
  picker: [measurePicker, (picker) => [['Slowest step of the picker, median ms', slowest(picker), 100]]],
  import: [
    () => measureImport(),
    ({ importS, bareInsertS, bareValuesInsertS }) => [
      ['Import, × a bare insert of a row a row', importS / bareInsertS, 4],
      ['Import, × a bare insert of a row a value', importS / bareValuesInsertS, 4],
    ],
  ],
  scan: [
    measureScan,
    ({ fromDiskS, cachedS }) => [
      ['Grading 10,000 observations from the disk, s', fromDiskS, 10],
      ['The same, with the archive in the file cache', cachedS, 10],
    ],
  ],
  migration: [measureMigration, ({ readyS }) => [['Ready on a year in archive format 1, s', readyS, 2]]],
  soak: [
    measureSoak,
    (soak) => [
      ['Main heap growth from day 10, %', growthPct(soak, 'mainMb'), 3],
      ['Page heap growth from day 10, %', growthPct(soak, 'pageMb'), 3],
      ['Open files growth, %', growthPct(soak, 'files'), 0],
      ['Active handles growth, %', growthPct(soak, 'handles'), 0],
    ],
  ],
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const problem = chosen.some((name) => !PARTS[name])
  ? `The parts are: ${Object.keys(PARTS).join(' ')}`
  : installPackages();
if (problem) {
  console.error(problem);
  process.exit(1);
}

await import('../../build/bundle.js');
const home = process.env.BENCH_DIR ?? mkdtempSync(join(tmpdir(), 'seeing-bench-'));
const folders = { home, year: join(home, 'year'), tenth: join(home, 'tenth') };
const stopDisplay = await startDisplay();
process.on('exit', () => {
  stopDisplay();
  if (!process.env.BENCH_DIR) rmSync(home, { recursive: true, force: true, maxRetries: 5 });
});
// A signal would otherwise skip the tidying, and leave a window running and 9 GB behind.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
mkdirSync(home, { recursive: true });

if (chosen.some((name) => !['picker', 'import', 'soak'].includes(name))) {
  console.log('Storing a year at 1 Hz…');
  const outfile = resolve('node_modules/.cache/seeing-bench/seed.mjs');
  await build({
    entryPoints: [join(import.meta.dirname, 'seed.ts')],
    outfile,
    bundle: true,
    format: 'esm',
    packages: 'external',
  });
  const { seed, copyAsFormat1 } = await import(outfile);
  Object.assign(folders, { copyAsFormat1 });
  seed(folders.year, 365);
  seed(folders.tenth, 36.5);
  seed(folders.year, 365);
}

console.log(`${cpus().length} × ${cpus()[0].model}`);
const rounded = (_key, value) => (typeof value === 'number' ? Number(value.toFixed(2)) : value);
const rows = [];
for (const name of chosen) {
  const [measure, rowsOf] = PARTS[name];
  const result = await measure(folders);
  console.log(name, JSON.stringify(result, rounded));
  rows.push(...rowsOf(result));
}
console.table(
  rows.map(([measure, figure, most]) => ({
    measure,
    figure: rounded('', figure),
    target: rounded('', most),
    met: figure <= most,
  })),
);
process.exit();
