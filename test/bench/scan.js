// 10,000 observations of 1 to 30 minutes, spread over the stored year, through the built `scan --list`.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const CLI = resolve(import.meta.dirname, '../../dist/cli.cjs');
const OBSERVATIONS = 10_000;

function gradingS(list, dataDir) {
  const startMs = performance.now();
  const output = execFileSync(process.execPath, [CLI, 'scan', '--list', list, '--data', dataDir], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    stdio: 'pipe',
  });
  const tookS = (performance.now() - startMs) / 1000;
  const covered = output.split('\n').filter((line) => line.split(',')[4] === '1').length;
  if (covered !== OBSERVATIONS) throw new Error(`Only ${covered} of ${OBSERVATIONS} observations had full coverage`);
  return tookS;
}

export function measureScan({ home, year }, days = 365) {
  const [firstMs, stepMs] = [Date.now() - (days - 0.1) * 86_400_000, ((days - 0.2) * 86_400_000) / OBSERVATIONS];
  const rows = Array.from({ length: OBSERVATIONS }, (_, index) => {
    const fromMs = firstMs + index * stepMs;
    const toMs = fromMs + (60 + ((index * 7919) % 1741)) * 1000;
    return `${index},${new Date(fromMs).toISOString()},${new Date(toMs).toISOString()}\n`;
  });
  const list = join(home, 'observations.csv');
  writeFileSync(list, `number,start,end\n${rows.join('')}`);
  // Whether the archive is in the file cache decides half of the time, so that is not left to chance.
  execFileSync('dd', [`if=${join(year, 'archive.sqlite')}`, 'iflag=nocache', 'count=0', 'status=none']);
  return { observations: OBSERVATIONS, fromDiskS: gradingS(list, year), cachedS: gradingS(list, year) };
}
