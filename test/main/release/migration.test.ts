// From archive format 1 to 2, with everything that can go wrong on the way.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { openAsItIs, openForWriting } from '../../../main/archive/database';
import { exportCsv } from '../../../main/archive/export';
import { liveFile, siteArchive } from '../../../main/archive/location';
import { withArchive } from '../../../main/archive/reader';
import { Store } from '../../../main/archive/store';
import { ALL_TIME } from '../../support/logs';
import { needsPrograms } from '../../support/needs';
import { reportOf } from '../../support/reports';
import { scratchDir } from '../../support/scratch';
import { copyOfData, RELEASES } from './fixture';

const fileOf = (dataDir) => liveFile(siteArchive(dataDir));

function ask(dataDir, sql) {
  const db = openAsItIs(fileOf(dataDir));
  const answer = db.scalar(sql);
  db.close();
  return answer;
}

const formatOf = (dataDir) => ask(dataDir, 'SELECT user_version FROM pragma_user_version');
const migrate = (dataDir) => new Store(siteArchive(dataDir)).close();
const contentsOf = async (dataDir) => ({
  csv: await withArchive(siteArchive(dataDir), (archive) => [...exportCsv(archive, ALL_TIME)].join('')),
  report: await reportOf(dataDir),
  integrity: ask(dataDir, 'SELECT * FROM pragma_integrity_check'),
});

/** A program that migrates a folder, and kills itself after the given statement. Its exit is 0 if it got to the end. */
function migrator() {
  const outfile = join(scratchDir(), 'migrate.cjs');
  const contents = `
    import { Database } from './main/archive/connection';
    import { Store } from './main/archive/store';
    let [dir, left] = [process.argv[2], Number(process.argv[3])];
    const { exec } = Database.prototype;
    Database.prototype.exec = function (sql) {
      for (const statement of sql.split(';').filter((each) => each.trim())) {
        exec.call(this, statement);
        if (--left === 0) process.kill(process.pid, 'SIGKILL');
      }
    };
    new Store({ dir, simulated: false }).close();`;
  const stdin = { contents, resolveDir: join(import.meta.dirname, '../../..') };
  buildSync({ stdin, outfile, bundle: true, platform: 'node', external: ['@photostructure/sqlite'] });
  return outfile;
}

const ENV = { ...process.env, NODE_PATH: join(import.meta.dirname, '../../../node_modules') };

describe.each(RELEASES)('$name', (release) => {
  test('gives the same export and report before and after', async () => {
    const { dataDir } = copyOfData(release);
    const before = await contentsOf(dataDir);
    expect([formatOf(dataDir), before.csv.split('\n').length > 100]).toEqual([1, true]);
    migrate(dataDir);
    expect([formatOf(dataDir), await contentsOf(dataDir)]).toEqual([2, before]);
  });

  test('has no reading rewritten, so that the time does not grow with the archive', () => {
    const { dataDir } = copyOfData(release);
    const reader = openAsItIs(fileOf(dataDir));
    const pages = reader.prepare("SELECT pgoffset, pgsize FROM dbstat WHERE name IN ('readings', 'bins')").all();
    reader.close();
    const before = readFileSync(fileOf(dataDir));
    openForWriting(fileOf(dataDir), 0).close();
    const after = readFileSync(fileOf(dataDir));
    const isSame = ({ pgoffset: at, pgsize }) =>
      before.subarray(at, at + pgsize).equals(after.subarray(at, at + pgsize));
    expect([formatOf(dataDir), pages.length > 5, pages.every(isSame)]).toEqual([2, true, true]);
  });

  test('loses nothing to kill -9 after any statement', async () => {
    const [program, formats] = [migrator(), new Set()];
    const whole = await contentsOf(copyOfData(release).dataDir);
    for (let statements = 1, signal = 'SIGKILL'; signal; statements++) {
      const { dataDir } = copyOfData(release);
      const ending = await once(spawn(process.execPath, [program, dataDir, `${statements}`], { env: ENV }), 'exit');
      signal = ending[1];
      expect(ending).toEqual(signal ? [null, 'SIGKILL'] : [0, null]);
      formats.add(formatOf(dataDir));
      expect(await contentsOf(dataDir)).toEqual(whole);
      migrate(dataDir);
      expect([formatOf(dataDir), await contentsOf(dataDir)]).toEqual([2, whole]);
    }
    expect([...formats]).toEqual([1, 2]);
  }, 120_000);

  test('loses nothing to a disk that fills at any point', async () => {
    needsPrograms('prlimit');
    const [program, failures] = [migrator(), []];
    const whole = await contentsOf(copyOfData(release).dataDir);
    const wholeBytes = statSync(fileOf(copyOfData(release).dataDir)).size;
    // The kernel refuses a write past this size, as a full disk does. The last lets the log be written, but not copied.
    for (const bytes of [0, 4096, 32_768, wholeBytes]) {
      const { dataDir } = copyOfData(release);
      try {
        execFileSync('prlimit', [`--fsize=${bytes}`, process.execPath, program, dataDir], { env: ENV, stdio: 'pipe' });
      } catch (error) {
        failures.push(String(error.stderr));
      }
      expect(await contentsOf(dataDir)).toEqual(whole);
      migrate(dataDir);
      expect([formatOf(dataDir), await contentsOf(dataDir)]).toEqual([2, whole]);
    }
    expect(failures.slice(0, 2)).toEqual(Array(2).fill(expect.stringMatching(/disk/)));
  }, 120_000);
});
