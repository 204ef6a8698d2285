import { expect, test } from 'vitest';
import { ABSENT, BAND, healthOf, watchRig } from './watch-rig';

const TWO = [BAND, { ...BAND, name: 'c' }];
const MODELLED = [{ ...BAND, nefdModel: 'scuba2-450' }];
const SOUTHERN = { name: 'S', raDeg: 10, decDeg: -85 };
const said = ({ overall: { level, text, detail, alarmId } }) => [level, text, detail, alarmId];

test('a calm sky, then one over the limit, its alarm, and its end', () => {
  const rig = watchRig({ bands: TWO });
  expect(rig.hold(0.3).overall).toEqual({
    ...{ level: 'clear', text: 'No alarms', detail: '', alarmId: null },
    ...{ pending: [], unjudged: [] },
  });
  const waiting = ['clear', 'b and c over the limit', 'The alarm will rise if this lasts or comes back.', null];
  expect(said(rig.hold(1.5))).toEqual(waiting);
  expect(said(rig.hold(1.5, 20))).toEqual(['warning', 'b refraction-dominated', '', 'refraction/b']);
  expect(rig.overall.pending).toEqual([]);
  expect(said(rig.hold(0.3, 31))).toEqual(['clear', 'b refraction-dominated has ended', '', 'refraction/b']);
  expect(rig.hold(1.5).overall.pending).toEqual(['b', 'c']);
  expect(rig.hold(null).overall.text).toBe('No seeing data');
});

test('the level is that of the worst alarm, and a band that is only waiting is still named', () => {
  const rig = watchRig({ bands: [BAND, { ...BAND, name: 'c', fluxJy: 100 }] }).hold(1.5);
  expect(rig.overall).toMatchObject({ level: 'critical', text: 'c refraction-dominated', pending: ['b'] });
  expect(rig.hold(1.5, 20).overall.level).toBe('critical');
});

test('shelved alarms keep their level, and are named', () => {
  const rig = watchRig({ bands: TWO }).hold(2.5).shelve(99).hold(2.5);
  expect(rig.overall.alarmId).toBe('refraction/c');
  const both = 'b refraction-dominated · c refraction-dominated';
  expect(said(rig.shelve(99, 'refraction/c').hold(2.5))).toEqual(['critical', 'Only shelved alarms', both, null]);
  expect(rig.hold(0.3, 31).overall.text).toBe('No alarms');
});

test('a shelved alarm is not hidden by one that has ended', () => {
  const rig = watchRig({ bands: [{ ...BAND, fluxJy: 100 }, TWO[1]] })
    .hold(2.5)
    .shelve(999)
    .hold(0.8, 40);
  expect([rig.alarm('refraction/c').active, rig.overall.text]).toEqual([false, 'Only shelved alarms']);
});

test('a quiet alarm is told of only when there is nothing else to say', () => {
  const rig = watchRig({ bands: TWO }).slew('Mars', 12, { quiet: true }).hold(2.5);
  expect(said(rig)).toEqual(['advisory', 'b refraction-dominated', '', 'refraction/b']);
  expect(rig.change({ telescope: 'uncertain' }).hold(2.5).overall.text).toBe('The target is uncertain');
  rig.change({ telescope: 'followed' }).shelve(99).shelve(99, 'refraction/c');
  expect(rig.hold(2.5).overall.text).toBe('Only shelved alarms');
});

