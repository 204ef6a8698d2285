import { expect, test } from 'vitest';
import { instrument } from '../../../../app/alarms/rules/instrument';

const verdicts = (status) =>
  instrument.evaluate(
    {
      instruments: {
        phase: { configured: true, status, ageS: 200, cause: 'It is silent.', advice: 'Check the cable.' },
        humidity: { configured: false, status: 'disconnected', quantities: {} },
      },
    },
    { dewMarginC: 2 },
  );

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

test('a temperature that dies beside a live humidity is an alarm, as long as the dew rule needs it', () => {
  const humidity = { configured: true, status: 'live', quantities: { temperatureC: { status: 'stale' } } };
  const over = (dewMarginC) =>
    instrument
      .evaluate({ instruments: { humidity } }, { dewMarginC })
      .filter(({ finding }) => finding.level === 'over')
      .map(({ title }) => title);
  expect([over(2), over(null)]).toEqual([['Air temperature stale'], []]);
});

test('a station with no instrument at all is an alarm', () => {
  const none = { configured: false, status: 'disconnected', quantities: {} };
  expect(instrument.evaluate({ instruments: { phase: none, humidity: none } }, {})).toMatchObject([
    { title: 'Phase monitor not set up', finding: { level: 'over' } },
  ]);
});
