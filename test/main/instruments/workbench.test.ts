import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { PREVIEW_LEASE_MS } from '../../../app/instruments/preview';
import { detect } from '../../../main/instruments/detect';
import { openLink } from '../../../main/instruments/links/open';
import { listPorts } from '../../../main/instruments/links/ports';
import { Workbench } from '../../../main/instruments/workbench';
import { systemClock } from '../../../main/system-clock';
import { fakeClock } from '../../support/fake-clock';
import { scratchDir } from '../../support/scratch';
import { answerOf, bytesOf, SAMPLES } from './drivers/bench';
import { nextTurn, portPath, pty, rig, stream, until } from './rig';

const FIRST = { baud: 9600, framing: '8N1' };

async function running(line, clock = systemClock) {
  const device = await pty();
  const stopStream = stream(device, line);
  const settings = { driver: 'text', port: device.path, column: 1 };
  const station = rig({ phase: settings });
  await station.status('live');
  const workbench = new Workbench(clock, () => station.acquisition);
  onTestFinished(() => workbench.end());
  const lastLine = (id) => until(() => workbench.read(id).lines.findLast(({ verdict }) => verdict === 'reading'));
  return { ...station, settings, workbench, lastLine, stopStream };
}

describe('preview', () => {
  test('of the settings in force leaves the station reading', async () => {
    const { workbench, settings, lastLine, log } = await running('2.5 7\n');
    const id = workbench.preview('phase', settings);
    expect(await lastLine(id)).toMatchObject({ raw: '2.5 7', values: { phaseRmsDeg: 2.5 } });
    expect(workbench.read(id)).toMatchObject({ isOpen: true, interrupts: false });
    expect(log).toHaveLength(1);
  });

  test('of other settings borrows the port, under any name, keeps its values from the station and gives it back', async () => {
    const { workbench, settings, lastLine, health, status, series } = await running('2.5 7\n');
    const alias = portPath();
    symlinkSync(settings.port, alias);
    const id = workbench.preview('phase', { ...settings, port: alias, column: 2 });
    expect((await lastLine(id)).values).toEqual({ phaseRmsDeg: 7 });
    expect(workbench.read(id).interrupts).toBe(true);
    expect(health()).toMatchObject({ status: 'disconnected', cause: expect.stringMatching(/set-up screen/) });
    await workbench.end(id);
    await status('live');
    expect(workbench.read(id)).toBeNull();
    expect(series('phaseRmsDeg')).not.toContain(7);
  });

  test('shows a new column on the lines already seen', async () => {
    const { workbench, settings, lastLine, stopStream } = await running('2.5 7\n');
    const first = workbench.preview('phase', settings);
    await lastLine(first);
    stopStream();
    const second = workbench.preview('phase', { ...settings, column: 2 });
    expect(workbench.read(second).lines.at(-1).values).toEqual({ phaseRmsDeg: 7 });
    expect(workbench.read(first)).toBeNull();
  });

  test('lets go of the port when its screen stops reading it', async () => {
    const clock = fakeClock();
    const { workbench, settings, lastLine, status } = await running('2.5 7\n', clock);
    const id = workbench.preview('phase', { ...settings, column: 2 });
    await lastLine(id);
    clock.advance(PREVIEW_LEASE_MS);
    await status('live');
    expect(workbench.read(id)).toBeNull();
  });

  test('Detect works on a port that the station holds, and gives it back', async () => {
    const { workbench, settings, status } = await running(SAMPLES.nmea.message + '2.5\n');
    const id = workbench.detect('humidity', settings.port, FIRST);
    await until(() => workbench.read(id).detection?.state === 'found');
    expect(workbench.read(id).detection.found).toEqual({ driver: 'nmea', ...FIRST });
    await status('live');
  });
});

describe('detect', () => {
  /** A pty ignores the baud rate, so this device is played in memory: at any other rate it makes only noise. */
  async function detected(role, driver, wanted) {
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
        write: async (request) => void (isRight && written.push(request) && say(answerOf(driver, request))),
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
