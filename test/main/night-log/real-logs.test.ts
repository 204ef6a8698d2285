import { expect, test } from 'vitest';
import { nightLogJobs } from '../../../main/night-log/jobs';
import { cli } from '../../support/cli';
import { hasRealData, realData } from '../../support/real-data';
import { scratchDir } from '../../support/scratch';
import { setupWith } from './fixtures';

test.skipIf(!hasRealData)('the BIMA log gives its known quartiles, signals and dominated time', async () => {
  const dir = scratchDir();
  const monitor = '--column pathRmsUm=sky_rms_um --baseline 98.5 --frequency 12.4 --window-factor 1.2'.split(' ');
  cli('import', realData('logs/bima_phasemon_1998-09_digitised.csv'), '--data', dir, ...monitor);
  const { sigmaArcsec, bands } = await nightLogJobs.stretchSummary({
    location: { dir, simulated: false },
    setup: setupWith(),
    nowMs: Date.UTC(2026, 0),
    span: { fromMs: Date.UTC(1998, 8, 1), toMs: Date.UTC(1998, 9, 1) },
  });
  const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
  // The reference quartiles are interpolated between rows, which the log's steps of 0.64 µm put 0.0026″ apart or more.
  for (const [key, reference] of Object.entries({ q1: 0.815, median: 1.146, q3: 1.651 })) {
    expect(Math.abs(sigmaArcsec[key] - reference)).toBeLessThan(0.0026);
  }
  expect(bands.map(({ medianSignal }) => medianSignal)).toEqual(near([0.9802, 0.8978], 4));
  // Rows are ten minutes apart, give or take the rounding of their times to the minute.
  const rows = [sigmaArcsec.coveredS, ...bands.map(({ dominatedS }) => dominatedS)].map((s) => Math.round(s / 600));
  expect(rows).toEqual([433, 125, 405]);
  expect(cli('report', '--data', dir, '--night', '1998-09-13').stdout).toContain('0.2701 arcsec per degree');
});
