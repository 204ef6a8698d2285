import { expect, test } from 'vitest';
import { TELESCOPE_PRESETS } from '../../../app/settings/presets';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { evaluateSky } from '../../../app/sky/evaluate-sky';
import { nefdUnder } from '../../../app/sky/nefd';
import { freshSamples } from '../../support/samples';

const BAND = { wavelengthMm: 0.45, beamArcsec: 7.9, nefdJy: 0.7, fluxJy: 24.9, nefdModel: 'scuba2-450' };
const skyOf = (values, settings = {}, timeMs = 0) =>
  evaluateSky(
    freshSamples({ sigmaArcsec: 1, ...values }, timeMs),
    setupOf(parseSettings({ bands: [BAND], ...settings })),
    timeMs,
  );

test.each([
  [0.04, 1, [85.49, 332.55, 72.99, 356.25]],
  [0.065, 1.2, [108.48, 883.35, 89.89, 912.62]],
  [0.1, 2, [212.21, 16352.6]],
  [0.16, 1.2, [206.33, 15892.5]],
])('τ225 %f at airmass %f gives the NEFDs of the observatory’s own code', (tau225, airmass, expectedMjy) => {
  expectedMjy.forEach((mJy, index) => {
    const nefdModel = ['scuba2-850', 'scuba2-450', 'scuba-850', 'scuba-450'][index];
    expect((1000 * nefdUnder({ nefdModel }, tau225, airmass).nefdJy) / mJy).toBeCloseTo(1, 3);
  });
});

test.each([
  ['nika2-260', 0.033 * Math.exp(0.151)],
  ['nika2-150', 0.008 * Math.exp(0.051)],
  ['laboca', 0.075 * Math.exp(0.536)],
])('%s at 2 mm of PWV, through its preset’s relation', (nefdModel, nefdJy) => {
  const { pwvRelation } = TELESCOPE_PRESETS.find(({ bands }) => bands.some((band) => band.nefdModel === nefdModel));
  const sky = skyOf({ pwvMm: 2 }, { bands: [{ ...BAND, nefdModel }], opacity: pwvRelation });
  expect(sky.tau225).toBeCloseTo(0.12, 3);
  expect(sky.bands[0].nefdJy).toBeCloseTo(nefdJy, 9);
});

test('a site’s own coefficients scale the typed NEFD, and τ is never below 0', () => {
  const bands = [{ ...BAND, nefdModel: { tauSlope: 10, tauOffset: -0.5 } }];
  expect(skyOf({ tau225: 0.15 }, { bands }).bands[0].nefdJy).toBeCloseTo(0.7 * Math.E, 9);
  expect(skyOf({ tau225: 0.01 }, { bands }).bands[0]).toMatchObject({ nefdJy: 0.7, transmission: 1 });
  expect(() => parseSettings({ bands: [{ ...BAND, nefdModel: 'scuba3' }] })).toThrow(/nefdModel.*scuba2-850/);
  expect(() => parseSettings({ bands: [{ ...BAND, nefdModel: { tauSlope: 1, offsetJy: -1 } }] })).toThrow(
    /zero or less/,
  );
});

test('without opacity or without a model, the typed NEFD holds', () => {
  const typed = { nefdJy: 0.7, nefdFrom: 'typed', transmission: null, closed: false, dominated: true };
  expect(skyOf({}).bands[0]).toMatchObject(typed);
  expect(skyOf({ tau225: 3 }, { bands: [{ ...BAND, nefdModel: null }] }).bands[0]).toMatchObject(typed);
});

test('a closed band has no signal and no verdict, however opaque it is', () => {
  for (const tau225 of [0.2, 49]) {
    const [band] = skyOf({ tau225 }).bands;
    expect(band).toMatchObject({ closed: true, signal: null, dominated: null, criticalSigmaArcsec: null });
    expect(band.nefdJy).toBeLessThan(Infinity);
  }
  expect(skyOf({ tau225: 0.2 }, { opacity: { closedBelowPct: 0.5 } }).bands[0].closed).toBe(false);
});

test('the airmass is the target’s, and a target that has set has no figures', () => {
  const at = (decDeg) => ({ site: { latitudeDeg: 90 }, targets: [{ name: 'a', raDeg: 0, decDeg }], target: 'a' });
  // From the pole in 2000, a declination is an elevation, but for a few arcseconds of nutation.
  expect(skyOf({ tau225: 0.1 }, at(30), Date.UTC(2000, 0, 1)).bands[0].nefdJy).toBeCloseTo(16.3526, 1);
  expect(skyOf({ tau225: 0.1 }, at(-30))).toMatchObject({ targetHasSet: true, bands: [{ signal: null }] });
});
