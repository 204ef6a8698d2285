// What is true of every rule, and what each one tells the operator and the archive.
import { expect, test } from 'vitest';
import { causeOfId, RULES } from '../../../../app/alarms/rules';
import { LIMITS } from '../../../../app/alarms/settings';
import { parseSettings } from '../../../../app/settings/settings';
import { ABSENT, BAND, healthOf, watchRig } from '../watch-rig';

const ON = { signalFloorPct: 70, seeingLimitArcsec: 3, humidityLimitPct: 90, humiditySdLimitPct: 5, dewMarginC: 2 };

/** Every rule is over its limit, and the humidity swings between two values. */
function stormy(inputs = {}, alarms = {}) {
  const rig = watchRig({ alarms: { ...ON, ...alarms } });
  rig.inputs = { humiditySensor: 'probe', ...inputs };
  for (let step = 0; step < 20; step++)
    rig.watch.recent.add(rig.skip(10).now.monotonicMs, { humidityPct: step % 2 ? 99 : 59 });
  return rig.give({ humidityPct: 99, temperatureC: 2 }).hold(8, 4);
}

test.each([
  [
    'refraction/b',
    'seeing',
    'b refraction-dominated',
    /^Source 12.* Jy, limit .* Jy; seeing 8\.00″, critical 1\.0.″\.$/,
    { fluxJy: 12, nefdJy: 1 },
  ],
  [
    'signal/b',
    'seeing',
    'b signal low',
    /^Expected signal 15\.3 %, floor 70 %; seeing 8\.00″\.$/,
    { floorPct: 70, sigmaArcsec: 8 },
  ],
  ['seeing', 'seeing', 'Poor seeing', /^Seeing 8\.00″, limit 3\.00″\.$/, { sigmaArcsec: 8, limitArcsec: 3 }],
  ['humidity-high', 'damp', 'High humidity', /^Humidity 99\.0 %, limit 90 %\.$/, { humidityPct: 99, limitPct: 90 }],
  [
    'dew',
    'damp',
    'Close to dew point',
    /^Air 2\.0 °C, dew point 1\.9 °C; least margin 2 °C\.$/,
    { temperatureC: 2, limitC: 2 },
  ],
  [
    'humidity-varying',
    'humidity-varying',
    'Humidity varying',
    /^Humidity varies by ±20\.\d points over 10 min, limit ±5\.$/,
    { limitPct: 5 },
  ],
])('%s gives its figures, its cause and its rule’s advice', (id, cause, title, text, values) => {
  const rig = stormy();
  const rule = id.split('/')[0];
  const { advice } = RULES.find(({ name }) => name === rule);
  const severity = id === 'humidity-varying' ? 'advisory' : 'critical';
  expect(rig.alarm(id)).toMatchObject({ rule, cause, title, advice, severity, text: expect.stringMatching(text) });
  expect([rig.heard.find((each) => each.id === id).values, causeOfId(id)]).toMatchObject([values, cause]);
});

test('a rule that is switched off, or has no sensor, gives no verdict', () => {
  const ids = ({ alarms, overall }) => [alarms.map(({ id }) => id).sort(), overall.unjudged];
  expect(ids(stormy({ humiditySensor: null }))).toEqual([['refraction/b', 'seeing', 'signal/b'], []]);
  const off = Object.fromEntries(Object.keys(ON).map((key) => [key, null]));
  expect(ids(stormy({}, off))).toEqual([['refraction/b'], []]);
});

test.each(
  Object.entries({
    seeingLimitArcsec: 'seeing',
    signalFloorPct: 'seeing',
    humidityLimitPct: 'humidity',
    humiditySdLimitPct: 'humidity',
    dewMarginC: 'humidity',
  }),
)('the rule of %s alone says that there is no %s data', (key, noun) => {
  const rig = watchRig({ alarms: { [key]: ON[key] } }).edit({ fluxJy: null });
  rig.inputs.humiditySensor = 'probe';
  expect(
    rig
      .hold(null)
      .overall.unjudged.map(({ what }) => what)
      .sort(),
  ).toEqual([`No ${noun} data`, 'Refraction is not judged at b']);
});

test('the humidity’s variation says when it has too few readings', () => {
  const rig = watchRig({ alarms: { humiditySdLimitPct: 5 } });
  rig.inputs.humiditySensor = 'probe';
  const unjudged = [{ what: 'Humidity variation is not judged', why: expect.stringContaining('3 minutes') }];
  expect([rig.give({ humidityPct: 20 }).hold(0.3).overall.unjudged, stormy().overall.unjudged]).toEqual([unjudged, []]);
});

