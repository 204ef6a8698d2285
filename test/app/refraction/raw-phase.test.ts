import fc from 'fast-check';
import { mean, standardDeviation } from 'simple-statistics';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../app/common/random';
import { CFA_GEOMETRY, umPerDegree } from '../../../app/refraction/conversion';
import { RawPhase } from '../../../app/refraction/raw-phase';

const DRIFT_DEG_PER_S = 4.4 / umPerDegree(CFA_GEOMETRY.frequencyGhz);
const wrap = (degrees) => degrees - 360 * Math.round(degrees / 360);

/** Turbulence of about 2° that forgets itself in 10 s. */
function sky(seed, seconds, rateHz) {
  const random = seededRandom(seed);
  const memory = Math.exp(-1 / (10 * rateHz));
  let degrees = 0;
  return Array.from({ length: seconds * rateHz }, (_, index) => {
    degrees = memory * degrees + 2 * Math.sqrt(1 - memory ** 2) * random.normal();
    return [index / rateHz, degrees];
  });
}

function rmsOf(samples, noiseFloor = 0) {
  const series = new RawPhase();
  for (const [timeS, degrees] of samples) series.add(timeS, degrees, 360);
  return series.rms(noiseFloor);
}

const drifted = (samples, offset = 170) =>
  samples.map(([timeS, degrees]) => [timeS, wrap(degrees + offset + DRIFT_DEG_PER_S * timeS)]);

test('a drift of 4.4 µm/s and phase wraps change σ by under 0.02″', () => {
  const seconds = fc.integer({ min: 122, max: 900 });
  fc.assert(
    fc.property(
      fc.nat(),
      seconds,
      fc.constantFrom(1, 10),
      fc.integer({ min: 140, max: 180 }),
      (seed, s, hz, offset) => {
        const still = sky(seed, s, hz);
        expect(rmsOf(still)).toBeGreaterThan(0.3);
        expect(Math.abs(rmsOf(drifted(still, offset)) - rmsOf(still)) * 0.5).toBeLessThan(0.02);
      },
    ),
    { numRuns: 30 },
  );
});

test('a drift that curves is removed too', () => {
  const still = sky(1, 700, 1);
  expect(rmsOf(still.map(([timeS, degrees]) => [timeS, degrees + 2e-4 * timeS ** 2]))).toBeCloseTo(rmsOf(still), 6);
});

test.each([
  [122, 0.95],
  [700, 0.98],
])('after %d s, removing the drift leaves the turbulence of the last minute', (seconds, least) => {
  const ratios = Array.from({ length: 100 }, (_, seed) => {
    const still = sky(seed, seconds, 1);
    return rmsOf(drifted(still)) / standardDeviation(still.slice(-60).map(([, degrees]) => degrees));
  });
  expect(mean(ratios)).toBeGreaterThan(least);
  expect(mean(ratios)).toBeLessThan(1.02);
});

test('the noise floor comes off in quadrature', () => {
  const square = Array.from({ length: 600 }, (_, second) => [second, second % 2 ? 5 : -5]);
  expect(rmsOf(square, 3)).toBeCloseTo(4, 2);
  expect(rmsOf(square, 6)).toBe(0);
});

test('too short a series, or too few samples in the window, gives no value', () => {
  expect(rmsOf([])).toBeNull();
  expect(rmsOf(sky(1, 100, 10))).toBeNull();
  expect(rmsOf(sky(1, 600, 1).filter(([timeS]) => timeS % 4 === 0))).toBeNull();
});

test('a gap restarts the unwrapping and the window, but the drift is remembered', () => {
  const whole = drifted(sky(2, 600, 1));
  const broken = whole
    .filter(([timeS]) => timeS < 500 || timeS >= 530)
    .map(([timeS, degrees]) => [timeS, wrap(degrees + (timeS < 500 ? 0 : 140))]);
  expect(rmsOf(broken.slice(0, -20))).toBeNull();
  expect(Math.abs(rmsOf(broken) - rmsOf(whole))).toBeLessThan(0.1);
});
