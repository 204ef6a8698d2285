import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { HOUR_MS } from '../../../app/common/clock';
import { hasRealData, realData } from '../../support/real-data';
import { startStation } from '../../support/station';
import { twoInstruments, until, wiredStation } from '../../support/wired';

const ALWAYS = { fromMs: 0, toMs: 4e12 };
const stored = (archive, quantity) => [...archive.readings(ALWAYS, [quantity])].map(({ value }) => value);
const alarmOf = (station, id) => station.state().alarms.find((alarm) => alarm.id === id);

test('the state has the public shape, and a value that is not live is null', async () => {
  const { station, send, humidity, clock } = await wiredStation();
  expect(station.state()).toMatchObject({ sigmaArcsec: null, instruments: { phase: { status: 'waiting' } } });
  await send(4);
  humidity.write("\r\nRH= 12.5 %RH T= -3.0 'C\r\n");
  await until(() => station.state().humidityPct);
  expect(station.state()).toMatchObject({
    simulated: false,
    sigmaArcsec: 2,
    humidityPct: 12.5,
    bands: [
      {},
      { name: '0.45 mm', signal: expect.closeTo(0.7426, 4), fluxLimitJy: expect.closeTo(2.63, 2), dominated: true },
    ],
    instruments: { phase: { status: 'live' }, humidity: { status: 'live' } },
    alarms: [{ id: 'refraction/0.45 mm', active: true, acknowledged: false }],
  });
  clock.advance(190_000);
  expect(station.state()).toMatchObject({ sigmaArcsec: null, bands: [{ signal: null }, { dominated: null }] });
  expect(alarmOf(station, 'instrument/phase').active).toBe(true);
  expect(alarmOf(station, 'refraction/0.45 mm')).toMatchObject({ active: true, blind: true });
});

test('readings, alarms, shelves and settings are all there after a restart, and no old value is live', async () => {
  const { station, send, call, dataDir, clock } = await wiredStation();
  await send(4);
  await call('changeBand', { name: '1.1 mm', nefdJy: 0.05 });
  await call('acknowledge', { ids: ['refraction/0.45 mm'] });
  await call('shelve', { id: 'refraction/1.1 mm', seconds: 900 });
  await station.close();
  clock.advance(60_000);

  const again = startStation({ dataDir, clock }).station;
  expect(again.state()).toMatchObject({ sigmaArcsec: null, bands: [{ nefdJy: 0.05 }, {}] });
  expect(again.state().alarms).toMatchObject([
    { id: 'refraction/0.45 mm', active: true, acknowledged: true },
    { id: 'refraction/1.1 mm', active: true, shelvedForS: 840 },
  ]);
  expect([stored(again.archive(), 'phaseRmsDeg'), stored(again.archive(), 'sigmaArcsec')]).toEqual([[4], [2]]);
  const events = again.archive().events(ALWAYS, ['alarm']);
  expect(events.map(({ transition }) => transition)).toEqual([
    'raised',
    'raised',
    'acknowledged',
    'acknowledged',
    'shelved',
  ]);
  expect(events[0].values).toMatchObject({ sigmaArcsec: 2, fluxJy: 25 });
});

test('switching target re-evaluates at once, and is recorded', async () => {
  const { station, send, call } = await wiredStation();
  await send(2);
  await call('selectTarget', { name: 'CRL 618' });
  expect(alarmOf(station, 'refraction/0.45 mm').active).toBe(true);
  await call('selectTarget', { name: 'Arp 220' });
  expect(alarmOf(station, 'refraction/0.45 mm').active).toBe(false);
  expect(station.archive().events(ALWAYS, ['target']).at(-1).text).toBe(
    'Target Arp 220: an estimated 0.368 Jy at 1.1 mm, 5.2 Jy at 0.45 mm (was CRL 618: an estimated 3.28 Jy at 1.1 mm, 11.5 Jy at 0.45 mm)',
  );
});

test('an unanswered alarm sounds each minute, an acknowledged one does not, and recovery gives a notice', async () => {
  const { station, send, call, clock } = await wiredStation({ alarms: { offDelayS: 10 } });
  await send(2.5);
  expect(station.state().annunciation).toEqual({ count: 1, sound: 'critical' });
  clock.advance(62_000);
  expect(station.state().annunciation.count).toBe(2);
  await call('acknowledge', { ids: ['refraction/0.45 mm'] });
  clock.advance(62_000);
  await send(0.5);
  clock.advance(12_000);
  await send(0.51);
  expect(station.state()).toMatchObject({
    alarms: [],
    annunciation: { count: 3, sound: 'notice' },
    notices: [{ text: '0.45 mm is usable again' }],
  });
});

