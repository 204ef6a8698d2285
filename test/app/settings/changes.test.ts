import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changesBetween, describeChanges, merge } from '../../../app/settings/changes';
import { masked } from '../../../app/settings/secrets';
import { parseSettings } from '../../../app/settings/settings';

const base = parseSettings({});
const FIELDS = [
  (s) => [s.bands[0], 'beamArcsec'],
  (s) => [s.bands[0], 'fluxJy'],
  (s) => [s.bands[1], 'nefdJy'],
  (s) => [s.targets[2].fluxes[1], 'fluxJy'],
  (s) => [s.alarms, 'onDelayS'],
  (s) => [s.alarms, 'offDelayS'],
];
function edited(...edits) {
  const settings = structuredClone(base);
  for (const [index, value] of edits.flat()) {
    const [owner, key] = FIELDS[index](settings);
    owner[key] = value;
  }
  return settings;
}

test('a merge keeps every edit of both sides, and lists exactly the keys that both changed', () => {
  const edits = (value) => fc.uniqueArray(fc.nat(FIELDS.length - 1)).map((indexes) => indexes.map((i) => [i, value]));
  fc.assert(
    fc.property(edits(41), edits(42), (ours, theirs) => {
      const { merged, conflicts } = merge(base, edited(ours), edited(theirs));
      expect(merged).toEqual(edited(theirs, ours));
      const both = ours.filter(([index]) => theirs.some(([other]) => other === index));
      expect(conflicts.map(({ from, to }) => [from, to])).toEqual(both.map(() => [42, 41]));
    }),
  );
});

test('items added and removed on both sides are merged by name', () => {
  const [a, b, c, d] = [...'abcd'].map((name) => ({ name }));
  expect(merge([a, b], [b, c], [a, b, d])).toEqual({ merged: [b, c, d], conflicts: [] });
  expect(merge([a, b], [b], [{ ...a, raDeg: 1 }, b]).conflicts).toHaveLength(1);
  expect(describeChanges(changesBetween({ bands: [a, b] }, { bands: [b, a] }))).toBe(
    'bands (order) from ["a","b"] to ["b","a"]',
  );
});

test('keys in another order are no edit, so removing such an item is no conflict', () => {
  const [kept, removed] = [{ name: 'a' }, { wavelengthMm: 1.1, name: 'b' }];
  const reread = { name: 'b', wavelengthMm: 1.1 };
  expect(merge([kept, removed], [kept], [kept, reread])).toEqual({ merged: [kept], conflicts: [] });
});

test('passwords are masked, however they are spelt', () => {
  const ports = ['redis://me:p@ss/w@host:6379', 'redis://:pw@host', 'redis://pw@host', 'tcp://host:4001'];
  expect(masked({ ports, password: 'pw' })).toEqual({
    ports: ['redis://me:***@host:6379', 'redis://:***@host', 'redis://***@host', 'tcp://host:4001'],
    password: '***',
  });
});
