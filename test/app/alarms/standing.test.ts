// An alarm that has risen: what it shows, and what may and may not end it.
import { describe, expect, test } from 'vitest';
import { freshSamples } from '../../support/samples';
import { ABSENT, BAND, healthOf, ID, watchRig } from './watch-rig';

const warned = (rig = watchRig()) => rig.hold(1.5, 21).forget();
const marksOf = ({ blind, easing }) => [blind && 'blind', easing && 'easing'].filter(Boolean).join();

test('it is easing only on a fresh value inside its limit, and blind on any other that is not over it', () => {
  const after = (...reading) =>
    marksOf(
      warned()
        .hold(...reading)
        .alarm(),
    );
  const held = ['sigmaArcsec'];
  const marks = [
    after(1.5),
    after(1.5, 1, held),
    after(0.3),
    after(0.3, 1, held),
    after(null),
    after(0.3, 31),
    marksOf(warned().hold(0.3, 31).hold(null).alarm()),
  ];
  expect(marks).toEqual(['', '', 'easing', 'blind', 'blind', '', '']);
});

test('time on a held value does not count towards clearing, and nor does a value that merely still stands', () => {
  expect(warned().hold(0.3, 10).hold(0.3, 50, ['sigmaArcsec']).hold(0.3, 30).told()[0]).toBe('cleared 102');
  const rig = warned();
  const samples = freshSamples({ sigmaArcsec: 0.3 }, rig.now.wallMs);
  for (let second = 0; second < 60; second++) rig.skip(1).watch.step({ samples, setup: rig.setup }, rig.rules, rig.now);
  expect([rig.told(), rig.hold(0.3).told()[0]]).toEqual([[], 'cleared 81']);
});

test('a rule with two samples waits for the older one to be new', () => {
  for (const old of ['humidityPct', 'temperatureC']) {
    const rig = watchRig({ alarms: { dewMarginC: 2 } });
    rig.inputs.humiditySensor = 'probe';
    rig.give({ humidityPct: 99, temperatureC: 2 }).hold(0.3);
    const values = { humidityPct: 20, temperatureC: 2 };
    const standing = { [old]: freshSamples(values, rig.now.wallMs)[old] };
    for (let second = 0; second < 60; second++) {
      const samples = { ...freshSamples(values, rig.skip(1).now.wallMs), ...standing };
      rig.watch.step({ samples, setup: rig.setup, ...rig.inputs }, rig.rules, rig.now);
    }
    expect([rig.alarm('dew').active, rig.give(values).hold(0.3).alarm('dew').active]).toEqual([true, false]);
  }
});

test.each([
  ['scaled', { telescope: { airmassScaling: true } }, true],
  ['modelled', { bands: [{ ...BAND, nefdModel: 'scuba2-450' }] }, true],
  ['neither', {}, false],
])('under a lost elevation, with a band that is %s, it stands: %#', (_, settings, stands) => {
  const rig = warned(watchRig(settings).slew('A', 12, { isElevationLost: true }));
  expect(rig.hold(0.3, 60).alarm().active).toBe(stands);
});

test('excursions count within their window, 30 s apart, and only since the alarm last cleared', () => {
  const excursions = (rig, ...lullsS) =>
    lullsS.reduce(
      (each, lullS) =>
        each
          .hold(0.3)
          .skip(lullS - 2)
          .hold(1.5),
      rig.hold(1.5),
    );
  const raises = (...lullsS) => !!excursions(watchRig(), ...lullsS).alarm();
  expect([raises(30, 30), raises(29, 29), raises(300, 300), raises(300, 301)]).toEqual([true, false, true, false]);
  const again = excursions(watchRig(), 30, 30).hold(0.3, 31).forget();
  expect(excursions(again, 30).told()).toEqual([]);
});

