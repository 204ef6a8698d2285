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
  rig.alarms.acknowledge([rig.id], rig.now);
  expect(rig.alarm()).toBeUndefined();
  expect(() => rig.alarms.acknowledge([rig.id], rig.now)).toThrow('No alarm "refraction/b" is listed');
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
  rig.alarms.acknowledge([rig.id], rig.now);
  rig.step(2.5);
  expect(rig.alarm()).toMatchObject({ severity: 'critical', acknowledged: false });
  rig.alarms.acknowledge([rig.id], rig.now);
  rig.hold(1.3, 310);
  expect(rig.alarm()).toMatchObject({ severity: 'warning', acknowledged: true });
});

test('a standing alarm gives a reminder', () => {
  const rig = raised();
  rig.alarms.acknowledge([rig.id], rig.now);
  rig.hold(1.3, 3700);
  expect(rig.heard.filter(({ audible }) => audible).map(({ atS }) => atS)).toEqual([120, 1930, 3730]);
});

test('a shelf is silent, and when it ends the alarm asks again', () => {
  const rig = raised();
  rig.alarms.acknowledge([rig.id], rig.now);
  rig.alarms.shelve(rig.id, 3600, rig.now);
  rig.hold(1.3, 3600);
  expect(rig.heard.slice(1).filter(({ audible }) => audible)).toEqual([]);
  rig.step(1.3);
  expect(rig.heard.at(-1)).toMatchObject({ transition: 'unshelved', audible: true });
  expect(rig.alarm()).toMatchObject({ shelvedForS: null, acknowledged: false });
});

test('time spent stopped counts against a shelf, and a clock set back does not lengthen it', () => {
  const rig = raised();
  rig.alarms.shelve(rig.id, 900, rig.now);
  rig.restart(300);
  expect(rig.alarm().shelvedForS).toBe(600);
  rig.restart(-3600);
  expect(rig.alarm().shelvedForS).toBe(600);
});

test('a change of flux takes effect at once, both ways, and is not called a recovery', () => {
  const rig = alarmRig();
  rig.step(0.95);
  rig.settings.bands[0].fluxJy = 30;
  rig.step(0.95);
  rig.settings.bands[0].fluxJy = 25;
  rig.step(0.95);
  expect(rig.story()).toEqual(['raised', 'cleared']);
});

test.each([
  [26, true],
  [24, true],
  [5, false],
])('in a lull, a flux of %d Jy leaves the alarm standing: %s', (fluxJy, isActive) => {
  const rig = raised();
  rig.hold(0.8, 10);
  rig.settings.bands[0].fluxJy = fluxJy;
  rig.step(0.8);
  expect(rig.alarm().active).toBe(isActive);
});

test('a rule that loses its input ends its alarm, and gives no good news', () => {
  const rig = raised();
  rig.settings.bands[0].fluxJy = null;
  rig.step(1.3);
  expect(rig.story()).toEqual(['raised', 'cleared']);
  expect(rig.alarm()).toMatchObject({ active: false, endedBecause: 'Refraction is not judged at b.' });
});

test('after a suspend, the time asleep does not count towards clearing', () => {
  const rig = raised();
  rig.hold(0.5, 20);
  rig.now.monotonicMs += 3_600_000;
  rig.hold(0.5, 290);
  expect(rig.alarm().active).toBe(true);
});

test('after a stop of weeks, a bad sky is a new alarm', () => {
  const rig = raised();
  rig.alarms.acknowledge([rig.id], rig.now);
  const stoppedMs = rig.now.wallMs;
  rig.restart(21 * 86_400);
  expect(rig.heard.at(-1)).toMatchObject({
    endedBecause: 'The console was stopped.',
    timeMs: stoppedMs,
    audible: false,
  });
  rig.step(2.5);
  expect(rig.heard.at(-1)).toMatchObject({ transition: 'raised', audible: true });
  expect(rig.alarm()).toMatchObject({ acknowledged: false, raisedAtMs: rig.now.wallMs, endedBecause: null });
});

test('the site’s advice replaces ours', () => {
  expect(raised({ advice: { refraction: 'Ring the duty astronomer.' } }).alarm().advice).toBe(
    'Ring the duty astronomer.',
  );
});
