import { expect, test } from 'vitest';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { studyFactor } from '../../../app/studies/factor/study';
import { readMeasurements } from '../../../main/studies/measurement-table';
import { readTimeSeries } from '../../../main/studies/series-file';
import { hintsIn, optionsOf, sampleLog } from '../../support/hints';
import { logFile } from '../../support/logs';

const measurements = (path, flags = '') => readMeasurements(path, optionsOf(flags), setupOf(parseSettings({})));
const factorOf = (name, flags?) => studyFactor(measurements(sampleLog(name), flags).data).arcsecPerDegree;

test('radians in a chosen column, and ratios in per cent, give the right factor', () => {
  expect(factorOf('factor-column-rad.csv', '--column phaseRmsDeg=2')).toBeCloseTo(0.59, 2);
  expect(factorOf('factor-ratio-percent.csv')).toBeCloseTo(0.6, 2);
});

test('an rms that cannot be in degrees is asked about, and the hint gives the right factor', async () => {
  const { message } = await Promise.resolve('factor-rms-no-unit.csv')
    .then(factorOf)
    .catch((error) => error);
  expect(
    hintsIn(message)
      .flat()
      .map((flags) => factorOf('factor-rms-no-unit.csv', flags)),
  ).toEqual([expect.closeTo(0.6, 1.5)]);
});

test.each([
  ['sigma (mas),rms (rad)\n1400,0.034907\n', ''],
  ['sigma,phase_rms_rad\n1.4,0.034907\n', ''],
  ['sigma,rms [mm]\n1.4,0.140485\n', ''],
  ['sigma,x (µm)\n1.4,140.485\n', '--column phaseRmsDeg=2'],
  ['sigma,x_deg\n1.4,2\n', '--column pathRmsUm=2'],
  ['a,b\narcmin,rad\n0.0233333,0.034907\n', '--column sigmaArcsec=1 --column phaseRmsDeg=2'],
  ['sigma,rms\n1.4 arcsec,140.485 um\n', ''],
  ['sigma,rms\n1.4,140.485\n', '--unit phaseRmsDeg=um'],
  ['sigma,rms\n1.4,0.034907\n', '--unit phaseRmsDeg=rad'],
])('the units of %j %s count', (text, flags) => {
  expect(measurements(logFile(text), flags).data).toMatchObject([
    { sigmaArcsec: expect.closeTo(1.4, 3), phaseRmsDeg: expect.closeTo(2, 3) },
  ]);
});

test.each([
  ['t,phase (rad)\n0,1\n1,2\n', '', 'phaseDeg', 57.3],
  ['t,x (rad)\n0,1\n1,2\n', '--column phaseDeg=2', 'phaseDeg', 57.3],
  ['t,phase\n0,1\n1,2\n', '--unit phaseDeg=rad', 'phaseDeg', 57.3],
  ['t,path_mm\n0,1\n1,2\n', '', 'pathUm', 1000],
  ['t,x (mm)\n0,1\n1,2\n', '--column phaseDeg=2', 'pathUm', 1000],
  ['t,signal\n0,1 Jy\n1,2 Jy\n', '', 'signal', 1],
])('the unit of the series %j %s counts', (text, flags, kind, first) => {
  const { data } = readTimeSeries(logFile(text), optionsOf(flags));
  expect([data.kind, data.values[0]]).toEqual([kind, expect.closeTo(first, 1)]);
});

test('samples at 10 Hz that are stamped to the second are told their rate', () => {
  const path = logFile(
    `time,volts\n${Array.from({ length: 95 }, (_, n) => `${1709679600 + Math.floor((n + 3) / 10)},${n % 7}\n`).join('')}`,
  );
  expect(readTimeSeries(path, {}).cautions).toEqual([expect.stringContaining('--rate 10)')]);
  const { data, cautions } = readTimeSeries(path, { rateHz: 10 });
  expect([data.timesS[1], data.values[1], cautions]).toEqual([0.1, 1, []]);
});
