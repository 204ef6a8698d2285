import { expect, test } from 'vitest';
import { HealthTracker } from '../../../app/instruments/health';

test('a link that keeps dropping and reopening, and never gives a reading, goes stale', () => {
  const tracker = new HealthTracker(0, { main: 'phaseRmsDeg', staleAfterS: 5, followsPace: false });
  const statuses = [2000, 4000, 6000, 8000].map((nowMs) => {
    tracker.linkDown({ cause: 'It hung up.', advice: '' });
    tracker.linkUp(nowMs - 1000);
    return tracker.of('phaseRmsDeg', nowMs).status;
  });
  expect(statuses).toEqual(['waiting', 'waiting', 'stale', 'stale']);
});
