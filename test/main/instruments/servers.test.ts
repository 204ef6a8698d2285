import { execFileSync } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';
import { usableValues } from '../../../app/quantities/sample';
import { systemClock } from '../../../main/common/system-clock';
import { detect } from '../../../main/instrument-setup/detect';
import { openLink } from '../../../main/instruments/links/open';
import { startModbusProbe, startModbusServer, startSer2net } from '../../support/servers';
import { deviceServer, pty, rig, until } from './rig';

/** The temperature's register is 0xFFFF, which telnet doubles. */
const FROST = { temperatureC: -0.1, humidityPct: 95 };

async function expectFrost(port) {
  const { measurements } = rig({ humidity: { driver: 'modbus', map: 'xy-md02', port, pollEveryS: 0.3 } });
  await until(() => measurements.length >= 2, 40_000);
  expect(measurements.slice(0, 2).map(({ samples }) => usableValues(samples))).toEqual([FROST, FROST]);
}

describe.each([
  ['raw', ''],
  ['telnet', 'telnet,'],
  ['RFC 2217', 'telnet(rfc2217),'],
])('ser2net in %s mode, with its stock banner', (_, layer) => {
  test('gives nothing from the banner or from the line that it joins', async () => {
    const device = await pty();
    // Whenever the server opens the port, a line is under way.
    const timer = setInterval(() => device.write('75 60 60\r\n0.2'), 20);
    onTestFinished(() => clearInterval(timer));
    const port = `tcp://${await startSer2net(device.path, layer)}`;
    const { series } = rig({ phase: { driver: 'text', column: 1, port } });
    await until(() => series('phaseRmsDeg').length >= 10);
    expect(new Set(series('phaseRmsDeg'))).toEqual(new Set([0.275]));
  });

  test('carries Modbus RTU through a frost', async () => {
    await expectFrost(`tcp://${await startSer2net(await startModbusProbe(), layer)}`);
  });
});

test('rfc2217:// sets the server’s baud rate, and tcp:// leaves it alone', async () => {
  for (const [scheme, baud] of [
    ['tcp', '9600'],
    ['rfc2217', '4800'],
  ]) {
    const device = await pty();
    const port = `${scheme}://${await startSer2net(device.path, 'telnet(rfc2217),')}`;
    const { connected } = rig({ phase: { driver: 'text', port, baud: 4800 } });
    await connected();
    await expect.poll(() => execFileSync('stty', ['-F', device.path, 'speed'], { encoding: 'utf8' }).trim()).toBe(baud);
  }
});

test('pymodbus answers as an RTU probe on a serial port', async () => expectFrost(await startModbusProbe()));

test.each(['tcp', 'rtu-over-tcp'])('pymodbus is read as %s with no setting for it', async (mode) => {
  await expectFrost(`tcp://${await startModbusServer(mode)}`);
});

test('Detect finds a Modbus TCP server', async () => {
  const port = `tcp://${await startModbusServer('tcp')}`;
  const options = { clock: systemClock, role: 'humidity', port, first: {}, openLink, onProgress() {} };
  const { found } = await detect(options, new AbortController().signal);
  expect(found).toEqual({ driver: 'modbus', map: 'xy-md02', modbusTcp: true });
});

test.each(['1.84\r\n', '1.84'])('a service that sends %j and closes is read, and stays live', async (line) => {
  const server = await deviceServer((socket) => socket.end(line));
  const { series, log, health } = rig({ phase: { driver: 'text', port: server.path, pollEveryS: 1 } });
  await until(() => series('phaseRmsDeg').length > 0);
  const logged = log.length;
  await until(() => series('phaseRmsDeg').length > 1);
  expect([series('phaseRmsDeg'), health().status, log.length]).toEqual([[1.84, 1.84], 'live', logged]);
});