test('switching its rule off ends it once, and says why', () => {
  const rig = warned(watchRig({ alarms: { seeingLimitArcsec: 1 } }));
  rig.rules.seeingLimitArcsec = null;
  const why = 'The rule no longer applies.';
  expect(rig.hold(1.5, 3).heard).toMatchObject([{ id: 'seeing', transition: 'cleared', text: why, endedBecause: why }]);
  expect(rig.alarm().active).toBe(true);
});

test('the lack of a thermometer ends a dew alarm only after a minute on another sensor', () => {
  const rig = watchRig({ alarms: { dewMarginC: 2 } });
  const on = (humiditySensor, values, seconds) => (
    Object.assign(rig.inputs, { humiditySensor }),
    rig.give(values).hold(0.3, seconds).alarm('dew')
  );
  on('first', { humidityPct: 99, temperatureC: 2 }, 1);
  on('second', { humidityPct: 20, temperatureC: 2 }, 1);
  expect([on('second', { humidityPct: 99 }, 100).active, on('third', { humidityPct: 99 }, 60).active]).toEqual([
    true,
    true,
  ]);
  expect(on('third', { humidityPct: 99 }, 1).endedBecause).toBe('Dew point is not judged.');
  expect(rig.overall.unjudged).toEqual([
    { what: 'Dew point is not judged', why: expect.stringContaining('thermometer') },
  ]);
});

test('a step of the clock restates the active alarms, without a sound', () => {
  const rig = warned(watchRig({ bands: [BAND, { ...BAND, name: 'c', fluxJy: 0.01 }] }));
  rig.watch.alarms.restate('suspended', 7);
  expect(rig.heard).toMatchObject([
    { id: ID, transition: 'suspended', timeMs: 7, severity: 'warning', audible: false },
  ]);
});

test('a stop of over an hour ends it at the time of the stop, and asks nothing of the next operator', () => {
  expect(warned().restart(3600).alarm().active).toBe(true);
  const rig = warned();
  const stoppedMs = rig.now.wallMs;
  expect([rig.restart(3601).alarm(), rig.heard]).toMatchObject([
    undefined,
    [{ transition: 'cleared', timeMs: stoppedMs }],
  ]);
  expect(warned().acknowledge().heard[0]).not.toHaveProperty('timeMs');
  expect(warned().hold(0.3, 31).forget().acknowledge().heard[0]).not.toHaveProperty('timeMs');
});

describe('a shelf', () => {
  const isShelved = (rig, id = ID) => rig.alarm(id).shelvedForS !== null;

  test('is recorded, keeps an ended alarm listed, and can be taken back', () => {
    const rig = warned().shelve(9000);
    expect(rig.heard).toMatchObject([{ transition: 'shelved', values: { shelvedForS: 9000, fluxJy: 12 } }]);
    expect(isShelved(rig.acknowledge().hold(0.3, 31).skip(3000).hold(0.3).skip(100).hold(0.3))).toBe(true);
    rig.hold(1.5, 21).forget();
    for (let count = 0; count < 2; count++) rig.watch.alarms.unshelve(ID, rig.now);
    expect(rig.heard).toMatchObject([{ transition: 'unshelved', audible: true }]);
    expect(() => rig.shelve(9, 'other')).toThrow('No alarm "other" is listed');
  });

  test('covers the severity that was shelved, through easing and a restart, and no worse', () => {
    expect(isShelved(warned().shelve(999).hold(2.5))).toBe(false);
    expect(isShelved(watchRig().hold(2.5).shelve(999).hold(1.5, 40).restart().hold(2.5))).toBe(true);
  });

  test('on a fault ends after half an hour without it', () => {
    const rig = watchRig();
    const phaseIs = (status) => ((rig.inputs.instruments = { phase: healthOf(status), humidity: ABSENT }), rig);
    phaseIs('stale').hold(null, 4).shelve(9000, 'instrument/phase').skip(2000).hold(null);
    expect(isShelved(phaseIs('live').hold(0.3).skip(1798).hold(0.3), 'instrument/phase')).toBe(true);
    expect(isShelved(rig.hold(0.3), 'instrument/phase')).toBe(false);
  });
});
