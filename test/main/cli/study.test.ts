import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { mean } from 'simple-statistics';
import { expect, test } from 'vitest';
import { exampleMeasurements, exampleStare } from '../../../app/studies/examples';
import { cli } from '../../support/cli';
import { hasRealData, realData } from '../../support/real-data';
import { scratchDir } from '../../support/scratch';

function saved(lines) {
  const path = join(scratchDir(), 'data.txt');
  writeFileSync(path, `${[lines].flat().join('\n')}\n`);
  return path;
}
function run(...args) {
  const { status, stdout, stderr } = cli(...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}
const study = (...args) => JSON.parse(run('study', ...args, '--json'));

test('allan takes a plain two-column file', () => {
  const { timesS, values } = exampleStare();
  const result = study(
    'allan',
    saved(timesS.map((timeS, index) => `${timeS.toFixed(1)} ${values[index]}`)),
    '--data',
    scratchDir(),
  );
  expect(result).toMatchObject({
    b: expect.closeTo(0.125, 1.3),
    correlationTimeS: expect.closeTo(4, -0.2),
    simulated: false,
  });
});

test('factor gives the same from a column of the file and from the archive', () => {
  const data = scratchDir();
  const table = (...keys) =>
    saved([
      `time,${keys}`,
      ...exampleMeasurements().map((m) => `${new Date(m.timeMs).toISOString()},${keys.map((key) => m[key])}`),
    ]);
  const direct = study('factor', table('sigmaArcsec', 'phaseRmsDeg'), '--data', data);
  expect(direct).toMatchObject({ arcsecPerDegree: expect.closeTo(0.7, 1), outlierCount: 2 });
  expect(run('study', 'factor', table('sigmaArcsec'), '--data', data)).toMatch(/Too little data.*\n.*no monitor rms/);
  run('import', table('phaseRmsDeg'), '--data', data);
  expect(study('factor', table('sigmaArcsec'), '--data', data).ci95).toEqual(direct.ci95);
});

test.each(['factor', 'correlate', 'allan'])('the %s example is marked in every row of its CSV', (name) => {
  const rows = parse(run('study', name, '--example', '--csv', '--data', scratchDir()), { columns: true });
  expect(rows.length).toBeGreaterThan(30);
  expect(new Set(rows.map((row) => row.origin))).toEqual(new Set(['SIMULATED']));
});

test('an exported example is still simulated when it is read back', () => {
  const data = ['--data', scratchDir()];
  const exported = saved(run('study', 'factor', '--example', '--csv', ...data));
  expect(run('study', 'factor', exported, ...data)).toMatch(/^SIMULATED.*\n0\.708″ per degree/);
});

test('an empty archive says how much is needed', () => {
  expect(run('study', 'correlate', '--data', scratchDir())).toMatch(/At least 4 h of seeing is needed: there is none/);
});

test.each([
  [['allan'], /Give one of/],
  [['allan', 'no-such-file.csv'], /no-such-file\.csv/],
  [['factor', 'x.csv', '--column', 'wind=2'], /WHAT=COLUMN/],
  [['correlate', '--data', 'no-such-folder'], /no data folder/],
  [['correlate', '--data', '.', '--zone', 'Mars/Olympus'], /not known/],
])('%j fails with one line', (args, problem) => {
  const { status, stderr } = cli('study', ...args);
  expect(status).toBe(1);
  expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(problem)]);
});

test.skipIf(!hasRealData)('the BIMA log has afternoons about twice as rough as nights', () => {
  const data = scratchDir();
  const settings = saved(
    JSON.stringify({ monitor: { geometry: { frequencyGhz: 12.4, baselineM: 98.5, windowFactor: 1.2 } } }),
  );
  const log = realData('logs/bima_phasemon_1998-09_digitised.csv');
  run('import', log, '--data', data, '--settings', settings, '--column', 'pathRmsUm=sky_rms_um');
  const { site, bands, correlations } = study('correlate', '--data', data, '--zone', 'UTC-7');
  const level = (from, to) => mean(site.byHour.slice(from, to).map((hour) => hour.medianArcsec));
  expect(level(12, 18) / level(0, 6)).toBeGreaterThan(1.6);
  expect(level(12, 18) / level(0, 6)).toBeLessThan(2.6);
  expect([site.q1Arcsec, site.medianArcsec, site.q3Arcsec]).toEqual(
    [0.815, 1.146, 1.651].map((q) => expect.closeTo(q, 1.5)),
  );
  expect(bands.map((band) => band.usableFraction)).toEqual(
    [125, 405].map((rows) => expect.closeTo(1 - rows / 433, 1.7)),
  );
  expect(correlations.humidityPct.rho).toBeNull();
});
