import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { PREVIEW_LEASE_MS } from '../../../app/instruments/preview';
import { systemClock } from '../../../main/common/system-clock';
import { detect } from '../../../main/instrument-setup/detect';
import { PortPreview } from '../../../main/instrument-setup/port-preview';
import { openLink } from '../../../main/instruments/links/open';
import { listPorts } from '../../../main/instruments/links/ports';
import { fakeClock } from '../../support/fake-clock';
import { needs } from '../../support/needs';
import { scratchDir } from '../../support/scratch';
import { answerOf, bytesOf, modbusFrame, SAMPLES } from '../instruments/drivers/samples';
import { nextTurn, portPath, pty, rig, stream, until } from '../instruments/rig';

const FIRST = { baud: 9600, framing: '8N1' };

async function running(line, clock = systemClock) {
  const device = await pty();
  const stopStream = stream(device, line);
  const settings = { driver: 'text', port: device.path, column: 1 };
  const station = rig({ phase: settings });
  await station.status('live');
  const portPreview = new PortPreview(clock, () => station.acquisition);
  onTestFinished(() => portPreview.end());
  const lastLine = (id) => until(() => portPreview.read(id).lines.findLast(({ verdict }) => verdict === 'reading'));
  return { ...station, settings, portPreview, lastLine, stopStream };
}

describe('preview', () => {
  test('of the settings in force leaves the station reading', async () => {
    const { portPreview, settings, lastLine, log } = await running('2.5 7\n');
    const id = portPreview.preview('phase', settings);
    expect(await lastLine(id)).toMatchObject({ raw: '2.5 7', values: { phaseRmsDeg: 2.5 } });
    expect(portPreview.read(id)).toMatchObject({ isOpen: true, interrupts: false });
    expect(log).toHaveLength(1);
  });

  test('of other settings borrows the port, under any name, keeps its values from the station and gives it back', async () => {
    const { portPreview, settings, lastLine, health, status, series } = await running('2.5 7\n');
    const alias = portPath();
    symlinkSync(settings.port, alias);
    const id = portPreview.preview('phase', { ...settings, port: alias, column: 2 });
    expect((await lastLine(id)).values).toEqual({ phaseRmsDeg: 7 });
    expect(portPreview.read(id).interrupts).toBe(true);
    expect(health()).toMatchObject({ status: 'disconnected', cause: expect.stringMatching(/set-up screen/) });
    await portPreview.end(id);
    await status('live');
    expect(portPreview.read(id)).toBeNull();
    expect(series('phaseRmsDeg')).not.toContain(7);
  });

  test('shows a new column on the lines already seen', async () => {
    const { portPreview, settings, lastLine, stopStream } = await running('2.5 7\n');
    const first = portPreview.preview('phase', settings);
    await lastLine(first);
    stopStream();
    const second = portPreview.preview('phase', { ...settings, column: 2 });
    expect(portPreview.read(second).lines.at(-1).values).toEqual({ phaseRmsDeg: 7 });
    expect(portPreview.read(first)).toBeNull();
  });

  test('lets go of the port when its screen stops reading it', async () => {
    const clock = fakeClock();
    const { portPreview, settings, lastLine, status } = await running('2.5 7\n', clock);
    const id = portPreview.preview('phase', { ...settings, column: 2 });
    await lastLine(id);
    clock.advance(PREVIEW_LEASE_MS);
    await status('live');
    expect(portPreview.read(id)).toBeNull();
  });

  test('Detect works on a port that the station holds, and gives it back', async () => {
    const { portPreview, settings, status } = await running(SAMPLES.nmea.message + '2.5\n');
    const id = portPreview.detect('humidity', settings.port, FIRST);
    await until(() => portPreview.read(id).detection?.state === 'found');
    expect(portPreview.read(id).detection.found).toEqual({ driver: 'nmea', ...FIRST });
    await status('live');
  });
});

