import { expect, test } from 'vitest';
import { refraction } from '../../../../app/alarms/rules/refraction';
import { levels } from '../rig';

test('each band is judged against its own limit', () => {
  expect(levels(refraction, { sigmaArcsec: 0.55 })).toEqual(['clear warning', 'near warning']);
  expect(levels(refraction, { sigmaArcsec: 0.58 })).toEqual(['clear warning', 'over warning']);
  expect(levels(refraction, { phaseRmsDeg: 4 })).toEqual(['over warning', 'gross critical']);
});

test('a very bad sky stays dominated', () => {
  expect(levels(refraction, { sigmaArcsec: 100 })).toEqual(['gross critical', 'gross critical']);
});

test('without seeing, or without a flux, there is no finding', () => {
  expect(levels(refraction, {})).toEqual([null, null]);
  expect(levels(refraction, { sigmaArcsec: 9 }, { bands: [{ wavelengthMm: 1 }] })).toEqual([null]);
});
