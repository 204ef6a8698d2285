import { describe, expect, test } from 'vitest';
import { eventsOf } from '../../../app/alarms/events';
import { HUMIDITY, memoryStation, PHASE } from '../../support/memory-station';
import { reportOf } from '../../support/reports';

const SHORT = 'refraction/0.45 mm';
const WITH_SENSOR = { instruments: { phase: PHASE, humidity: HUMIDITY } };
const air = (humidityPct, temperatureC?) =>
  `RH= ${humidityPct} %RH${temperatureC === undefined ? '' : ` T= ${temperatureC} 'C`}`;
const notices = (rig) => rig.state().notices.map(({ text }) => text);
const activeIds = (rig) =>
  rig
    .state()
    .alarms.filter(({ active }) => active)
    .map(({ id }) => id);

describe('the all-clear', () => {
  test('needs a reading, and is withdrawn while the value is only held', async () => {
    const rig = await memoryStation();
    expect(rig.state().overall).toMatchObject({ level: 'unknown', text: 'No seeing data' });
    await rig.observe(0.4, 60);
    expect(rig.state().overall).toMatchObject({ level: 'clear', text: 'No alarms', unjudged: [] });
    await rig.write('phase', '9999');
    await rig.pass(2);
    expect(rig.state()).toMatchObject({
      overall: { level: 'unknown', text: 'Seeing is not fresh' },
      sigmaArcsec: expect.any(Number),
    });
    await rig.observe(0.4, 10);
    expect(rig.state().overall.level).toBe('clear');
    await rig.pass(40);
    expect(rig.state().overall.level).toBe('unknown');
  });

  test('is not given for a band that is over its limit, has no flux, or has a shelved alarm', async () => {
    const rig = await memoryStation();
    await rig.observe(1.5, 30);
    expect(rig.state().overall).toMatchObject({ text: '0.45 mm over the limit', pending: ['0.45 mm'] });
    await rig.observe(1.5, 120);
    expect(rig.state().overall).toMatchObject({ level: 'warning', alarmId: SHORT });
    await rig.call('shelve', { id: SHORT, seconds: 600 });
    await rig.pass(0);
    expect(rig.state().overall).toMatchObject({ level: 'warning', text: 'Only shelved alarms' });
    await rig.call('changeBand', { name: '0.45 mm', fluxJy: null });
    expect(rig.state().overall).toMatchObject({ level: 'unknown', text: 'Refraction is not judged at 0.45 mm' });
    expect(notices(rig)).toEqual([]);
  });

  test.each([
    ['a thermometer that has never worked', air(88), 10, 'Dew point is not judged'],
    ['a sensor too slow to show variation', air(40, 2), 170, 'Humidity variation is not judged'],
  ])('is not given with %s', async (_, line, stepS, text) => {
    const rig = await memoryStation({ instruments: { phase: PHASE, humidity: { ...HUMIDITY, staleAfterS: 900 } } });
    await rig.observe(0.4, 510, { stepS, air: line });
    expect(rig.state().overall).toMatchObject({ level: 'unknown', text });
  });

  test('is given once every humidity rule can run', async () => {
    const rig = await memoryStation(WITH_SENSOR);
    await rig.observe(0.4, 240, { air: air(40, 2) });
    expect(rig.state().overall.level).toBe('clear');
  });

  test('gives way to an alarm when the phase monitor is removed', async () => {
    const rig = await memoryStation(WITH_SENSOR);
    await rig.call('saveInstrument', { role: 'phase', instrument: null });
    await rig.pass(5);
    expect(rig.state().overall).toMatchObject({ level: 'critical', text: 'Phase monitor not set up' });
  });
});

