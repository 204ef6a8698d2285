// The limit moved, and the sky did not.
import { describe, expect, test } from 'vitest';
import { USUAL_OPACITY } from '../../../app/sky/opacity';
import { BAND, watchRig } from './watch-rig';

const MOVED_ON = 'The telescope is on another source.';
const warned = (rig = watchRig()) => rig.hold(1.5, 21).forget();
const followed = () => watchRig().slew('A', 12);

describe('an edit', () => {
  test('that puts the alarm’s sky inside the limit clears it at once, and is no recovery', () => {
    expect(warned().edit({ fluxJy: 1 }).hold(1.5, 40).told()).toEqual(['cleared 21']);
  });

  test('that puts the sky over the limit raises at once, but only in that step', () => {
    expect(watchRig().hold(0.8, 5).edit({ fluxJy: 30 }).hold(0.8).told()).toEqual(['raised 5']);
    expect(watchRig().hold(0.5, 5).edit({ fluxJy: 13 }).hold(0.5).hold(1.5, 21).told()).toEqual(['raised 26']);
  });

  test('that leaves the sky less far over eases at once', () => {
    const rig = watchRig().hold(2.5).forget().edit({ fluxJy: 5 }).hold(2.5);
    expect([rig.told(), rig.alarm().severity]).toEqual([['eased 1'], 'warning']);
  });

  test('in a lull goes by the worst of the sky that raised the alarm, and starts the off-delay again', () => {
    const lull = () => watchRig().hold(1.8, 21).hold(1.1, 3).hold(0.3, 20).forget();
    expect(lull().edit({ fluxJy: 6 }).hold(0.3, 31).told()).toEqual(['cleared 74', 'b usable 74']);
    expect(lull().edit({ fluxJy: 2 }).hold(0.3).told()).toEqual(['cleared 44']);
  });

  test('goes by the latest sky while that is over the limit', () => {
    expect(watchRig().hold(1.8, 21).hold(1.1, 3).forget().edit({ fluxJy: 6 }).hold(1.1).told()).toEqual(['cleared 24']);
  });

  test('forgets the worst sky once the alarm has eased, or has cleared', () => {
    const eased = watchRig().hold(5).hold(1.2, 35).hold(0.3).forget();
    expect(eased.edit({ fluxJy: 6 }).hold(0.3).told()).toEqual(['cleared 37']);
    const again = watchRig().hold(1.9, 21).hold(0.3, 40).hold(1.2, 21).hold(0.3).forget();
    expect(again.edit({ fluxJy: 6 }).hold(0.3).told()).toEqual(['cleared 83']);
  });

  test('in a lull eases a critical alarm whose sky would now be a warning', () => {
    const rig = watchRig().hold(2.5).hold(0.3).forget().edit({ fluxJy: 5 }).hold(0.3);
    expect([rig.told(), rig.alarm().active]).toEqual([['eased 2'], true]);
  });

  test('does not clear on a sky that has meanwhile got worse', () => {
    expect(watchRig().hold(2.1).forget().edit({ fluxJy: 2 }).hold(3.5).told()).toEqual(['eased 1']);
  });

  test.each([
    ['missing', null, []],
    ['held', 1.5, ['sigmaArcsec']],
  ])('waits while the seeing is %s, and across a restart', (_, sigma, held) => {
    const rig = warned().edit({ fluxJy: 1 }).hold(sigma, 5, held).restart().hold(sigma, 5, held);
    expect(rig.alarm()).toMatchObject({ active: true, blind: true });
    expect(rig.hold(1.5).told()).toEqual(['cleared 31']);
  });

  const scaled = { airmassScaling: true, target: { name: 'A', raDeg: null, decDeg: null, elevationDeg: 15 } };
  test.each([
    ['the NEFD', (rig) => rig.edit({ nefdJy: 9 })],
    ['the beam', (rig) => rig.edit({ beamArcsec: 30 })],
    ['the sampling', (rig) => rig.change({ samplesPerS: 100 })],
    [
      'the size',
      (rig) =>
        rig.change({ target: { name: 'A', raDeg: null, decDeg: null, size: { shape: 'gaussian', arcsec: 30 } } }),
    ],
  ])('of %s moves the limit', (_, edit) => {
    expect(edit(warned()).hold(1.5).told()).toEqual(['cleared 21']);
  });

  test.each([
    ['the scaling', { airmassScaling: false }],
    ['the monitor’s elevation', { monitorElevationDeg: 15 }],
    ['the position', { target: { name: 'A', raDeg: 123, decDeg: 20 } }],
  ])('of %s moves the limit of a scaled seeing', (_, change) => {
    const rig = watchRig().change(scaled).hold(0.7, 21);
    expect(rig.change(change).hold(0.7).told()).toEqual(['raised 20', 'cleared 21']);
  });

  test('of the factor is weighed on the rms that the monitor gave', () => {
    const rig = watchRig();
    const withFactor = (arcsecPerDegree) => rig.change({ conversion: { ...rig.setup.conversion, arcsecPerDegree } });
    withFactor(0.5).give({ phaseRmsDeg: 3 }).hold(1.5, 21).forget();
    withFactor(0.45).give({ phaseRmsDeg: 0.2 }).hold(0.09);
    expect(rig.told()).toEqual([]);
    expect(withFactor(0.2).hold(0.04).told()).toEqual(['cleared 22']);
  });

  test.each([
    ['seeing', { seeingLimitArcsec: 1 }, { seeingLimitArcsec: 3 }],
    ['signal/b', { signalFloorPct: 90 }, { signalFloorPct: 50 }],
    ['humidity-high', { humidityLimitPct: 80 }, { humidityLimitPct: 95 }],
    ['dew', { dewMarginC: 3 }, { dewMarginC: 1 }],
  ])('of the limit of %s is the same', (id, alarms, edited) => {
    const rig = watchRig({ alarms, bands: [{ ...BAND, fluxJy: 0.01 }] }).give({ humidityPct: 85, temperatureC: 2 });
    rig.inputs.humiditySensor = 'probe';
    expect(rig.hold(1.5, 21).alarm(id).active).toBe(true);
    Object.assign(rig.rules, edited);
    expect(rig.hold(1.5).alarm(id).active).toBe(false);
  });
});

