import { expect, test } from 'vitest';
import { samplesOf } from '../../../app/quantities/sample';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { selectTarget } from '../../../app/settings/targets';
import { evaluateSky } from '../../../app/sky/evaluate-sky';
import { matchingNames, prospectsOf, sortedProspects } from '../../../app/targets/observable';

const timeMs = Date.parse('2026-03-01T08:00:00Z');
const target = (name, decDeg, fluxJy) => ({
  name,
  ...(decDeg !== null && { raDeg: 0, decDeg }),
  fluxes: fluxJy ? [{ wavelengthMm: 0.85, fluxJy }] : [],
});
const settings = parseSettings({
  telescope: { airmassScaling: true },
  bands: [{ wavelengthMm: 0.85, beamArcsec: 11, nefdModel: 'scuba2-850' }],
  targets: [target('Pole 2', 89, 50), target('Pole', 90, 0.1), target('South', -90, 1), target('Nowhere', null, null)],
});
const prospects = prospectsOf(settings, { timeMs, monitorSigmaArcsec: 1, tau225: 0.06 }).slice(0, 4);
const names = (rows) => rows.map(({ name }) => name);

test('each row has the figures that choosing its target would give', () => {
  const chosen = parseSettings({ ...settings, ...selectTarget(settings, 'Pole 2') });
  const live = evaluateSky(samplesOf({ sigmaArcsec: 1, tau225: 0.06 }, timeMs, 'measured'), setupOf(chosen), timeMs);
  expect(prospects[0].bands).toEqual(live.bands);
  expect(prospects[0].bands[0]).toMatchObject({ nefdFrom: 'opacity', dominated: true });
  // The pole of J2000 has moved 0.15° from that of the date.
  expect(Math.abs(prospects[1].elevationDeg - 19.82)).toBeLessThan(0.15);
  expect(prospects[2]).toMatchObject({ isDown: true, bands: [] });
});

test('with no seeing there is no verdict', () => {
  const [{ bands }] = prospectsOf(settings, { timeMs, monitorSigmaArcsec: null, tau225: 0.06 });
  expect(bands[0]).toMatchObject({ signal: null, dominated: null, timeToSnrS: null });
});

test('the best sorts first, and what is unknown last either way', () => {
  const sorted = (by, isReversed) => names(sortedProspects(prospects, { by, bandIndex: 0, isReversed }));
  expect(sorted('time', false)).toEqual(['Pole 2', 'Pole', 'Nowhere', 'South']);
  expect(sorted('time', true)).toEqual(['Pole', 'Pole 2', 'Nowhere', 'South']);
  expect(sorted('verdict', false)[0]).toBe('Pole');
  expect(sorted('elevation', false)).toEqual(['Pole', 'Pole 2', 'South', 'Nowhere']);
});

test('a whole name comes before a longer one that starts with it', () => {
  expect(names(matchingNames(prospects, 'pole'))).toEqual(['Pole', 'Pole 2']);
});

test('a prospect has the doubts of the present sky', () => {
  const modelled = parseSettings({ bands: [{ wavelengthMm: 0.45, nefdModel: 'scuba2-450' }] });
  const doubtsUnder = (sky) =>
    prospectsOf(modelled, { timeMs, monitorSigmaArcsec: 1, tau225: 0.03, ...sky }).find(
      ({ name }) => name === 'CRL 618',
    ).bands[0].doubts;
  const skies = [
    { tau225: null },
    { tau225: null, opacity: 'fresh' },
    { opacity: 'held' },
    { isSeeingHeld: true, opacity: 'fresh' },
  ];
  expect(skies.map(doubtsUnder)).toEqual([[], ['no-opacity'], ['held-opacity'], ['held-seeing']]);
});
