import { expect, test } from 'vitest';
import { seededRandom } from '../../../app/common/random';
import { alarmRig } from './rig';

const HOURS = 200;

/** A sample a minute, log-normal about the threshold: sd 0.35, lag-1 correlation 0.5. */
function* skyOnTheThreshold(seed) {
  const random = seededRandom(seed);
  let deviate = random.normal();
  for (let minute = 0; minute < HOURS * 60; minute++) {
    deviate = 0.5 * deviate + Math.sqrt(0.75) * random.normal();
    yield Math.exp(0.35 * deviate);
  }
}

test.each([1, 2, 3])(
  'a sky on the threshold does not chatter, and no 5-minute excursion is missed (seed %d)',
  (seed) => {
    const rig = alarmRig();
    let [bare, minutesOver, excursions] = [0, 0, 0];
    for (const ratio of skyOnTheThreshold(seed)) {
      minutesOver = ratio > 1 ? minutesOver + 1 : 0;
      if (minutesOver === 1) bare++;
      rig.hold(ratio, 60, 20);
      if (minutesOver !== 5) continue;
      excursions++;
      expect(rig.alarm().active).toBe(true);
    }
    const perHour = (...kinds) => rig.story().filter((kind) => kinds.includes(kind)).length / HOURS;
    console.info(`bare ${bare / HOURS}, raised ${perHour('raised')}, worsened ${perHour('worsened')} an hour`);
    expect(excursions).toBeGreaterThan(200);
    expect(bare / HOURS).toBeCloseTo(10, 0);
    expect(perHour('raised', 'worsened')).toBeLessThanOrEqual(2);
  },
);