describe('a slew', () => {
  test('between sources that are known only by their elevation moves a scaled limit', () => {
    const rig = watchRig({ alarms: { seeingLimitArcsec: 1 } }).change({ airmassScaling: true });
    rig.slew('A', 0.01, { elevationDeg: 15 }).hold(0.7, 21).slew('B', 0.01, { elevationDeg: 80 }).hold(0.7, 60);
    expect([rig.told(), rig.alarm('seeing').endedBecause]).toEqual([['raised 20'], MOVED_ON]);
  });

  test('over the limit waits for the delay', () => {
    expect(followed().hold(0.8, 5).slew('B', 30).hold(0.8, 21).told()).toEqual(['raised 25']);
  });

  test.each([
    ['name', (rig) => rig.slew('B', 1)],
    ['position', (rig) => rig.slew('A', 1, { raDeg: 123, decDeg: 20 })],
    ['lack of a flux', (rig) => rig.slew('B', null)],
  ])('to a source of another %s puts the alarm by, and brings it back without a sound', (_, slew) => {
    const rig = slew(warned(followed())).hold(1.5, 60);
    expect(rig.alarm()).toMatchObject({ active: false, blind: false, easing: false, endedBecause: MOVED_ON });
    expect([rig.watch.alarms.isAway('refraction/b'), rig.watch.alarms.isAway('other')]).toEqual([true, false]);
    expect(rig.slew('A', 12).hold(1.5).alarm()).toMatchObject({ active: true, endedBecause: null });
    expect(rig.told()).toEqual([]);
  });

  test('is what a push of other fluxes is, but a typed flux is an edit', () => {
    const pushed = { isPushed: true };
    expect(
      warned(watchRig().slew('A', 12, pushed))
        .slew('A', 1, pushed)
        .hold(1.5)
        .told(),
    ).toEqual([]);
    expect(warned(followed()).edit({ fluxJy: 1 }).hold(1.5).told()).toEqual(['cleared 21']);
  });

  test('to or from a target chosen by hand is an edit', () => {
    expect(warned().slew('B', 1).hold(1.5).told()).toEqual(['cleared 21']);
    expect(warned(followed()).slew('B', 1).change({ telescope: undefined }).hold(1.5).told()).toEqual(['cleared 21']);
  });

  test('hides an alarm that was acknowledged, unless it is shelved', () => {
    expect(warned(followed()).acknowledge().slew('B', 1).hold(1.5).alarm()).toBeUndefined();
    expect(warned(followed()).acknowledge().shelve(99).slew('B', 1).hold(1.5).alarm().active).toBe(false);
  });

  test('to a quiet source shows the alarm as a quiet one, and keeps the loud one', () => {
    const rig = warned(followed()).slew('Mars', 20, { quiet: true }).hold(1.5);
    const quiet = { active: true, quiet: true, acknowledged: true, severity: 'advisory' };
    expect(rig.alarm()).toMatchObject({ ...quiet, text: expect.stringContaining('20') });
    expect(rig.slew('A', 12).hold(1.5).alarm()).toMatchObject({ quiet: false, acknowledged: false });
    expect(rig.told()).toEqual([]);
  });

  test('to a source that is less far over keeps the severity, until the sky improves on its own source', () => {
    const rig = followed().hold(2.5).forget().slew('B', 5).hold(2.5, 60);
    expect([rig.told(), rig.alarm().severity]).toEqual([[], 'critical']);
    expect(rig.slew('A', 12).hold(1.5, 31).told()).toEqual(['eased 91']);
  });

  test('to a source that the alarm is true of lets the sky clear it', () => {
    const rig = warned(followed()).hold(0.3).slew('B', 13).hold(0.3, 30);
    expect(rig.told()).toEqual(['cleared 51', 'b usable 51']);
  });

  test('away stays away while the seeing is missing, and a slew that cannot be weighed leaves the alarm standing', () => {
    expect(warned(followed()).slew('B', 1).hold(1.5).hold(null).alarm().active).toBe(false);
    expect(warned(followed()).slew('B', 1).hold(null).alarm()).toMatchObject({ active: true, blind: true });
  });

  test('ends the alarm after an hour away at one stretch, with no reminder meanwhile', () => {
    const rig = warned(followed());
    const away = (seconds) => rig.slew('B', 1).hold(1.5).skip(seconds).hold(1.5).told();
    expect(away(3000)).toEqual([]);
    rig.slew('A', 12).hold(1.5);
    expect([away(3598), rig.hold(1.5, 2).told()]).toEqual([[], ['cleared 6624']]);
    expect(rig.alarm().endedBecause).toBe(MOVED_ON);
  });

  test('and back starts the off-delay again', () => {
    const rig = warned(followed()).hold(0.3, 25).slew('B', 1).hold(0.3, 20).slew('A', 12).hold(0.3, 31);
    expect(rig.told()[0]).toBe('cleared 95');
  });
});

