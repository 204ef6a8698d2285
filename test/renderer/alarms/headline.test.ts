import { expect, test } from 'vitest';
import { headlineOf } from '../../../renderer/alarms/headline';

const band = { name: 'b', fluxJy: 1, dominated: false };
const alarm = { id: 'refraction/b', title: 'the alarm', active: true, shelvedForS: null };
const cleared = { ...alarm, active: false };

test.each([
  [{}, 'No alarms'],
  [{ alarms: [alarm], sigmaArcsec: null }, 'the alarm'],
  [{ alarms: [cleared] }, 'the alarm'],
  [{ alarms: [cleared], sigmaArcsec: null }, 'No seeing data'],
  [{ alarms: [cleared], bands: [{ ...band, dominated: true }] }, 'b over the limit'],
  [{ alarms: [{ ...alarm, shelvedForS: 60 }], bands: [{ ...band, dominated: true }] }, 'Only shelved alarms'],
  [{ bands: [{ ...band, fluxJy: null, dominated: null }] }, 'No refraction alarm for b'],
])('%j is headed "%s"', (changes, words) => {
  const said = headlineOf({ alarms: [], bands: [band], sigmaArcsec: 1, instruments: { phase: {} }, ...changes });
  expect(said.headline ?? said.title).toBe(words);
});
