import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../app/common/random';
import * as model from '../../../app/refraction/model';

const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('reference values', () => {
  test.each([
    [19, 0.5, 0.99617, 0.00381, 261.405],
    [19, 2, 0.94211, 0.05463, 17.246],
    [19, 5, 0.72254, 0.20867, 3.463],
    [8, 1, 0.92027, 0.07361, 12.502],
    [8, 2, 0.74263, 0.1978, 3.754],
    [8, 5, 0.31585, 0.29628, 1.066],
  ])('beam %d″, seeing %d″', (beam, sigma, signal, sd, limit) => {
    const a = model.wanderRatio(sigma, beam);
    expect(model.expectedSignal(a)).toBeCloseTo(signal, 5);
    expect(model.signalSd(a)).toBeCloseTo(sd, 5);
    expect(model.fluxLimitJy(a, 1)).toBeCloseTo(limit, 3);
  });

  test('5 Jy at NEFD 1 in an 8″ beam', () => {
    expect(model.criticalSigmaArcsec(5, 1, 8)).toBeCloseTo(1.678, 4);
    expect(model.timeToSnrS(100, model.wanderRatio(2, 8), 5, 1)).toBeCloseTo(1434.7, 1);
  });

  test('the beam of a perfect dish', () => {
    expect(model.perfectBeamArcsec(10, 1.1, 15)).toBeCloseTo(17.4691, 4);
    expect(model.perfectBeamArcsec(10, 1.1, 30)).toBeCloseTo(8.73455, 4);
  });

  test('a still sky loses nothing and sets no limit', () => {
    expect([model.expectedSignal(0), model.signalSd(0), model.signalQuantile(0.1, 0)]).toEqual([1, 0, 1]);
    expect([model.fluxLimitJy(0, 1), model.refractionSnr(0, 1)]).toEqual([Infinity, Infinity]);
    expect([model.signalDensity(0.5, 0), model.signalDensity(1, 0)]).toEqual([0, Infinity]);
    expect(model.timeToSnrS(100, 0, 5, 1)).toBe(400);
  });
});

test.each([0.02, 0.35, 1, 2.2])('the moments and quantiles are integrals of equation 7, for a = %d', (a) => {
  // In u = ln x, which removes the singularity at x = 0.
  const integral = (weight, upTo = 1) => {
    const [steps, width] = [100_000, 30 * a];
    let sum = 0;
    for (let step = 0; step < steps; step++) {
      const x = upTo * Math.exp((-(step + 0.5) * width) / steps);
      sum += weight(x) * model.signalDensity(x, a) * x;
    }
    return (sum * width) / steps;
  };
  const mean = integral((x) => x);
  expect(integral(() => 1)).toBeCloseTo(1, 6);
  expect(mean).toBeCloseTo(model.expectedSignal(a), 6);
  expect(integral((x) => x * x)).toBeCloseTo(model.secondMoment(a), 6);
  expect(Math.sqrt(integral((x) => (x - mean) ** 2))).toBeCloseTo(model.signalSd(a), 6);
  for (const p of [0.1, 0.9]) expect(integral(() => 1, model.signalQuantile(p, a))).toBeCloseTo(p, 6);
});

test.each([
  [2, 8],
  [5, 19],
  [5, 8],
])('a Monte Carlo of equations 1 and 2 agrees, for %d″ in a %d″ beam', (sigma, beam) => {
  const random = seededRandom(7);
  const signals = Array.from({ length: 200_000 }, () => {
    const offset = sigma * Math.hypot(random.normal(), random.normal());
    return Math.exp(-4 * Math.LN2 * (offset / beam) ** 2);
  });
  const meanOf = (values) => values.reduce((sum, value) => sum + value) / values.length;
  const sdOf = (values) => Math.sqrt(meanOf(values.map((value) => value ** 2)) - meanOf(values) ** 2);
  const a = model.wanderRatio(sigma, beam);
  expect(meanOf(signals)).toBeCloseTo(model.expectedSignal(a), 2);
  expect(sdOf(signals)).toBeCloseTo(model.signalSd(a), 2);
  expect(meanOf(signals.map((x) => +(x < model.signalQuantile(0.1, a))))).toBeCloseTo(0.1, 2);

  const averages = Array.from({ length: 4000 }, (_, index) => meanOf(signals.slice(50 * index, 50 * index + 50)));
  expect(meanOf(averages) / sdOf(averages) / model.refractionSnr(a, 25, 2)).toBeCloseTo(1, 1);
});

test('the critical seeing puts the flux on its limit', () => {
  fc.assert(
    fc.property(between(1e-3, 1e4), between(1e-3, 10), between(2, 60), between(0.01, 10), (flux, nefd, beam, b) => {
      const a = model.wanderRatio(model.criticalSigmaArcsec(flux, nefd, beam, b), beam);
      expect(model.fluxLimitJy(a, nefd, b) / flux).toBeCloseTo(1, 9);
    }),
  );
});

test('a worse sky never raises the limit or the signal, and the signal gives the seeing back', () => {
  fc.assert(
    fc.property(between(0.05, 50), between(1.01, 5), between(2, 60), (sigma, worse, beam) => {
      const [a, worseA] = [sigma, sigma * worse].map((value) => model.wanderRatio(value, beam));
      expect(model.fluxLimitJy(worseA, 1)).toBeLessThan(model.fluxLimitJy(a, 1));
      expect(model.expectedSignal(worseA)).toBeLessThan(model.expectedSignal(a));
      expect(model.sigmaFromSignalRatio(model.expectedSignal(a), beam)).toBeCloseTo(sigma, 6);
    }),
  );
});
