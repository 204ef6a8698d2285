import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSettings } from '../../../main/station/settings-file';
import { startStation } from '../../support/station';
import { wiredStation } from '../../support/wired';

const recorded = (station) => station.archive().events({ fromMs: 0, toMs: 4e12 }, ['settings', 'target']);
const notices = (station) =>
  station
    .state()
    .notices.map(({ text }) => text)
    .join();

function editByHand(file, edit) {
  const settings = readSettings(file);
  edit(settings);
  writeFileSync(file, JSON.stringify(settings));
}

test('a flux typed over a target’s keeps its name, position and saved flux, also over a restart', async () => {
  const { station, call, send, dataDir } = await wiredStation({
    target: 'Arp 220',
    telescope: { airmassScaling: true },
  });
  await send(2);
  const { sigmaArcsec, elevationDeg } = station.state();
  expect(sigmaArcsec).toBeGreaterThan(1.2);
  const { targets } = station.settings();
  await call('changeBand', { name: '0.45 mm', fluxJy: 14 });
  const expected = { target: 'Arp 220', elevationDeg, bands: [{}, { fluxJy: 14 }] };
  expect(station.state()).toMatchObject({ ...expected, sigmaArcsec });
  expect(recorded(station).at(-1).text).toBe('0.45 mm: flux 14 Jy (was 5.2 Jy)');
  await station.close();

  const again = startStation({ dataDir });
  expect(again.station.state()).toMatchObject(expected);
  expect(again.station.settings().targets).toEqual(targets);
  await again.call('selectTarget', { name: 'Arp 220' });
  expect(again.station.state().bands[1].fluxJy).toBe(5.2);
});

test('a typed flux gives way to another target, and to a new saved flux', async () => {
  const { station, call } = startStation({ settings: { target: 'CRL 618' } });
  await call('changeBand', { name: '0.45 mm', fluxJy: 14 });
  await call('changeSettings', { change: { target: 'HL Tau' } });
  expect(station.state().bands[1].fluxJy).toBe(8.3);
  await call('changeBand', { name: '0.45 mm', fluxJy: 14 });
  await call('changeSettings', {
    change: { targets: [{ name: 'HL Tau', fluxes: [{ wavelengthMm: 0.45, fluxJy: 9 }] }] },
  });
  expect(station.state().bands[1].fluxJy).toBe(9);
});

test('a change is recorded with its old and new values, and without passwords', async () => {
  const { station, call, dataDir } = startStation();
  await call('changeSettings', { change: { alarms: { seeingLimitArcsec: null } } });
  expect(recorded(station)).toMatchObject([
    {
      text: 'Changed the settings: alarms.seeingLimitArcsec from 3 to none',
      changes: [{ path: 'alarms.seeingLimitArcsec', from: 3, to: null }],
    },
  ]);
  await call('changeSettings', { change: { alarms: { advice: { dew: 'See redis://me:hunter2@host' } } } });
  const kept = JSON.stringify([recorded(station), station.archive().recall('settings')]);
  await station.close();
  for (const text of [kept, readFileSync(join(dataDir, 'logs/station.log'), 'utf8')]) {
    expect([text.includes('me:***@host'), text.includes('hunter2')]).toEqual([true, false]);
  }
});

test('two screens’ edits of one section are both kept, and of one key the later is refused', async () => {
  const { station, call } = startStation();
  const { alarms } = station.settings();
  const save = (edit) => call('changeSettings', { base: { alarms }, change: { alarms: { ...alarms, ...edit } } });
  await save({ onDelayS: 10 });
  await save({ offDelayS: 20 });
  await expect(save({ onDelayS: 30 })).rejects.toThrow(/changed elsewhere.*alarms.onDelayS from 10 to 30/);
  expect(station.settings().alarms).toMatchObject({ onDelayS: 10, offDelayS: 20 });
});

test('a beam edited in the file outlives changes of target, and is recorded at the next start', async () => {
  const { station, call, settingsFile, dataDir } = await wiredStation();
  editByHand(settingsFile, ({ bands }) => (bands[1].beamArcsec = 7.5));
  await call('selectTarget', { name: 'CRL 618' });
  await call('selectTarget', { name: 'HL Tau' });
  expect(readSettings(settingsFile).bands[1]).toMatchObject({ beamArcsec: 7.5, fluxJy: 8.3 });
  expect(notices(station)).toContain('next start: bands[0.45 mm].beamArcsec from 8 to 7.5');
  await station.close();
  const { changes } = recorded(startStation({ dataDir }).station).find(({ kind }) => kind === 'settings');
  expect(changes).toEqual([{ path: 'bands[0.45 mm].beamArcsec', from: 8, to: 7.5 }]);
});

test('an edit in the file that a later one replaces is told of; one that cannot be merged is left alone', async () => {
  const { station, call, settingsFile } = startStation({ settings: {} });
  editByHand(settingsFile, ({ bands }) => (bands[0].nefdJy = 0.3));
  await call('changeBand', { name: '1.1 mm', nefdJy: 0.2 });
  expect(recorded(station).at(-1).changes).toEqual([{ path: 'bands[1.1 mm].nefdJy', from: 0.3, to: 0.2 }]);
  expect(notices(station)).toContain('replaced an edit in the settings file');

  editByHand(settingsFile, (settings) => (settings.targets = []));
  await call('selectTarget', { name: 'HL Tau' });
  expect(station.state().alarms.find(({ id }) => id === 'archive/settings').text).toContain('does not fit');
  expect(readSettings(settingsFile).targets).toEqual([]);
});
