import { expect, test } from 'vitest';
import { archive } from '../../../../app/alarms/rules/archive';

test('each storage problem has its own alarm, with no delay', () => {
  const verdicts = archive.evaluate({ storage: { archive: 'disk full', settings: null, setAside: null } });
  expect(verdicts.map(({ id, finding, faultDelayS }) => [id, finding.level, faultDelayS])).toEqual([
    ['archive', 'over', 0],
    ['archive/settings', 'clear', 0],
    ['archive/set-aside', 'clear', 0],
    ['archive/log', 'clear', 0],
  ]);
  expect(verdicts[0].finding).toMatchObject({ severity: 'critical', text: 'disk full' });
});
