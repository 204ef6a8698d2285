import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rankOf } from '../../../app/alarms/alarm';
import { alarmRig } from './rig';

const seconds = fc.constantFrom(10, 20, 60, 140, 320, 2000);
const move = fc.oneof(
  { weight: 6, arbitrary: fc.record({ ratio: fc.constantFrom(0.5, 0.5, 0.95, 1.2, 2.5, null), seconds }) },
  fc.record({ acknowledge: fc.constant(true) }),
  fc.record({ shelveS: seconds }),
  fc.record({ stepS: fc.constantFrom(-3600, 3600) }),
  fc.record({ restartS: fc.constantFrom(0, 100, 5000) }),
);

const lasting = (alarm) => alarm && { ...alarm, blind: 0, easing: 0, shelvedForS: alarm.shelvedForS !== null };

test('the rules hold through any readings, gaps, acknowledgements, shelves, clock steps and restarts', () => {
  const seen = new Set();
  const property = fc.property(fc.array(move, { minLength: 10, maxLength: 40 }), (moves) => {
    const rig = alarmRig();
    let [overS, clearS, shelfLeftS, quietS] = [0, 0, 0, 0];

    function tick(ratio) {
      const [before, heardBefore] = [rig.alarm(), rig.heard.length];
      rig.hold(ratio, 10);
      const [after, news] = [rig.alarm(), rig.heard.slice(heardBefore)];
      const told = news.map(({ transition }) => transition);

      if (ratio >= 2 || (ratio > 1 && overS >= 120)) expect(after.active).toBe(true);
      if (ratio === 0.5 && clearS >= 300) expect(after?.active ?? false).toBe(false);
      if (before && !before.acknowledged) expect(after).toBeDefined();
      if (before?.active && !after?.active) {
        expect([ratio, clearS >= 300, told.includes('cleared')]).toEqual([0.5, true, true]);
      }
      if (!before?.active && after?.active) {
        expect([ratio > 1, after.acknowledged, told.includes('raised')]).toEqual([true, false, true]);
      }
      if (before?.active && after && rankOf(after.severity) > rankOf(before.severity)) {
        expect([after.acknowledged, told.includes('worsened')]).toEqual([false, true]);
      }
      const isShelved = (after?.shelvedForS ?? null) !== null;
      const isAudible = news.some(({ audible }) => audible);
      if (shelfLeftS <= 0) expect(isShelved).toBe(false);
      if (isShelved) expect(isAudible).toBe(false);
      quietS = after?.active && !isShelved && !isAudible ? quietS + 10 : 0;
      expect(quietS).toBeLessThanOrEqual(1810);

      overS = ratio > 1 ? overS + 10 : 0;
      clearS = ratio === 0.5 ? clearS + 10 : 0;
      shelfLeftS -= 10;
    }

    for (const { ratio, seconds = 0, acknowledge, shelveS, stepS = 0, restartS } of moves) {
      for (let elapsed = 0; elapsed < seconds; elapsed += 10) tick(ratio);
      rig.now.wallMs += stepS * 1000;
      if (acknowledge && rig.alarm()) {
        rig.alarms.acknowledge([rig.id], rig.now);
        quietS = 0;
      }
      if (shelveS && rig.alarm()) {
        rig.alarms.shelve(rig.id, shelveS, rig.now);
        shelfLeftS = shelveS;
      }
      if (restartS !== undefined) {
        const before = rig.alarm();
        rig.restart(restartS);
        if (restartS > 3600) expect(rig.alarm()?.active ?? false).toBe(false);
        else expect(lasting(rig.alarm())).toEqual(lasting(before));
        [overS, clearS, quietS, shelfLeftS] = [0, 0, 0, shelfLeftS - restartS];
      }
    }
    for (const transition of rig.story()) seen.add(transition);
  });
  fc.assert(property, { numRuns: 150 });
  const all = [
    'raised',
    'worsened',
    'eased',
    'cleared',
    'acknowledged',
    'reminded',
    'shelved',
    'unshelved',
    'b usable',
  ];
  expect(seen).toEqual(new Set(all));
});