describe('opacity', () => {
  const under = (tau225, nefdJy = 1) =>
    watchRig({ bands: [{ ...BAND, nefdJy, nefdModel: 'scuba2-450' }] }).give({ tau225 });
  const raised = (nefdJy = 1) => {
    const rig = under(0.03, nefdJy);
    const sigma = 1.2 * rig.critical();
    return [rig.hold(sigma, 21).forget(), sigma];
  };

  test('that lifts the limit far above the sky ends the alarm after the off-delay, and is no recovery', () => {
    const [rig, sigma] = raised();
    expect(rig.give({ tau225: 0.1 }).hold(sigma, 40).told()).toEqual(['cleared 51']);
    expect(rig.alarm().endedBecause).toMatch(/^Opacity has raised/);
  });

  test('that lifts it only a little above the sky does not', () => {
    const [rig, sigma] = raised();
    expect(sigma / rig.give({ tau225: 0.055 }).critical()).toBeLessThan(0.89);
    expect(rig.hold(sigma, 100).alarm()).toMatchObject({ active: true, easing: true });
  });

  test('is weighed again after an edit of how it is converted, or of where the target is', () => {
    for (const change of [
      { opacity: { ...USUAL_OPACITY, closedBelowPct: 0.5 } },
      { target: { name: 'A', raDeg: 123, decDeg: 20 } },
    ]) {
      const [rig, sigma] = raised();
      expect(rig.give({ tau225: 0.1 }).change(change).hold(sigma).told()).toEqual(['cleared 21']);
    }
  });

  test('takes nothing from a true recovery', () => {
    const [rig, sigma] = raised();
    rig.give({ tau225: 0.1 }).hold(sigma / 2, 40);
    expect(rig.told()).toEqual(['cleared 51', 'b usable 51']);
  });

  test('that is lost leaves its last NEFD in force, and says so', () => {
    const [rig, sigma] = raised(9);
    rig.give({}).hold(sigma, 50).restart().hold(sigma, 50);
    expect(rig.alarm()).toMatchObject({ active: true, text: expect.stringMatching(/″\. That is by the last NEFD/) });
    expect(rig.hold(sigma / 2, 31).alarm()).toMatchObject({ active: false, endedBecause: null });
  });

  test('that is lost gives way to a typed NEFD that is stricter', () => {
    const [rig, sigma] = raised(0.01);
    expect(rig.give({}).hold(sigma).alarm()).toMatchObject({
      severity: 'critical',
      text: expect.stringMatching(/″\.$/),
    });
  });

  test('does not outlast an edit in what it remembers', () => {
    const [rig, sigma] = raised();
    rig.give({ tau225: 0.1 }).edit({ fluxJy: 200 }).hold(sigma, 5);
    expect(rig.hold(rig.critical() * 0.8, 31).alarm()).toMatchObject({ active: false, endedBecause: null });
  });
});
