import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { exampleWarnings, inputRows } from '../../../app/night/content/inputs';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { changeBand, selectTarget } from '../../../app/settings/targets';
import { sharedSettings } from '../../../app/sharing/settings';

const BOTH = ['1.1 mm', '0.45 mm'];
const fresh = parseSettings({});
const examplesIn = (file) => setupOf(parseSettings(JSON.parse(JSON.stringify(file)))).examples;

test('a new profile is all examples, also once it has been saved or shared', () => {
  const all = { site: true, conversion: true, nefdOfBands: BOTH, fluxOfBands: BOTH };
  for (const file of [{}, fresh, sharedSettings(fresh)]) expect(examplesIn(file)).toEqual(all);
});

test('what a file states is confirmed, even where it equals the example', () => {
  const released = readFileSync(new URL('../../fixtures/release-1/data/settings.json', import.meta.url), 'utf8');
  expect(examplesIn(JSON.parse(released))).toBeUndefined();
  expect(examplesIn({ ...fresh, examples: undefined })).toBeUndefined();
  const bands = [{ wavelengthMm: 0.45, nefdJy: 0.7, fluxJy: 25 }, { wavelengthMm: 2 }];
  const file = { site: { name: 'Ours' }, monitor: { arcsecPerDegree: 0.5 }, bands };
  const left = { site: true, conversion: false, nefdOfBands: ['2 mm'], fluxOfBands: [] };
  expect([examplesIn(file), examplesIn(parseSettings(file))]).toEqual([left, left]);
});

test('changing a value confirms that value alone, for good', () => {
  const typed = parseSettings({ ...fresh, ...changeBand(fresh, '0.45 mm', { nefdJy: 0.9 }) });
  const back = { ...typed, ...changeBand(typed, '0.45 mm', { nefdJy: 0.7 }) };
  expect(examplesIn(back)).toMatchObject({ nefdOfBands: ['1.1 mm'], fluxOfBands: BOTH });
  expect(examplesIn({ ...fresh, ...selectTarget(fresh, 'CRL 618') })).toMatchObject({ site: true, fluxOfBands: [] });
});

test('exports mark each example, and say so at the top', () => {
  const [unconfirmed, confirmed] = [setupOf(fresh), setupOf({ ...fresh, examples: {} })];
  expect(
    inputRows(unconfirmed)
      .join()
      .match(/\(example( flux and NEFD)?\)/g),
  ).toHaveLength(4);
  expect(exampleWarnings([confirmed, unconfirmed])[0]).toMatch(/^EXAMPLE.*site, phase conversion, NEFD at 1.1 mm and/);
  expect(inputRows(confirmed).join() + exampleWarnings([confirmed])).not.toMatch(/example/i);
});
