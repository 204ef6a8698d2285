// A million rows through the built `import`, beside a bare SQLite insert of the same values.
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';

const CLI = resolve(import.meta.dirname, '../../dist/cli.cjs');
const START_MS = Date.UTC(2020, 0);

// A row a minute is the commonest log, and the costliest: each reading gets a summary bin of its own.
const timeOf = (row) => START_MS + row * 60_000;
const valuesOf = (row) => [(300 + (row % 1709)) / 1000, (50 + (row % 811)) / 10, ((row % 1201) - 400) / 100];

/** The cheapest way to store the log. */
const ROW_A_ROW = {
  definition: '(time_ms INTEGER PRIMARY KEY, sigma REAL, humidity REAL, temperature REAL)',
  parameters: '?, ?, ?, ?',
  insertRow: (insert, timeMs, values) => insert.run(timeMs, ...values),
};

/** The way the archive stores it. */
const ROW_A_VALUE = {
  definition: '(time_ms INTEGER, quantity INTEGER, value REAL, PRIMARY KEY (time_ms, quantity)) WITHOUT ROWID',
  parameters: '?, ?, ?',
  insertRow: (insert, timeMs, values) => values.forEach((value, quantity) => insert.run(timeMs, quantity, value)),
};

export function writeLog(file, rows) {
  let text = 'time_utc,sigma_arcsec,humidity_pct,temperature_c\n';
  for (let row = 0; row < rows; row++) {
    text += `${new Date(timeOf(row)).toISOString()},${valuesOf(row)}\n`;
    if (text.length < 1e6) continue;
    appendFileSync(file, text);
    text = '';
  }
  appendFileSync(file, text);
}

/** One transaction and one prepared statement. */
function timeBareInsert(file, rows, table) {
  const startMs = performance.now();
  const db = new DatabaseSync(file);
  db.exec(`CREATE TABLE log ${table.definition}; BEGIN`);
  const insert = db.prepare(`INSERT INTO log VALUES (${table.parameters})`);
  for (let row = 0; row < rows; row++) table.insertRow(insert, timeOf(row), valuesOf(row));
  db.exec('COMMIT');
  db.close();
  return (performance.now() - startMs) / 1000;
}

function timeImport(dir, log, rows) {
  const [probe, peak] = [join(dir, 'probe.cjs'), join(dir, 'peak')];
  const record = `require('node:fs').writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `process.on('exit', () => ${record});`);
  const startMs = performance.now();
  const output = execFileSync(process.execPath, ['-r', probe, CLI, 'import', log, '--data', dir, '--json']);
  const importS = (performance.now() - startMs) / 1000;
  const { rowsTaken } = JSON.parse(output);
  if (rowsTaken !== rows) throw new Error(`The import took ${rowsTaken} of ${rows} rows`);
  return { importS, peakRssMb: Number(readFileSync(peak, 'utf8')) / 1024 };
}

export async function measureImport(rows = 1_000_000) {
  const dir = mkdtempSync(join(tmpdir(), 'seeing-bench-'));
  try {
    const log = join(dir, 'log.csv');
    writeLog(log, rows);
    const bareInsertS = timeBareInsert(join(dir, 'rows.sqlite'), rows, ROW_A_ROW);
    const bareValuesInsertS = timeBareInsert(join(dir, 'values.sqlite'), rows, ROW_A_VALUE);
    const { importS, peakRssMb } = timeImport(dir, log, rows);
    return { rows, importS, bareInsertS, bareValuesInsertS, peakRssMb };
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}
