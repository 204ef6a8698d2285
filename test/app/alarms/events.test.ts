// Alarms with one cause are one event for the operator.
import { expect, test } from 'vitest';
import { eventsOf } from '../../../app/alarms/events';
import { ABSENT, BAND, healthOf, ID, watchRig } from './watch-rig';

const C = 'refraction/c';
/** Band b is lost above 1.0″, and band c above about 1.5″. */
const twoBands = (alarms = {}) => watchRig({ alarms, bands: [BAND, { ...BAND, name: 'c', fluxJy: 6 }] });
const sounds = (rig) =>
  rig.heard.splice(0).flatMap(({ id, transition, audible }) => (audible ? `${id} ${transition}` : []));

test('a band that joins within ten minutes makes no sound, and shares the acknowledgement', () => {
  const rig = twoBands().hold(1.2, 21).acknowledge().forget().skip(579).hold(1.8, 21);
  expect(rig.heard).toMatchObject([{ id: C, joined: true, audible: false }, { transition: 'acknowledged' }]);
  expect(twoBands().hold(1.2, 21).hold(1.8, 21).alarm(C).acknowledged).toBe(false);
});

test('one that joins later, or is worse, or joins a blind or shelved alarm, sounds and asks again', () => {
  const late = twoBands().hold(1.2, 21).acknowledge().forget().skip(580).hold(1.8, 21);
  expect([sounds(late), late.alarm().acknowledged]).toEqual([[`${C} raised`], false]);
  expect(sounds(twoBands().hold(1.8, 21).forget().hold(2.5))).toEqual([`${ID} worsened`]);
  expect(sounds(twoBands().hold(1.2, 21).shelve(99).forget().hold(1.8, 21))).toEqual([`${C} raised`]);
  const blind = watchRig({ alarms: { seeingLimitArcsec: 1.6 }, bands: [{ ...BAND, nefdModel: 'scuba2-450' }] });
  expect(sounds(blind.hold(1.5, 21).forget().give({ tau225: 0.4 }).hold(1.8, 21))).toEqual(['seeing raised']);
});

test.each([
  ['signal/b', { signalFloorPct: 80 }],
  ['seeing', { seeingLimitArcsec: 1.5 }],
])('%s adds nothing to a band that is known to be lost, however late', (id, alarms) => {
  const rig = watchRig({ alarms }).hold(1.2, 21).forget().skip(900).hold(1.8, 21);
  expect([rig.alarm(id).active, sounds(rig)]).toEqual([true, []]);
});

test('an event gives one reminder, and is acknowledged as one, but not with another cause', () => {
  const rig = twoBands({ reminderS: 60, humidityLimitPct: 80 });
  rig.inputs.humiditySensor = 'probe';
  expect(sounds(rig.give({ humidityPct: 20 }).hold(1.8, 81))).toEqual([`${ID} raised`, `${ID} reminded`]);
  rig.give({ humidityPct: 99 }).hold(1.8).acknowledge(C).acknowledge(C);
  expect(rig.hold(1.8).alarms.map(({ id, acknowledged }) => [id, acknowledged])).toEqual([
    ['humidity-high', false],
    [ID, true],
    [C, true],
  ]);
  expect(rig.told().filter((each) => each.startsWith('acknowledged'))).toHaveLength(2);
  expect(rig.hold(1.8, 60).alarm(C).acknowledged).toBe(true);
});

test('a band is called usable only when every alarm that bears on it has cleared on fresh readings', () => {
  const usable = (rig) => rig.told().filter((each) => each.includes('usable'));
  expect(usable(twoBands().hold(1.8, 21).hold(1.2, 40).hold(0.3, 40))).toEqual(['c usable 51', 'b usable 91']);
  expect(
    usable(
      watchRig({ alarms: { seeingLimitArcsec: 0.5 } })
        .hold(1.5, 21)
        .hold(0.7, 40),
    ),
  ).toEqual([]);
  expect(
    usable(
      watchRig({ alarms: { seeingLimitArcsec: 0.75 } })
        .hold(1.5, 21)
        .hold(0.7, 40),
    ),
  ).toEqual([]);
  expect(usable(watchRig().hold(1.5, 21).change({ telescope: 'uncertain' }).hold(0.3, 40))).toEqual([]);
  expect(usable(watchRig().slew('Mars', 12, { quiet: true }).hold(1.5, 21).hold(0.3, 40))).toEqual([]);
});

test('a quiet alarm makes no sound and gives no reminder, and an edit turns one kind into the other', () => {
  const target = (quiet) => ({ target: { name: 'Mars', raDeg: null, decDeg: null, quiet } });
  const rig = watchRig({ alarms: { reminderS: 60 } })
    .change(target(true))
    .hold(2.5, 70);
  expect(rig.heard.splice(0)).toMatchObject([{ quiet: true, audible: false, cause: 'quiet-refraction' }]);
  expect(rig.shelve(1).hold(2.5, 2).alarm()).toMatchObject({ severity: 'advisory', acknowledged: true, quiet: true });
  expect(sounds(rig)).toEqual([]);
  expect(rig.change(target(undefined)).hold(2.5).heard.splice(0)).toMatchObject([
    { transition: 'cleared', endedBecause: 'The alarm is no longer a quiet one.' },
    { transition: 'raised', audible: true, severity: 'critical' },
  ]);
  expect(rig.change(target(true)).hold(2.5).heard[0].endedBecause).toMatch(/is quiet\.$/);
});

test('the list has loud before ended before quiet before shelved, and the latest first', () => {
  const rig = watchRig({ alarms: { seeingLimitArcsec: 2, signalFloorPct: 90, humidityLimitPct: 80, dewMarginC: 3 } });
  rig.inputs.humiditySensor = 'probe';
  rig.slew('Mars', 12, { quiet: true }).give({ humidityPct: 82, temperatureC: 2 }).hold(2.2, 21);
  rig.shelve(999, 'dew').hold(1.5, 40);

  expect(rig.alarms.map(({ id }) => id)).toEqual(['signal/b', 'humidity-high', 'seeing', ID, 'dew']);
  rig.inputs.instruments = { phase: healthOf('live'), humidity: ABSENT, telescope: healthOf('stale') };
  expect(rig.hold(1.5, 4).alarms[0].id).toBe('instrument/telescope');
});

test('a screen shows the most urgent of a cause, with the others beside it', () => {
  const alarm = (id, more = {}) => ({
    ...{ id, title: id, cause: 'x', shelvedForS: null, active: true, acknowledged: true, raisedAtMs: 5 },
    ...{ easing: true, blind: false, ...more },
  });
  const [first, second] = [alarm('a'), alarm('b', { raisedAtMs: 2 })];
  const ended = alarm('c', { active: false, acknowledged: false, raisedAtMs: 1, easing: false });
  expect(eventsOf([first, second, ended, alarm('d', { shelvedForS: 9 }), alarm('e', { cause: 'y' })])).toMatchObject([
    { id: 'a', ids: ['a', 'b', 'c'], alsoTitles: ['b'], raisedAtMs: 2, acknowledged: false, easing: true },
    { ids: ['d'], alsoTitles: [], acknowledged: true },
    { ids: ['e'] },
  ]);
  const easingWith = (more) => eventsOf([first, alarm('b', more)])[0].easing;
  expect([easingWith({ easing: false }), easingWith({ easing: false, blind: true })]).toEqual([false, true]);
});