test('a clock step loses no row and moves no timer, and a suspend leaves nothing live', async () => {
  const { station, send, clock } = await wiredStation();
  await send(1.5);
  clock.stepWall(-1000);
  await send(1.6);
  clock.stepWall(HOUR_MS);
  await send(1.7);
  expect(stored(station.archive(), 'phaseRmsDeg')).toEqual([1.5, 1.6, 1.7]);
  expect(station.state().alarms).toEqual([]);
  clock.suspend(HOUR_MS);
  clock.advance(1);
  expect(station.state().sigmaArcsec).toBeNull();
});

test.skipIf(!hasRealData)('the seeing of the real BIMA log, sent over a pty, gives the known counts', async () => {
  const { station, phase, clock } = await wiredStation();
  const rows = readFileSync(realData('logs/bima_phasemon_1998-09_digitised.csv'), 'utf8').trim().split('\n').slice(1);
  const sigmas = rows.map((row) => (206265 * 1.2 * row.split(',')[2] * 1e-6 * (15 / 98.5) ** 0.75) / 15);
  const dominated = [0, 0];
  for (const sigma of sigmas) {
    clock.advance(100);
    phase.write(`\n${sigma * 2}\n`);
    await until(() => station.state().instruments.phase.ageS === 0 && station.state().timeMs === clock.nowMs());
    station.state().bands.forEach((band, index) => (dominated[index] += +band.dominated));
  }
  expect(dominated).toEqual([125, 405]);
  expect(stored(station.archive(), 'sigmaArcsec')).toEqual(sigmas.map((sigma) => expect.closeTo(sigma, 9)));
});

test('with no instruments it simulates, with history and an early alarm, and keeps out of the real archive', async () => {
  const { station, call, clock, dataDir } = startStation();
  const history = await call('history', { span: { fromMs: clock.nowMs() - 6 * HOUR_MS, toMs: clock.nowMs() } });
  expect([history.simulated, history.sigma.length > 300]).toEqual([true, true]);
  for (let second = 0; second < 300 && station.state().alarms.length === 0; second++) {
    await new Promise(setImmediate);
    clock.advance(1000);
  }
  expect(station.state()).toMatchObject({ simulated: true, alarms: [{ id: 'refraction/0.45 mm', active: true }] });
  expect(existsSync(join(dataDir, 'archive.sqlite'))).toBe(false);

  await call('changeSettings', { change: { instruments: (await twoInstruments()).instruments } });
  expect(station.state()).toMatchObject({ simulated: false, sigmaArcsec: null, humiditySdPct: null, alarms: [] });
  clock.advance(5000);
  expect(station.archive().extent()).toBeNull();
});

test('a real station never falls back to the simulator, even if its settings are lost', async () => {
  const { station, send, phase, dataDir, settingsFile } = await wiredStation();
  await send(1);
  await phase.unplug();
  await until(() => station.state().instruments.phase.status === 'disconnected');
  expect(station.state()).toMatchObject({ simulated: false, sigmaArcsec: null });
  await station.close();
  rmSync(settingsFile);
  const lost = startStation({ dataDir }).station;
  expect(lost.state()).toMatchObject({ simulated: false, sigmaArcsec: null });
  await lost.close();
  expect(startStation({ dataDir, demo: true }).station.state().simulated).toBe(true);
});

test('a bad command is refused by name, and changes nothing', async () => {
  const { dispatch, station } = startStation();
  const before = station.settings();
  const replies = await Promise.all([
    dispatch('constructor', {}, 'operate'),
    dispatch('changeBand', { name: '1.1 mm', fluxJy: -1 }, 'operate'),
    dispatch('changeBand', { name: '1.1 mm', fluxJy: 1 }, 'read'),
    dispatch('changeSettings', { change: { alarms: { onDelayS: 'soon' } } }, 'operate'),
  ]);
  expect(replies.map(({ reason }) => reason)).toEqual(['unknown', 'invalid', 'forbidden', 'failed']);
  expect(replies[3].error).toMatch(/^alarms\.onDelayS: /);
  expect(station.settings()).toBe(before);
});

test('a demo on a real station leaves its settings file alone', async () => {
  const { instruments } = await twoInstruments();
  const { station, call, settingsFile } = startStation({ settings: { instruments }, demo: true });
  await call('changeBand', { name: '1.1 mm', nefdJy: 99 });
  expect(station.state()).toMatchObject({
    bands: [{ nefdJy: 99 }, {}],
    notices: [{ text: expect.stringContaining('not saved') }],
  });
  expect(readFileSync(settingsFile, 'utf8')).toBe(JSON.stringify({ instruments }));
});
