import { expect, test } from 'vitest';
import { signal } from '../../../../app/alarms/rules/signal';
import { levels } from '../rig';

test('a faint source, which is never dominated, still has its signal watched', () => {
  const bands = [{ wavelengthMm: 0.45, beamArcsec: 8, fluxJy: 0.001 }];
  expect(levels(signal, { sigmaArcsec: 2.2 }, { bands })).toEqual(['near warning']);
  expect(levels(signal, { sigmaArcsec: 2.25 }, { bands })).toEqual(['over warning']);
  expect(levels(signal, {}, { bands })).toEqual([null]);
  expect(levels(signal, { sigmaArcsec: 9 }, { alarms: { signalFloorPct: null } })).toEqual([]);
});
