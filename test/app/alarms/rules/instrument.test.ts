import { expect, test } from 'vitest';
import { instrument } from '../../../../app/alarms/rules/instrument';

const verdicts = (status) =>
  instrument({
    instruments: {
      phase: { configured: true, status, ageS: 200, cause: 'It is silent.', advice: 'Check the cable.' },
      humidity: { configured: false, status: 'disconnected' },
    },
  });

test.each(['stale', 'frozen', 'disconnected'])(
  'a %s phase monitor is critical, with its cause and advice',
  (status) => {
    const finding = { level: 'over', severity: 'critical', text: 'It is silent.', advice: 'Check the cable.' };
    expect(verdicts(status)).toMatchObject([{ id: 'instrument/phase', title: `Phase monitor ${status}`, finding }]);
  },
);

test('only a reading clears it: a link that has just reopened does not', () => {
  expect(verdicts('waiting')[0].finding).toBeNull();
  expect(verdicts('live')[0].finding.level).toBe('clear');
});
