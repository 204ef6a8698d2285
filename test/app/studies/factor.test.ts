import fc from 'fast-check';
import { mean } from 'simple-statistics';
import { expect, test } from 'vitest';
import { expectedSignal, wanderRatio } from '../../../app/refraction/model';
import { exampleMeasurements, exponentialNoise } from '../../../app/studies/examples';
import { studyFactor } from '../../../app/studies/factor/study';
import { covers, overSeeds, shareOf, times } from './seeds';

const planted = (random, count, measure) =>
  times(count, (index) => {
    const degrees = 0.8 + 1.5 * Math.exp(0.6 * random.normal());
    return { phaseRmsDeg: degrees, ...measure(0.7 * degrees, random, index) };
  });
const proportional = (sigma, random) => ({ sigmaArcsec: sigma * (1 + 0.15 * random.normal()) });

test.each([
  ['proportional scatter', 40, proportional],
  ['only eight measurements', 8, proportional],
  ['constant scatter', 40, (sigma, random) => ({ sigmaArcsec: sigma + 0.2 * random.normal() })],
  ['a noisy monitor', 40, (s, r) => ({ ...proportional(s, r), phaseRmsDeg: (s / 0.7) * (1 + 0.15 * r.normal()) })],
  ['one in twelve spoilt', 40, (s, r, index) => proportional(index % 12 === 3 ? 3 * s : s, r)],
])('0.7 is recovered, and covered about 95 in 100 times, with %s', (_, count, measure) => {
  const studies = overSeeds(600, (random) => studyFactor(planted(random, count, measure)));
  expect(Math.abs(mean(studies.map((study) => study.arcsecPerDegree)) - 0.7)).toBeLessThan(0.007);
  const coverage = shareOf(studies, (study) => covers(study.ci95, 0.7));
  expect(coverage).toBeGreaterThan(0.92);
  expect(coverage).toBeLessThan(0.98);
});

test('errors that neighbouring measurements share widen the interval', () => {
  const studies = overSeeds(300, (random) => {
    const error = exponentialNoise(random, 4);
    return studyFactor(planted(random, 200, (sigma) => ({ sigmaArcsec: sigma * (1 + 0.15 * error()) })));
  });
  expect(shareOf(studies, (study) => covers(study.ci95, 0.7))).toBeGreaterThan(0.9);
  expect(studies[0].cautions.join()).toMatch(/err alike/);
});

test('spoilt measurements are shown as outliers, and sound ones hardly ever', () => {
  const { points, summary, meaning } = studyFactor(exampleMeasurements());
  expect(points.flatMap((point, index) => (point.outlier ? index : []))).toEqual([11, 29]);
  expect(summary).toContain('38 measurements, 2 outliers left out');
  expect(meaning).toMatch(/does not hold here.*worse/);
  const clean = overSeeds(200, (random) => studyFactor(planted(random, 40, proportional)));
  expect(shareOf(clean, (study) => study.outlierCount > 0)).toBeLessThan(0.05);
});

test('exact data gives its exact factor and no outlier', () => {
  const degrees = fc.array(fc.double({ min: 0.01, max: 100, noNaN: true }), { minLength: 6 });
  fc.assert(
    fc.property(degrees, fc.double({ min: 0.05, max: 3, noNaN: true }), (rms, factor) => {
      const study = studyFactor(rms.map((phaseRmsDeg) => ({ phaseRmsDeg, sigmaArcsec: factor * phaseRmsDeg })));
      for (const value of [study.arcsecPerDegree, ...study.ci95]) expect(value).toBeCloseTo(factor, 6);
      expect(study.outlierCount).toBe(0);
    }),
  );
});

test('signal ratios are turned into seeing, and one that shows no loss is owned up to', () => {
  const ratio = (phaseRmsDeg, signalRatio) => ({ phaseRmsDeg, signalRatio, beamArcsec: 8 });
  const ratios = times(6, (index) => ratio(index + 1, expectedSignal(wanderRatio(0.7 * (index + 1), 8))));
  const study = studyFactor([...ratios, ratio(0.5, 1.02)]);
  expect(study.arcsecPerDegree).toBeCloseTo(0.7, 9);
  expect(study.cautions.join()).toMatch(/1 measurement left out.*biases the factor upward/);
});

test('too few pairs give no number, and a zero is not a measurement', () => {
  const study = studyFactor([
    ...exampleMeasurements().slice(0, 4),
    { sigmaArcsec: 0, phaseRmsDeg: 1 },
    { sigmaArcsec: 1 },
  ]);
  expect(study).toMatchObject({ arcsecPerDegree: null, ci95: null, summary: null, sampleCount: 4 });
  expect(study.needed).toMatch(/At least 6.*2 more/);
});