describe('a standing alarm', () => {
  test('is not called easing on a value that is not fresh, and the instrument is marked', async () => {
    const rig = await memoryStation();
    const shown = () => {
      const { alarms, instruments } = rig.state();
      return {
        ...alarms.find(({ id }) => id === SHORT),
        held: instruments.phase.held,
        status: instruments.phase.status,
      };
    };
    await rig.observe(1.5, 150);
    await rig.observe(0.4, 60);
    expect(shown()).toMatchObject({ active: true, easing: true, blind: false, held: undefined });
    await rig.pass(100);
    expect(shown()).toMatchObject({ active: true, easing: false, blind: true, held: true, status: 'live' });
    await rig.observe(0.4, 20);
    expect(shown()).toMatchObject({ active: true, easing: true, blind: false, held: undefined });
  });

  test.each([
    ['error markers', (rig) => rig.write('phase', '9999')],
    ['silence', () => {}],
  ])('is not cleared by a lull that is followed by %s', async (_, send) => {
    const rig = await memoryStation();
    await rig.observe(2.5, 10);
    await rig.observe(0.4, 140, { stepS: 70 });
    await rig.observe(0.4, 140, { stepS: 70 });
    for (let step = 0; step < 20; step++) await rig.pass(10).then(() => send(rig));
    expect([rig.alarm(SHORT).active, notices(rig)]).toEqual([true, []]);
  });

  test('is cleared by a lull with the odd bad sample, whose time does not count', async () => {
    const rig = await memoryStation();
    await rig.observe(2.5, 10);
    await rig.observe(0.4, 200);
    await rig.write('phase', '9999');
    await rig.pass(100);
    await rig.observe(0.4, 100);
    expect(rig.alarm(SHORT).active).toBe(true);
    await rig.observe(0.4, 40);
    expect([rig.alarm(SHORT).active, notices(rig)]).toEqual([false, ['0.45 mm is usable again']]);
  });

  test('does not make its band usable again while that has no flux', async () => {
    const rig = await memoryStation({ bands: [{ wavelengthMm: 0.45, beamArcsec: 8 }] });
    await rig.observe(5, 150);
    await rig.observe(0.4, 330);
    expect([rig.alarm('signal/0.45 mm').active, notices(rig)]).toEqual([false, []]);
  });

  test('outlasts an edit to another band', async () => {
    const rig = await memoryStation();
    await rig.observe(5, 150);
    await rig.observe(1.1, 10);
    await rig.call('changeBand', { name: '1.1 mm', nefdJy: 5 });
    expect(activeIds(rig).sort()).toEqual([SHORT, 'signal/0.45 mm']);
  });

  test('gets no verdict, and no good news, once its target has set', async () => {
    const fluxes = [1.1, 0.45].map((wavelengthMm) => ({ wavelengthMm, fluxJy: 13 }));
    const rig = await memoryStation({
      telescope: { airmassScaling: true },
      target: 'x',
      targets: [{ name: 'x', raDeg: 35, decDeg: 0, fluxes }],
    });
    await rig.observe(0.8, 1200);
    expect(rig.state()).toMatchObject({ targetHasSet: true, bands: [{ dominated: null }, { signal: null }] });
    expect([activeIds(rig), rig.alarm(SHORT).endedBecause, notices(rig)]).toEqual([[], 'Target has set.', []]);
    expect(rig.state().overall).toMatchObject({ level: 'unknown', text: 'Target has set' });
  });

  test('for dew ends after a change to a sensor with no thermometer, but not when the thermometer dies', async () => {
    const rig = await memoryStation(WITH_SENSOR);
    await rig.observe(0.4, 20, { air: air(99, 2) });
    await rig.restart(10);
    await rig.observe(0.4, 400, { air: air(50) });
    expect(rig.alarm('dew')).toMatchObject({ active: true, blind: true });
    await rig.call('saveInstrument', { role: 'humidity', instrument: { driver: 'text', port: 'humidity' } });
    await rig.plug('humidity');
    await rig.observe(0.4, 90, { air: '50' });
    expect(rig.alarm('dew')).toMatchObject({ active: false, endedBecause: 'Dew point is not judged.' });
    expect(rig.state().overall.unjudged).toMatchObject([{ what: 'Dew point is not judged' }]);
  });

  test('is a new one after a stop of weeks, and is in no report between', async () => {
    const rig = await memoryStation();
    await rig.observe(2.5, 10);
    await rig.call('acknowledge', { ids: [SHORT] });
    await rig.restart(21 * 86_400);
    await rig.observe(2.5, 10);
    expect(rig.alarm(SHORT)).toMatchObject({ active: true, acknowledged: false, raisedAtMs: rig.clock.nowMs() });
    expect(rig.state().annunciation).toEqual({ count: 1, sound: 'critical' });
    expect((await reportOf(rig.dataDir, '2026-03-10')).alarms).toEqual([]);
    expect((await reportOf(rig.dataDir)).text).toMatch(/ended 08:00\).*The console was stopped/);
  });
});