test('a flux that was estimated is marked', () => {
  const rig = watchRig({ bands: [BAND] }).edit({ fluxEstimated: true });
  expect(rig.hold(8).alarm().text).toMatch(/Jy \(estimated\), limit/);
});

test('each fault of an instrument or the disk has its own alarm, which clears in words', () => {
  const stale = (more = {}) => healthOf('stale', more);
  const humidity = healthOf('live', { quantities: { temperatureC: stale({ advice: 'Mend it.' }) } });
  const storage = { archive: 'a', settings: 'b', setAside: 'c', log: 'd' };
  const rig = stormy({
    storage,
    instruments: { phase: stale(), humidity, opacity: stale({ readBy: 'phase' }), telescope: stale() },
  });
  const faults = () =>
    rig.alarms
      .filter(({ rule }) => ['instrument', 'archive'].includes(rule))
      .map(({ id, cause, severity, title, text }) => [id, cause, severity, title, text])
      .sort();
  expect(faults()).toEqual([
    ['archive', 'archive', 'critical', 'Archive cannot be written', 'a'],
    ['archive/log', 'archive/log', 'warning', 'Archive log keeps growing', 'd'],
    ['archive/set-aside', 'archive/set-aside', 'warning', 'Archive replaced', 'c'],
    ['archive/settings', 'archive/settings', 'warning', 'Settings not saved', 'b'],
    ['instrument/opacity', 'instrument/phase', 'advisory', 'Opacity meter stale', 'It is stale.'],
    ['instrument/phase', 'instrument/phase', 'critical', 'Phase monitor stale', 'It is stale.'],
    ['instrument/telescope', 'instrument/telescope', 'warning', 'Telescope stale', 'It is stale.'],
    ['instrument/temperature', 'instrument/humidity', 'warning', 'Air temperature stale', 'It is stale.'],
  ]);
  expect(rig.alarm('instrument/temperature').advice).toBe('Mend it. Its alarms are blind until it is back.');
  rig.inputs.storage = { ...storage, archive: null };
  Object.assign(rig.inputs.instruments, { phase: healthOf('live'), humidity: { ...humidity, status: 'stale' } });
  const told = rig
    .forget()
    .hold(8, 4)
    .heard.filter(({ transition }) => transition !== 'acknowledged');
  expect(told.map(({ id, severity, text, values }) => [id, severity, text, values])).toEqual([
    ['archive', 'critical', 'Writing works.', { problem: null }],
    ['instrument/phase', 'critical', 'Readings are arriving.', { status: 'live', ageS: 5 }],
    ['instrument/humidity', 'warning', 'It is stale.', { status: 'stale', ageS: 5 }],
  ]);
  expect([rig.alarm('instrument/temperature').blind, causeOfId('instrument/phase'), causeOfId('x')]).toEqual([
    true,
    'instrument/phase',
    'x',
  ]);
  rig.inputs.instruments.humidity = ABSENT;
  expect(rig.hold(8).alarm('instrument/humidity').active).toBe(false);
});

test('every rule and limit has words for the settings form, and only those that quote no device are shared', () => {
  const words = [
    ...RULES.flatMap(({ label, advice }) => [label, advice]),
    ...LIMITS.flatMap(([, { label, unit }]) => [label, unit]),
  ];
  expect(words.filter((each) => !each)).toEqual([]);
  expect(RULES.filter(({ isShared }) => !isShared).map(({ name }) => name)).toEqual(['instrument', 'archive']);
  expect([LIMITS.length, parseSettings({}).alarms]).toMatchObject([5, ON]);
});

test.each([
  ['deadbandPct', 0, 50],
  ['grossFactor', 1.1, 100],
  ['repeatCount', 2, 100],
  ['reminderS', 60, 86_400],
  ['volumePct', 0, 100],
  ['dewMarginC', 0.5, 30],
  ['humidityLimitPct', 0.5, 100],
  ['signalFloorPct', 0.5, 99.5],
])('%s may be from %d to %d', (key, least, most) => {
  const set = (value) => () => parseSettings({ alarms: { [key]: value } }).alarms[key];
  expect([set(least)(), set(most)()]).toEqual([least, most]);
  for (const value of [least - 1, most + 1]) expect(set(value)).toThrow(key);
});
