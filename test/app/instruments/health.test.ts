import { expect, test } from 'vitest';
import { HealthWatch } from '../../../app/instruments/health';

test('a link that keeps dropping and reopening, and never gives a reading, goes stale', () => {
  const watch = new HealthWatch(0, 5);
  const statuses = [2000, 4000, 6000, 8000].map((nowMs) => {
    watch.linkDown({ cause: 'It hung up.', advice: '' });
    watch.linkUp(nowMs - 1000);
    return watch.of('phaseRmsDeg', nowMs).status;
  });
  expect(statuses).toEqual(['waiting', 'waiting', 'stale', 'stale']);
});
