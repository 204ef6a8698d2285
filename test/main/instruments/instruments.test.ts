import { expect, test } from 'vitest';
import { usableValues } from '../../../app/quantities/sample';
import { parseSettings } from '../../../app/settings/settings';
import { pty, rig, until, VAISALA_LINE } from './rig';

test('reads a phase monitor and a humidity sensor on two ptys', async () => {
  const [phase, humidity] = await Promise.all([pty(), pty()]);
  const { acquisition, measurements, connected, status } = rig({
    phase: { driver: 'text', port: phase.path, baud: 9600, quantity: 'phaseRmsDeg', staleAfterS: 90 },
    humidity: { driver: 'vaisala-ascii', port: humidity.path },
  });
  await connected(2);
  expect(acquisition.health()).toMatchObject({ phase: { status: 'waiting' }, humidity: { status: 'waiting' } });
  phase.write('4.0\n');
  await status('live');
  humidity.write(VAISALA_LINE);
  await status('live', 'humidity');
  expect(usableValues(acquisition.samples())).toEqual({ phaseRmsDeg: 4, humidityPct: 12.5, temperatureC: -3 });
  expect(measurements.map(({ samples }) => Object.values(samples)[0].holdS)).toEqual([90, 180]);

  await phase.unplug();
  await status('disconnected');
  expect(usableValues(acquisition.samples())).toEqual({ humidityPct: 12.5, temperatureC: -3 });
});

test('an instrument that is not set up is disconnected', () => {
  const { acquisition } = rig({});
  expect(acquisition.health().humidity).toMatchObject({ configured: false, status: 'disconnected' });
  expect(acquisition.health().opacity).toBeUndefined();
});

test('takes the first reply of a polled monitor', async () => {
  const device = await pty();
  device.onData((bytes) => String(bytes) === 'RMS?\r' && device.write('2.75\r'));
  const { series, status } = rig({ phase: { driver: 'text', port: device.path, poll: 'RMS?\r', pollEveryS: 600 } });
  await status('live');
  expect(series('phaseRmsDeg')).toEqual([2.75]);
});

test('a backlog of hundreds of lines at once is not a flood', async () => {
  const device = await pty();
  const { series, connected, health } = rig({ phase: { driver: 'text', port: device.path } });
  await connected();
  const sent = Array.from({ length: 1000 }, (_, index) => (index + 1) / 100);
  device.write(`${sent.join('\n')}\n`);
  await until(() => series('phaseRmsDeg').length >= sent.length);
  expect(series('phaseRmsDeg')).toEqual(sent);
  expect(health().cause).toBeNull();
});

test('new settings reopen only the instrument that changed, and drop its old quantity', async () => {
  const [phase, humidity] = await Promise.all([pty(), pty()]);
  const instruments = {
    phase: { driver: 'text', port: phase.path },
    humidity: { driver: 'vaisala-ascii', port: humidity.path },
  };
  const { acquisition, connected, status, log } = rig(instruments);
  await connected(2);
  phase.write('4.0\n');
  humidity.write(VAISALA_LINE);
  await Promise.all([status('live'), status('live', 'humidity')]);

  instruments.phase.quantity = 'sigmaArcsec';
  acquisition.apply(parseSettings({ instruments }));
  await connected(3);
  phase.write('1.5\n');
  await status('live');
  expect(usableValues(acquisition.samples())).toEqual({ sigmaArcsec: 1.5, humidityPct: 12.5, temperatureC: -3 });
  expect(log).toHaveLength(3);
});

test('one line can carry the quantities of all three instruments', async () => {
  const device = await pty();
  const fields = [
    { quantity: 'sigmaArcsec', label: 'seeing' },
    { quantity: 'humidityPct', label: 'rh' },
    { quantity: 'tau225', label: 'tau' },
  ];
  const { acquisition, connected, status } = rig({ phase: { driver: 'text', port: device.path, fields } });
  await connected();
  device.write('seeing=0.4 rh=20 tau=0.06\n');
  await status('live', 'opacity');
  expect(usableValues(acquisition.samples())).toEqual({ sigmaArcsec: 0.4, humidityPct: 20, tau225: 0.06 });
  expect(acquisition.health().humidity).toMatchObject({ configured: true, status: 'live' });
});
