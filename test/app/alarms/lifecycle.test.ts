import { expect, test } from 'vitest';
import { alarmRig } from './rig';

function raised(alarms?) {
  const rig = alarmRig(alarms);
  rig.hold(1.3, 130);
  return rig;
}

test('it rises after the on-delay, with the values that caused it', () => {
  const { heard } = raised();
  expect(heard).toMatchObject([{ transition: 'raised', atS: 120, severity: 'warning', audible: true }]);
  expect(heard[0].values).toMatchObject({ fluxJy: 25, sigmaArcsec: expect.closeTo(0.7495, 3) });
  expect(heard[0].text).toBe('Source 25 Jy, limit 15.1 Jy; seeing 0.75″, critical 0.58″.');
});

test('a gross excursion skips the delay', () => {
  const rig = alarmRig();
  rig.step(2.1);
  expect(rig.alarm()).toMatchObject({ active: true, severity: 'critical' });
});

test('the third short excursion in ten minutes raises it, but jitter within one does not', () => {
  const rig = alarmRig();
  for (let flicker = 0; flicker < 10; flicker++) for (const ratio of [1.01, 0.99]) rig.hold(ratio, 1, 1);
  rig.hold(0.5, 100);
  rig.hold(1.2, 20);
  rig.hold(0.5, 100);
  expect(rig.story()).toEqual([]);
  rig.step(1.2);
  expect(rig.story()).toEqual(['raised']);
});

test('it clears only after the off-delay below the deadband, and stays listed until acknowledged', () => {
  const rig = raised();
  rig.hold(0.95, 900);
  rig.hold(0.8, 300);
  expect(rig.alarm()).toMatchObject({ active: true, easing: true });
  rig.step(0.8);
  expect(rig.story()).toEqual(['raised', 'cleared', 'b usable']);
  expect(rig.alarm()).toMatchObject({ active: false, acknowledged: false });
  rig.book.acknowledge(rig.id, rig.now);
  expect(rig.alarm()).toBeUndefined();
  expect(() => rig.book.acknowledge(rig.id, rig.now)).toThrow('No alarm "refraction/b" is listed');
});

test('missing data holds it, and restarts the off-delay', () => {
  const rig = raised();
  rig.hold(0.5, 290);
  rig.hold(null, 1000);
  expect(rig.alarm()).toMatchObject({ active: true, blind: true });
  rig.hold(0.5, 290);
  expect(rig.alarm().active).toBe(true);
});

test('getting worse cancels the acknowledgement, and easing does not', () => {
  const rig = raised();
  rig.book.acknowledge(rig.id, rig.now);
  rig.step(2.5);
  expect(rig.alarm()).toMatchObject({ severity: 'critical', acknowledged: false });
  rig.book.acknowledge(rig.id, rig.now);
  rig.hold(1.3, 310);
  expect(rig.alarm()).toMatchObject({ severity: 'warning', acknowledged: true });
});

test('a standing alarm gives a reminder', () => {
  const rig = raised();
  rig.book.acknowledge(rig.id, rig.now);
  rig.hold(1.3, 3700);
  expect(rig.heard.filter(({ audible }) => audible).map(({ atS }) => atS)).toEqual([120, 1930, 3730]);
});

test('a shelf is silent, and when it ends the alarm asks again', () => {
  const rig = raised();
  rig.book.acknowledge(rig.id, rig.now);
  rig.book.shelve(rig.id, 3600, rig.now);
  rig.hold(2.5, 3600);
  expect(rig.heard.slice(1).filter(({ audible }) => audible)).toEqual([]);
  rig.step(2.5);
  expect(rig.heard.at(-1)).toMatchObject({ transition: 'unshelved', audible: true });
  expect(rig.alarm()).toMatchObject({ shelvedForS: null, acknowledged: false });
});

test('time spent stopped counts against a shelf, and a clock set back does not lengthen it', () => {
  const rig = raised();
  rig.book.shelve(rig.id, 900, rig.now);
  rig.restart(300);
  expect(rig.alarm().shelvedForS).toBe(600);
  rig.restart(-3600);
  expect(rig.alarm().shelvedForS).toBe(600);
});

test('a change of target takes effect at once, both ways', () => {
  const rig = alarmRig();
  rig.step(1.05, true);
  rig.step(0.95, true);
  expect(rig.story()).toEqual(['raised', 'cleared']);
});

test('a rule that stops applying clears its alarm, and says so', () => {
  const rig = raised();
  rig.settings.bands[0].fluxJy = null;
  rig.step(1.3);
  expect(rig.heard.at(-1)).toMatchObject({ transition: 'cleared', text: 'The rule no longer applies.' });
});

test('the site’s advice replaces ours', () => {
  expect(raised({ advice: { refraction: 'Ring the duty astronomer.' } }).alarm().advice).toBe(
    'Ring the duty astronomer.',
  );
});
