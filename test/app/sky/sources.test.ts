import { expect, test } from 'vitest';
import { bandFigures } from '../../../app/refraction/band';
import { estimatedFluxAt } from '../../../app/settings/fluxes';
import { choosableTargets } from '../../../app/settings/planet-targets';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { changeBand, selectTarget } from '../../../app/settings/targets';
import { evaluateSky } from '../../../app/sky/evaluate-sky';
import { planetAt, planetFlux } from '../../../app/sky/planets';

const figures = (shape, arcsec, sigmaArcsec) =>
  bandFigures({ beamArcsec: 8, nefdJy: 1, fluxJy: 20, size: shape && { shape, arcsec } }, sigmaArcsec, {
    samplesPerS: 1,
    goalSnr: 100,
  });
const bandsOf = (settings) => evaluateSky({}, setupOf(settings), Date.UTC(2026, 0)).bands;
const applied = (settings, change) => parseSettings({ ...settings, ...change });

test.each([
  [0.46, 0.25, 0.7565, 0.19, 0.04],
  [1, 0.25, 0.8047, 0.1613, 0.04],
  [2, 0.125, 0.9835, 0.0169, 0.11],
  [2, 0.25, 0.9306, 0.0721, 0.12],
])('a disc of %f beams under σ of %f beams', (diameter, sigma, mean, sd, tolerance) => {
  const { signal, fluxLimitJy, criticalSigmaArcsec } = figures('disc', 8 * diameter, 8 * sigma);
  expect(signal).toBeCloseTo(mean, 3);
  expect(Math.abs(fluxLimitJy / (mean / sd) - 1)).toBeLessThan(tolerance);
  expect(figures('disc', 8 * diameter, criticalSigmaArcsec).fluxLimitJy).toBeCloseTo(20, 8);
  expect(figures('disc', 8 * diameter, 0)).toMatchObject({ signal: 1, fluxLimitJy: Infinity });
});

test('a Gaussian widens the beam, and a disc of over two beams has a signal but no limit', () => {
  expect(figures('gaussian', 6, 2.5).signal).toBeCloseTo(0.74263, 5);
  expect(figures('disc', 24, 2)).toMatchObject({
    signal: expect.closeTo(0.992, 3),
    fluxLimitJy: null,
    dominated: null,
  });
});

test.each([
  ['mars', '1996-09-18T11:25:55Z', 264, 18.7, [4.62, 170.56, 167], 0.01],
  ['mars', '1996-09-18T11:25:55Z', 677, 7.3, [4.62, 1093.57, 954.64], 0.01],
  ['uranus', '2026-01-01T00:00Z', 350, 13, [3.756, 73.09, 71.02], 0.001],
  ['uranus', '2026-01-01T00:00Z', 677, 7.9, [3.756, 195.93, 181.35], 0.001],
])('%s at %s and %d GHz is as FLUXES has it', (planet, time, ghz, beamArcsec, expected, tolerance) => {
  const view = planetAt(planet, Date.parse(time));
  const { totalFluxJy, fluxJy } = planetFlux(view, { wavelengthMm: 299.792458 / ghz, beamArcsec });
  [view.diameterArcsec, totalFluxJy, fluxJy].forEach((value, index) =>
    expect(Math.abs(value / expected[index] - 1)).toBeLessThan(tolerance),
  );
});

test('Mars stands where the JCMT found it', () => {
  const sky = evaluateSky({}, setupOf(parseSettings({ target: 'Mars' })), Date.parse('2014-08-23T04:09:23Z'));
  expect(Math.abs(sky.elevationDeg - 49.52)).toBeLessThan(0.3);
});

test('planets can be chosen beside an older list, which stays as it was', () => {
  const old = parseSettings({ targets: [{ name: 'Mars', raDeg: 1, decDeg: 2 }] });
  expect(choosableTargets(old).map(({ name }) => name)).toEqual([
    'Mars',
    'Mars (planet)',
    'Jupiter',
    'Saturn',
    'Uranus',
    'Neptune',
  ]);
  const chosen = applied(old, selectTarget(old, 'Uranus'));
  const typed = applied(chosen, changeBand(chosen, '1.1 mm', { fluxJy: 40 }));
  expect(typed.targets).toEqual(old.targets);
  expect(bandsOf(typed)).toMatchObject([{ fluxJy: 40, fluxFrom: 'typed' }, { fluxFrom: 'planet' }]);
  expect(bandsOf(applied(typed, selectTarget(typed, 'Uranus')))[0].fluxFrom).toBe('planet');
});

test('a flux is estimated by a power law, marked, and never from too little', () => {
  const target = (...pairs) => ({ fluxes: pairs.map(([wavelengthMm, fluxJy]) => ({ wavelengthMm, fluxJy })) });
  expect(estimatedFluxAt(target([0.5, 16], [2, 1], [0.4, 99]), 1)).toBe(4);
  expect(estimatedFluxAt(target([0.5, 16], [1, 4]), 2)).toBe(1);
  expect(estimatedFluxAt(target([0.5, 16], [1, 4]), 7)).toBeNull();
  expect([0.87, 0.45].map((mm) => estimatedFluxAt(target([0.85, 3]), mm))).toEqual([3, null]);
  const settings = parseSettings({ target: 'CRL 618' });
  expect(bandsOf(settings)).toMatchObject([
    { fluxJy: 3.28, fluxFrom: 'estimated' },
    { fluxJy: 11.5, fluxFrom: 'typed' },
  ]);
  expect(bandsOf(applied(settings, changeBand(settings, '0.45 mm', { fluxJy: null })))[1].fluxJy).toBeNull();
});