describe('detect', () => {
  /** A pty ignores the baud rate, so this device is played in memory: at any other rate it makes only noise. */
  async function detected(role, driver, wanted, answer = (request) => answerOf(driver, request)) {
    const [clock, opened, written] = [fakeClock(), [], []];
    const fakeLink = async (port, settings) => {
      opened.push(port);
      const isRight = settings.baud === wanted.baud && settings.framing === wanted.framing;
      let reader;
      const say = (bytes) => bytes.length > 0 && reader.resolve(isRight ? bytes : bytes.map((byte) => byte | 0x80));
      const streams = ['text', 'nmea'].includes(driver);
      const stop = clock.every(1000, () => streams && say(bytesOf(SAMPLES[driver].message)));
      return {
        settleMs: 100,
        read: () => new Promise((resolve, reject) => (reader = { resolve, reject })),
        write: async (request) => void (isRight && written.push(request) && say(answer(request))),
        close: async () => (stop(), reader.reject(new Error('closed'))),
      };
    };
    const done = vi.fn();
    const options = { clock, role, port: 'named', first: FIRST, openLink: fakeLink, onProgress() {} };
    detect(options, new AbortController().signal).then(done);
    while (done.mock.calls.length === 0) {
      await nextTurn();
      clock.advance(100);
    }
    expect(new Set(opened)).toEqual(new Set(['named']));
    expect(clock.pendingTimers()).toBe(0);
    return { ...done.mock.calls[0][0], written };
  }

  test.each([
    ['phase', 'text', 115_200, '8N1'],
    ['phase', 'adam-4017', 9600, '8N1'],
    ['humidity', 'vaisala-ascii', 4800, '7E1'],
    ['humidity', 'vaisala-wxt', 19_200, '8N1'],
    ['humidity', 'nmea', 4800, '8N1'],
    ['humidity', 'modbus', 19_200, '8N2'],
    ['humidity', 'davis', 19_200, '8N1'],
    ['humidity', 'rotronic', 19_200, '8N1'],
  ])('finds a %s instrument with %s at %d %s', async (role, driver, baud, framing) => {
    const { found, written } = await detected(role, driver, { baud, framing });
    expect(found).toMatchObject({ driver, baud, framing });
    expect(written.length === 0).toBe(['text', 'nmea'].includes(driver));
  });

  test('sends an ADAM nothing that changes it', async () => {
    const { written } = await detected('phase', 'adam-4017', FIRST);
    expect(written.map(String)).toEqual(['$012\r', '#01\r']);
  });

  test('offers both orders of a Modbus probe’s registers, the one that makes sense first', async () => {
    const reply = modbusFrame(1, 3, 4, 0, 30, 3, 0xb6);
    const answer = (request) => (request.equals(modbusFrame(1, 3, 0, 0, 0, 2)) ? reply : Buffer.of());
    const { found, choices } = await detected('humidity', 'modbus', FIRST, answer);
    expect(found.map).toBe('temperature-first');
    expect(choices).toEqual([
      { map: 'temperature-first', values: { temperatureC: 3, humidityPct: 95 }, reason: null },
      { map: 'humidity-first', values: { humidityPct: 3 }, reason: 'Temperature cannot be 95' },
    ]);
  });

  test('says when the port has another kind of instrument, only noise, or nothing', async () => {
    expect((await detected('phase', 'nmea', FIRST)).advice).toMatch(/as the humidity sensor/);
    expect((await detected('phase', 'text', { baud: 300 })).cause).toMatch(/no driver could read/);
    expect((await detected('phase', 'rotronic', FIRST)).cause).toMatch(/Nothing answered/);
  });

  test('stops at once on a port that another program holds', async () => {
    const { settings } = await running('2.5\n');
    const options = { clock: systemClock, role: 'phase', port: settings.port, first: FIRST, openLink };
    const onProgress = vi.fn();
    expect((await detect({ ...options, onProgress }, new AbortController().signal)).cause).toMatch(/in use/);
    expect(onProgress).toHaveBeenCalledOnce();
  });
});

test('ports are listed by their stable names, even when serialport cannot list', async () => {
  needs('symbolic links', process.platform !== 'win32');
  const dir = scratchDir();
  const [device, byId] = [join(dir, 'ttyUSB0'), join(dir, 'by-id')];
  mkdirSync(byId);
  writeFileSync(device, '');
  symlinkSync(device, join(byId, 'usb-FTDI-port0'));
  const port = join(byId, 'usb-FTDI-port0');
  expect(await listPorts(async () => [{ path: 'COM3' }, { path: device, manufacturer: 'FTDI' }], byId)).toEqual([
    { port, description: 'FTDI, now ttyUSB0' },
    { port: 'COM3', description: '' },
  ]);
  expect(await listPorts(() => Promise.reject(new Error('no udevadm')), byId)).toMatchObject([{ port }]);
});

test('a failure to list the ports is told, unless it is only that `udevadm` is absent', async () => {
  const failing = (code) => listPorts(() => Promise.reject(Object.assign(new Error(code), { code })), scratchDir());
  await expect(failing('EACCES')).rejects.toThrow('EACCES');
  expect(await failing('ENOENT')).toEqual([]);
});
