import { readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startStation } from '../../support/station';
import { nmeaSentence } from '../instruments/drivers/samples';
import { pass, portPath, pty, stream, until } from '../instruments/rig';

const mda = (humidity) => nmeaSentence(`WIMDA,,I,,B,-3.0,C,,C,${humidity},,,C,,T,,M,,N,,M`);

test.each([
  ['vaisala-ascii', "RH= 97.0 %RH T= -3.0 'C\r\n", "RH=***.* %RH T= -3.0 'C\r\n"],
  ['vaisala-wxt', '0R2,Ta=-3.0C,Ua=97.0P\r\n', '0R2,Ta=-3.0C,Ua=0.0#\r\n'],
  ['nmea', mda('97.0'), mda('')],
])('%s: humidity that goes void is missing, and does not clear a humidity alarm', async (driver, wet, voided) => {
  const device = await pty();
  const instruments = { humidity: { driver, port: device.path, staleAfterS: 10 } };
  const { station, clock } = startStation({ settings: { instruments, alarms: { onDelayS: 0, offDelayS: 2 } } });
  const isAlarmed = () => station.state().alarms.some(({ id, active }) => id === 'humidity-high' && active);
  const stop = stream(device, wet);
  await until(isAlarmed);
  stop();
  stream(device, voided, 5);
  const health = () => station.state().instruments.humidity;
  await until(() => health().status === 'stale' || void clock.advance(500));
  await until(() => /marked as missing/.test(health().cause) || void clock.advance(500));
  await pass(clock, 8000, 1000);
  expect(station.state().humidityPct).toBeNull();
  expect(isAlarmed()).toBe(true);
});

test('saving frees the previewed port, leaves the simulator and starts reading, with no restart', async () => {
  const device = await pty();
  stream(device, '4.0\n');
  const { station, call, settingsFile } = startStation();
  const instrument = { driver: 'text', port: device.path };
  const { id } = await call('previewInstrument', { role: 'phase', instrument });
  await until(async () => (await call('readPreview', { id })).isOpen);
  expect(station.state().simulated).toBe(true);

  await expect(call('saveInstrument', { role: 'phase', instrument: { ...instrument, unit: 'mm' } })).rejects.toThrow(
    /unit/,
  );
  expect(await call('readPreview', { id })).not.toBeNull();

  await call('saveInstrument', { role: 'phase', instrument });
  await until(() => station.state().sigmaArcsec === 2);
  expect(station.state().simulated).toBe(false);
  expect(JSON.parse(readFileSync(settingsFile, 'utf8')).instruments).toEqual({ phase: instrument });

  const alias = portPath();
  symlinkSync(device.path, alias);
  const twice = { role: 'humidity', instrument: { driver: 'nmea', port: alias } };
  await expect(call('saveInstrument', twice)).rejects.toThrow(/belongs to the phase monitor/);

  await call('saveInstrument', { role: 'phase', instrument: null });
  expect(station.state()).toMatchObject({ simulated: false, sigmaArcsec: null });
});