describe('one patch of bad seeing', () => {
  test('is one entry, one sound and one acknowledgement, and keeps its ids', async () => {
    const rig = await memoryStation();
    await rig.observe(2.5, 10);
    await rig.call('acknowledge', { ids: [SHORT] });
    for (const degrees of [7, 13, 24]) await rig.observe(degrees, 60);
    const { alarms, annunciation } = rig.state();
    expect(activeIds(rig)).toHaveLength(5);
    expect(eventsOf(alarms)).toMatchObject([{ severity: 'critical', acknowledged: true, ids: { length: 5 } }]);
    expect(annunciation.count).toBe(1);
    await rig.observe(24, 1800, { stepS: 60 });
    expect(rig.state().annunciation.count).toBe(2);
    const { text } = await reportOf(rig.dataDir);
    expect(text.match(/not seen to clear/g)).toHaveLength(1);
  });

  test('asks again when it turns critical, or takes another band much later', async () => {
    const rig = await memoryStation();
    const asksAfter = async (degrees, seconds) => {
      await rig.call('acknowledge', { ids: [SHORT] });
      await rig.observe(degrees, seconds, { stepS: 30 });
      return !eventsOf(rig.state().alarms)[0].acknowledged;
    };
    await rig.observe(1.5, 150);
    expect([await asksAfter(2.5, 30), await asksAfter(2.5, 660), await asksAfter(4, 180)]).toEqual([true, false, true]);
  });

  test('does not acknowledge an alarm with another cause', async () => {
    const rig = await memoryStation(WITH_SENSOR);
    await rig.observe(2.5, 20, { air: air(99, 2) });
    await rig.call('acknowledge', { ids: [SHORT] });
    await rig.pass(0);
    expect(eventsOf(rig.state().alarms)).toMatchObject([
      { cause: 'damp', acknowledged: false },
      { cause: 'seeing', acknowledged: true },
    ]);
  });
});

describe('an event', () => {
  test('whose acknowledged alarm is blind sounds again for a new one', async () => {
    const rig = await memoryStation(WITH_SENSOR);
    await rig.observe(0.4, 150, { air: air(89, 2) });
    await rig.call('acknowledge', { ids: ['dew'] });
    await rig.observe(0.4, 200, { air: air(89) });
    await rig.observe(0.4, 150, { air: air(93) });
    expect(rig.alarm('humidity-high')).toMatchObject({ active: true, acknowledged: false });
  });

  test('that has ended is acknowledged by all of its ids at once', async () => {
    const rig = await memoryStation();
    await rig.observe(13, 20);
    await rig.observe(0.4, 330);
    await rig.call('acknowledge', { ids: eventsOf(rig.state().alarms)[0].ids });
    await rig.pass(0);
    expect(rig.state().alarms).toEqual([]);
  });
});

test.each([
  ['as it is', async () => {}],
  ['after a restart', (rig) => rig.restart(5)],
  [
    'after an edit made while blind',
    (rig) => rig.pass(200).then(() => rig.call('changeBand', { name: '0.45 mm', fluxJy: 26 })),
  ],
])('a small correction of the flux in a lull neither clears nor eases a critical alarm, %s', async (_, meanwhile) => {
  const rig = await memoryStation();
  await rig.observe(3, 20);
  await meanwhile(rig);
  await rig.observe(0.8, 10);
  await rig.call('changeBand', { name: '0.45 mm', fluxJy: 24 });
  expect(rig.alarm(SHORT)).toMatchObject({ active: true, severity: 'critical' });
});