test.each([
  ['No seeing data', /^$/, () => watchRig().hold(null)],
  ['Seeing is not fresh', /last good value/, () => watchRig().hold(0.3, 1, ['sigmaArcsec'])],
  ['Refraction is not judged at b', /no flux there/, () => watchRig().edit({ fluxJy: null }).hold(null)],
  [
    'Refraction is not judged at b',
    /twice the beam/,
    () =>
      watchRig()
        .slew('J', 9, { size: { shape: 'disc', arcsec: 40 } })
        .hold(0.3),
  ],
  ['b is closed', /too opaque/, () => watchRig({ bands: MODELLED }).give({ tau225: 0.4 }).hold(0.3)],
  [
    'No opacity data',
    /typed NEFD/,
    () =>
      watchRig({ bands: MODELLED })
        .change({ measures: ['opacity'] })
        .hold(0.3),
  ],
  [
    'Opacity is not fresh',
    /last good value/,
    () => watchRig({ bands: MODELLED }).give({ tau225: 0.1 }).hold(0.3, 1, ['tau225']),
  ],
  ['The target is uncertain', /^$/, () => watchRig().change({ telescope: 'uncertain' }).hold(0.3)],
  [
    'Target is disputed',
    /names X, but the figures are for A\.$/,
    () => watchRig().slew('A', 1).change({ disputedBy: 'X' }).hold(0.3),
  ],
  [
    'Target is disputed',
    /for the typed fluxes\.$/,
    () => watchRig().change({ disputedBy: 'X', target: null }).hold(0.3),
  ],
  [
    'Elevation is lost',
    /gives none/,
    () => watchRig().slew('A', 1, { isElevationLost: true }).change({ airmassScaling: true }).hold(0.3),
  ],
  ['Target has set', /until it rises/, () => watchRig().change({ target: SOUTHERN, airmassScaling: true }).hold(0.3)],
  [
    'No humidity data',
    /^$/,
    () =>
      watchRig()
        .change({ measures: ['phase', 'humidity'] })
        .hold(0.3),
  ],
  [
    'No opacity data',
    /^$/,
    () =>
      watchRig()
        .change({ measures: ['opacity'] })
        .hold(0.3),
  ],
])('%s (%s) is unknown', (what, why, play) => {
  const { overall } = play();
  const unjudged = [{ what, why: expect.stringMatching(why) }];
  expect(overall).toMatchObject({ level: 'unknown', text: what, detail: unjudged[0].why, unjudged });
});

test('a replay misses no instrument that gave a reading', () => {
  const rig = watchRig().change({ measures: ['phase', 'humidity', 'opacity'] });
  expect(rig.give({ humidityPct: 20, tau225: 0.1 }).hold(0.3).overall.level).toBe('clear');
});

test('what puts every band in doubt comes first, even before a band that is over its limit', () => {
  const rig = watchRig({ bands: [{ ...BAND, fluxJy: null }, TWO[1]] });
  expect(rig.hold(1.5).overall.text).toBe('c over the limit');
  expect(rig.hold(1.5, 1, ['sigmaArcsec']).overall).toMatchObject({
    text: 'Seeing is not fresh',
    detail: expect.stringMatching(/unusable\. Refraction is not judged at b\.$/),
  });
  expect(rig.change({ disputedBy: 'X' }).hold(1.5).overall.text).toBe('Target is disputed');
});

test('a doubt about the target is said beside an alarm, and no other is', () => {
  const rig = watchRig()
    .change({ target: SOUTHERN, measures: ['humidity'], disputedBy: 'X' })
    .hold(2.5);
  expect(rig.overall.detail).toMatch(/^Target has set\. The bands[^.]*\. Target is disputed\. The telescope[^.]*\.$/);
});

test('a set target ends the alarms that cannot go on, and is told of by the signal rule alone', () => {
  const rig = watchRig({ alarms: { signalFloorPct: 70 } })
    .hold(9)
    .change({ target: SOUTHERN, airmassScaling: true });
  expect(rig.hold(9).alarms.map(({ id, endedBecause }) => [id, endedBecause])).toEqual([
    ['refraction/b', 'Target has set.'],
    ['signal/b', 'Target has set.'],
  ]);
});

test('an instrument says why it gives nothing, by the quantity if it can', () => {
  const rig = watchRig();
  const unjudged = (phase, telescope = undefined) => {
    rig.inputs.instruments = { phase, humidity: ABSENT, telescope };
    return rig.hold(null).overall.unjudged;
  };
  const silent = healthOf('waiting', { cause: 'Silent.', advice: 'Look.' });
  expect(unjudged(silent)).toEqual([
    { what: 'No seeing data', why: 'Silent. Look.' },
    { what: 'Phase monitor waiting', why: 'Silent.' },
  ]);
  expect(unjudged(healthOf('live', { quantities: { sigmaArcsec: { cause: 'Own.' } } }))).toEqual([
    { what: 'No seeing data', why: 'Own.' },
  ]);
  rig.change({ telescope: 'uncertain' });
  expect(unjudged(healthOf('stale'), healthOf('stale', { cause: 'Mute.' })).slice(1)).toEqual([
    { what: 'Telescope stale: the target is uncertain', why: 'Mute.' },
    { what: 'Phase monitor stale', why: '' },
  ]);
  expect(rig.overall.pending).toEqual([]);
});
