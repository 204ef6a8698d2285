import { expect, test } from 'vitest';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { evaluateSky } from '../../../app/sky/evaluate-sky';
import { RecentSky } from '../../../app/sky/recent-sky';
import { freshSamples } from '../../support/samples';

const at = (values, settings = {}, time = '2026-03-01T10:00Z') =>
  evaluateSky(freshSamples(values), setupOf(parseSettings(settings)), Date.parse(time), {
    humiditySdPct: 1,
    sigmaTrend: 'steady',
  });

test('with no readings, nothing is claimed but what follows from the settings', () => {
  const { bands, ...sky } = at({});
  expect(Object.keys(sky).filter((key) => sky[key] !== null)).toEqual(['timeMs', 'targetHasSet']);
  expect(bands[1]).toMatchObject({ signal: null, fluxLimitJy: null, dominated: null, marginArcsec: null });
  expect(bands[1].criticalSigmaArcsec).toBeCloseTo(0.5765, 3);
});

test('a band with no flux has a signal but no verdict', () => {
  const [band] = at({ sigmaArcsec: 2 }, { bands: [{ wavelengthMm: 0.45, beamArcsec: 8 }] }).bands;
  expect(band).toMatchObject({ name: '0.45 mm', dominated: null, timeToSnrS: null });
  expect(band.signal).toBeCloseTo(0.74263, 5);
});

test('dew point, also from a probe that strays outside 0 to 100 %', () => {
  expect(at({ temperatureC: 21.03, humidityPct: 26.43 }).dewPointC).toBeCloseTo(1.0, 2);
  expect(at({ temperatureC: 3, humidityPct: 102 }).dewPointC).toBeCloseTo(3, 9);
  expect(at({ temperatureC: 3, humidityPct: -0.4 }).dewPointC).toBeNull();
});

test('weather bands end at their limits', () => {
  const bands = [0.05, 0.051, 0.08, 0.12, 0.2, 0.32, 0.33].map((tau225) => at({ tau225 }).weatherBand);
  expect(bands).toEqual([1, 2, 2, 3, 4, 5, 6]);
});

test('a target’s elevation, and the airmass scaling only when it is on', () => {
  // At noon UT on 2000-01-01 the sidereal time at Greenwich was 280.46°.
  const site = { latitudeDeg: 20, longitudeDeg: 0 };
  const settings = { site, target: 'x', targets: [{ name: 'x', raDeg: 280.46, decDeg: -40 }] };
  const plain = at({ sigmaArcsec: 1 }, settings, '2000-01-01T12:00Z');
  expect(plain.elevationDeg).toBeCloseTo(30, 2);
  expect(plain).toMatchObject({ sigmaArcsec: 1, airmassScale: null });
  const scaled = at({ sigmaArcsec: 1 }, { ...settings, telescope: { airmassScaling: true } }, '2000-01-01T12:00Z');
  expect(scaled.sigmaArcsec).toBeCloseTo(Math.SQRT2, 3);
  expect(scaled.monitorSigmaArcsec).toBe(1);
  const down = at({ sigmaArcsec: 1 }, { ...settings, telescope: { airmassScaling: true } }, '2000-01-01T00:00Z');
  expect(down).toMatchObject({ sigmaArcsec: 1, airmassScale: null, targetHasSet: true });
  expect(down.bands[1]).toMatchObject({ signal: null, dominated: null });
  expect(at({ sigmaArcsec: 1 }, settings, '2000-01-01T00:00Z').targetHasSet).toBe(false);
});

test.each([
  ['fresh', 2],
  ['held', 2],
  ['void', null],
  ['flagged', null],
])('a %s sample of 2″ gives %s', (quality, sigmaArcsec) => {
  const sky = evaluateSky(freshSamples({ sigmaArcsec: 2 }, 0, quality), setupOf(parseSettings({})), 0);
  expect([sky.sigmaArcsec, sky.bands[1].dominated]).toEqual([sigmaArcsec, sigmaArcsec && true]);
});

test('variability needs a few minutes of data, and forgets what is older than ten', () => {
  const recent = new RecentSky();
  const add = (minute) => recent.add(minute * 60_000, { humidityPct: minute % 2 ? 10 : 20, sigmaArcsec: 1 + minute });
  [0, 1, 2].forEach(add);
  expect(recent.variability(120_000)).toEqual({ humiditySdPct: null, sigmaTrend: null });
  add(3);
  expect(recent.variability(180_000)).toEqual({ humiditySdPct: expect.closeTo(5.7735, 3), sigmaTrend: 'rising' });
  expect(recent.variability(700_000)).toEqual({ humiditySdPct: null, sigmaTrend: null });
});
