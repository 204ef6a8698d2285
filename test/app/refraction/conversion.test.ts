import { expect, test } from 'vitest';
import { airmassScale, CFA_GEOMETRY, conversionOf, sigmaOf } from '../../../app/refraction/conversion';

const memo = conversionOf({ arcsecPerDegree: null, geometry: null }, 15);

test('the default is the memo’s 0.5, which rounds the geometry’s 0.4656', () => {
  expect(sigmaOf({ phaseRmsDeg: 4 }, memo)).toBe(2);
  expect(conversionOf({ arcsecPerDegree: null, geometry: CFA_GEOMETRY }, 15).arcsecPerDegree).toBeCloseTo(0.4656, 4);
});

test('a factor that the site has set wins over the geometry', () => {
  expect(sigmaOf({ phaseRmsDeg: 4 }, conversionOf({ arcsecPerDegree: 0.7, geometry: CFA_GEOMETRY }, 15))).toBe(2.8);
});

test('a path is taken at the monitor’s frequency', () => {
  expect(sigmaOf({ pathRmsUm: 70.243 }, memo)).toBeCloseTo(0.5, 4);
});

test('arcsec are never converted, and no rms gives no seeing', () => {
  expect(sigmaOf({ sigmaArcsec: 0.8 }, memo)).toBe(0.8);
  expect(sigmaOf({ humidityPct: 20, phaseDeg: 3 }, memo)).toBeNull();
});

test('seeing grows as the root of the airmass', () => {
  expect(airmassScale(90, 30)).toBeCloseTo(Math.SQRT2, 9);
  expect(airmassScale(30, 90)).toBeCloseTo(Math.SQRT1_2, 9);
});
