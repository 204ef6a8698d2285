import { expect, test } from 'vitest';
import { EXAMPLE_NAMES } from '../../../app/settings/examples';
import { choosableTargets } from '../../../app/settings/planet-targets';
import { sharedState } from '../../../app/sharing/state';
import { metricsOf } from '../../../main/web/metrics';
import { memoryStation } from '../../support/memory-station';

test('the state and the metrics mark each example until it is confirmed', async () => {
  const rig = await memoryStation();
  const marked = async () =>
    [...(await metricsOf(rig.state())).body.matchAll(/^seeing_example_input{input="(\w+)"} 1/gm)].map((hit) => hit[1]);
  const bands = ['1.1 mm', '0.45 mm'];
  const examples = { site: true, conversion: true, nefdOfBands: bands, fluxOfBands: bands };
  expect(sharedState(rig.state()).examples).toEqual(examples);
  expect(await marked()).toEqual(['site', 'conversion', 'nefd', 'flux']);
  await rig.call('confirmExamples', { names: [...EXAMPLE_NAMES] });
  expect([sharedState(rig.state()).examples, await marked()]).toEqual([null, []]);
});

test('every built-in target has a flux at 1.1 mm, and an estimated one is marked in the metrics', async () => {
  const rig = await memoryStation();
  await rig.observe(1, 10);
  const targets = choosableTargets(rig.station.settings());
  expect(targets).toHaveLength(11);
  for (const { name, planet } of targets) {
    await rig.call('selectTarget', { name });
    const [band] = rig.state().bands;
    expect(band.fluxJy, name).toBeGreaterThan(0);
    expect(band.dominated === null, name).toBe(name === 'Jupiter');
    expect((await metricsOf(rig.state())).body).toContain(`seeing_band_flux_estimated{band="1.1 mm"} ${+!planet}`);
  }
});
