import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TELESCOPE_PRESETS } from '../../../app/settings/presets';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { changeBand, selectTarget } from '../../../app/settings/targets';

const band = { wavelengthMm: 1.1, beamArcsec: 19 };

test('every key has a default, and what is saved reads back the same', () => {
  const settings = parseSettings({});
  expect(settings).toMatchObject({
    version: 1,
    alarms: { onDelayS: 120, offDelayS: 300 },
    sharing: { enabled: false },
  });
  expect(parseSettings(JSON.parse(JSON.stringify(settings)))).toEqual(settings);
});

test.each([
  [{ bands: [band, { wavelengthMm: 2, nefdJy: -1 }] }, /^bands\[1\]\.nefdJy: /],
  [{ bands: [band, band] }, /^bands: two bands have the same name/],
  [{ bands: [] }, /^bands: /],
  [{ alarms: { ondelayS: 5 } }, /^alarms\.ondelayS: unknown key/],
  [{ site: { zone: 'Hawaii/Hilo' } }, /^site\.zone: /],
  [{ instruments: { phase: { driver: 'morse', port: '/dev/x' } } }, /^instruments\.phase\.driver: /],
  [{ target: 'Vega' }, /^target: /],
  [{ version: 2, more: true }, /newer Seeing Console/],
])('%j is refused by the key at fault', (settings, message) => {
  expect(() => parseSettings(settings)).toThrow(message);
});

test('any JSON gives settings or a one-line error', () => {
  const section = fc.constantFrom('site', 'bands', 'alarms', 'instruments', 'targets', 'monitor', 'version');
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), fc.dictionary(section, fc.jsonValue())), (input) => {
      let outcome;
      try {
        outcome = parseSettings(input).version === 1;
      } catch (error) {
        outcome = error.constructor === Error && !error.message.includes('\n');
      }
      return outcome;
    }),
  );
});

test('a band with no measured beam takes it from the taper', () => {
  expect(setupOf(parseSettings({ bands: [{ wavelengthMm: 1.1, taperDb: 10 }] })).bands[0].beamArcsec).toBeCloseTo(
    17.47,
    2,
  );
});

test('the SCUBA preset follows the published NEFD laws', () => {
  expect(TELESCOPE_PRESETS.find(({ name }) => name === 'JCMT SCUBA').bands.map(({ nefdJy }) => nefdJy)).toEqual([
    0.08, 0.607,
  ]);
});

test('a target never inherits the last one’s flux, keeps one that it lacked, and is never overwritten from Live', () => {
  const apply = (settings, change) => parseSettings({ ...settings, ...change });
  const fluxes = (settings) => settings.bands.map(({ fluxJy }) => fluxJy);
  let settings = parseSettings({});
  settings = apply(settings, selectTarget(settings, 'CRL 618'));
  expect(fluxes(settings)).toEqual([null, 11.5]);
  settings = apply(settings, changeBand(settings, '1.1 mm', { fluxJy: 3 }));
  settings = apply(settings, selectTarget(settings, 'HL Tau'));
  expect(fluxes(settings)).toEqual([null, 8.3]);
  expect(fluxes(apply(settings, selectTarget(settings, 'CRL 618')))).toEqual([3, 11.5]);
  const retyped = apply(settings, changeBand(settings, '0.45 mm', { fluxJy: 0.3 }));
  expect([retyped.target, fluxes(retyped), retyped.targets]).toEqual(['HL Tau', [null, 0.3], settings.targets]);
  expect(apply(settings, changeBand(settings, '0.45 mm', { nefdJy: 2 })).target).toBe('HL Tau');
  expect(fluxes(parseSettings({ target: 'CRL 618' }))).toEqual([null, 11.5]);
  expect(() => selectTarget(settings, 'Vega')).toThrow('No target is saved as "Vega"');
});

test('the SCUBA-2 preset has the beams of FLUXES, and stored bands keep their own', () => {
  const { bands } = TELESCOPE_PRESETS.find(({ name }) => name === 'JCMT SCUBA-2');
  const beamsOf = (each) => each.map(({ beamArcsec }) => beamArcsec);
  expect(beamsOf(bands)).toEqual([13, 7.9]);
  const stored = bands.map((band, index) => ({ ...band, beamArcsec: [11, 6.2][index] }));
  expect(beamsOf(parseSettings({ bands: stored }).bands)).toEqual([11, 6.2]);
});
