import { readdirSync, readlinkSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { usableValues } from '../../../app/quantities/sample';
import { systemClock } from '../../../main/common/system-clock';
import { openLink } from '../../../main/instruments/links/open';
import { fakeClock } from '../../support/fake-clock';
import { plugIn } from '../../support/pty';
import { answerOf, bytesOf, SAMPLES, WIRE_DRIVERS } from './drivers/samples';
import { deviceServer, nextTurn, portPath, pty, rig, stream, until, VAISALA_LINE } from './rig';
import { describe, expect, test } from 'vitest';

const SPEED = 20;
/** Real links, with the waiting between attempts sped up. */
const quickClock = {
  nowMs: systemClock.nowMs,
  monotonicMs: () => systemClock.monotonicMs() * SPEED,
  after: (delayMs, run) => systemClock.after(delayMs / SPEED, run),
  every: (periodMs, run) => systemClock.every(periodMs / SPEED, run),
};

const phaseOn = (port, more = {}) => ({ phase: { driver: 'text', port, ...more } });

function handlesOn(device) {
  const target = (fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`);
    } catch {
      return '';
    }
  };
  return readdirSync('/proc/self/fd').filter((fd) => target(fd).startsWith(device)).length;
}

const advanceUntil = (clock, check) => until(() => check() || void clock.advance(60));

describe.each([
  ['a pty', pty],
  ['tcp://', null],
])('over %s', (_, plug) => {
  test.each(WIRE_DRIVERS)('%s holds its own conversation', async (driver) => {
    const serve = (device, onData) => onData((request) => device.write(answerOf(driver, request)));
    const device = await (plug?.() ?? deviceServer((socket) => serve(socket, (on) => socket.on('data', on))));
    if (plug) serve(device, device.onData);
    if (['text', 'nmea'].includes(driver)) stream(device, bytesOf(SAMPLES[driver].message));
    const role = ['text', 'adam-4017'].includes(driver) ? 'phase' : 'humidity';
    const { measurements } = rig({ [role]: { driver, port: device.path } });
    await until(() => measurements.length > 0);
    expect(usableValues(measurements[0].samples)).toEqual(SAMPLES[driver].values);
  });
});

test('20 hang-ups in mid-burst: each is noticed with no timer, and recovered from in a second', async () => {
  const [path, clock] = [portPath(), fakeClock()];
  const { series, status } = rig(phaseOn(path), { clock });
  await status('disconnected');
  const atStart = handlesOn('/dev/pts/');
  for (let hangUp = 0; hangUp < 20; hangUp++) {
    const device = await plugIn(path);
    const stop = stream(device, '2.75\n'.repeat(10), 1);
    // This is all the time that it is given: the clock then stands still.
    clock.advance(1000);
    await status('live');
    device.write('2.75\n'.repeat(100));
    await device.unplug();
    stop();
    await status('disconnected');
    expect(handlesOn('/dev/pts/')).toBe(atStart);
  }
  expect(new Set(series('phaseRmsDeg'))).toEqual(new Set([2.75]));
});

test('a line that was under way when the port opened is not a reading', async () => {
  const server = await deviceServer((socket) => socket.write('75\n2.75\n'));
  const { series, status } = rig(phaseOn(server.path), { clock: fakeClock() });
  await status('live');
  expect(series('phaseRmsDeg')).toEqual([2.75]);
});

test('a port that stays silent goes stale and is reopened, less and less often', async () => {
  const [device, openedAtMs] = [await pty(), []];
  const counting = (...args) => (openedAtMs.push(quickClock.monotonicMs()), openLink(...args));
  const { health, status } = rig(phaseOn(device.path, { staleAfterS: 2 }), { clock: quickClock, openLink: counting });
  await until(() => openedAtMs.length === 3);
  expect(openedAtMs[1] - openedAtMs[0]).toBeGreaterThan(5000);
  expect(openedAtMs[2] - openedAtMs[1]).toBeGreaterThan(10_000);
  expect(health()).toMatchObject({ status: 'stale', cause: expect.stringMatching(/Nothing has arrived/) });
  stream(device, '2.5\n');
  await status('live');
});

test('two instruments that come back swapped give no false readings, and recover when put right', async () => {
  const paths = [portPath(), portPath()];
  const plug = async (path, line) => {
    const device = await plugIn(path);
    stream(device, line);
    return device;
  };
  const { series, health, status } = rig(
    { ...phaseOn(paths[0], { column: 1 }), humidity: { driver: 'vaisala-ascii', port: paths[1] } },
    { clock: quickClock },
  );
  const swapped = await Promise.all([plug(paths[0], VAISALA_LINE), plug(paths[1], '2.5\n')]);
  await until(() => ['phase', 'humidity'].every((role) => /right instrument/.test(health(role).advice)));
  await Promise.all(swapped.map((device) => device.unplug()));
  // This takes one of the freed names, so that a symlink now leads somewhere new.
  await pty();
  await Promise.all([plug(paths[0], '2.5\n'), plug(paths[1], VAISALA_LINE)]);
  await Promise.all([status('live'), status('live', 'humidity')]);
  expect(new Set([...series('phaseRmsDeg'), ...series('humidityPct')])).toEqual(new Set([2.5, 12.5]));
});

test('100 reconnects leak no handle or timer and double no reading', async () => {
  const [device, clock] = [await pty(), fakeClock()];
  const { acquisition, series, log } = rig(phaseOn(device.path), { clock });
  for (let round = 1; round <= 100; round++) {
    await advanceUntil(clock, () => log.filter((line) => line.endsWith('Connected.')).length === round);
    expect(handlesOn(realpathSync(device.path))).toBe(1);
    device.write(`${round}\n`);
    await until(() => series('phaseRmsDeg').length >= round);
    (await acquisition.lend(device.path))();
  }
  await acquisition.close();
  expect(series('phaseRmsDeg')).toEqual(Array.from({ length: 100 }, (_, index) => index + 1));
  expect([handlesOn(realpathSync(device.path)), clock.pendingTimers()]).toEqual([0, 0]);
});

test('a second copy is told that the port is in use, and takes over when the first leaves', async () => {
  const [device, alias] = [await pty(), portPath()];
  symlinkSync(device.path, alias);
  stream(device, '2.5\n');
  const first = rig(phaseOn(device.path));
  await first.status('live');
  const second = rig(phaseOn(alias), { clock: quickClock });
  await second.status('disconnected');
  expect(second.health().cause).toMatch(/in use/);
  expect(second.measurements).toEqual([]);
  await first.acquisition.close();
  await second.status('live');
});

test('no permission: names the group to join, and keeps trying', async () => {
  const device = await pty();
  stream(device, '2.5\n');
  let isAllowed = false;
  // Root may open anything, so the refusal is played in serialport's words.
  const guarded = (port, ...rest) =>
    isAllowed ? openLink(port, ...rest) : Promise.reject(new Error(`Error: Permission denied, cannot open ${port}`));
  const { health, status, log } = rig(phaseOn(device.path), { clock: quickClock, openLink: guarded });
  await status('disconnected');
  expect(health().advice).toMatch(/Join the \w+ group/);
  isAllowed = true;
  await status('live');
  expect(log).toHaveLength(2);
});

test.each([
  ['a path that is not there', () => portPath(), /not there/],
  ['a plain file', (path = portPath()) => (writeFileSync(path, '1\n2\n'), path), /not a serial port/],
  ['a server that is down', () => deviceServer().then(({ path, close }) => (close(), path)), /refused/],
  [
    'a server that has a client',
    async () => (await deviceServer((s) => s.end('Port already in use\r\n'))).path,
    /in use/,
  ],
])('%s is named as the cause', async (_, makePort, cause) => {
  const port = await makePort();
  const { health, status } = rig(phaseOn(port));
  await status('disconnected');
  expect(health().cause).toMatch(cause);
  expect(JSON.stringify(health())).not.toContain(port);
});

test('a device that resets on opening, pauses, and prints a banner and AT: no reopening and no reading', async () => {
  const [server, clock] = [await deviceServer(), fakeClock()];
  const { series, status, log } = rig(phaseOn(server.path, { staleAfterS: 1 }), { clock });
  await advanceUntil(clock, () => log.length > 0);
  clock.advance(3000);
  await nextTurn();
  server.write('\0\xff\r\nPhase monitor 2.1\r\nv 3\r\nAT\r\nAT+GCAP\r\n2.5\r\n');
  await status('live');
  expect([series('phaseRmsDeg'), server.seen.clients]).toEqual([[2.5], 1]);
});

test('a wrong baud rate brings a hint about the port settings', async () => {
  const device = await pty();
  stream(device, Buffer.from([0x80, 0xf8, 0x00, 0x78, 0xfe, 0x1e]));
  const { health, status, measurements } = rig(phaseOn(device.path, { staleAfterS: 0.3 }));
  await status('stale');
  await until(() => /baud rate/.test(health().advice));
  expect(measurements).toEqual([]);
});

test('wind lines do not keep humidity live, and the cause says so', async () => {
  const device = await pty();
  stream(device, '0R0,Dm=10D,Sm=2.0M,Ta=1.0C\r\n');
  const stop = stream(device, '\x000R2,Ua=95.0P\r\n');
  const { acquisition, health, status } = rig({
    humidity: { driver: 'vaisala-wxt', port: device.path, staleAfterS: 1 },
  });
  await status('live', 'humidity');
  stop();
  await until(() => health('humidity').status === 'stale' && 'temperatureC' in usableValues(acquisition.samples()));
  expect(health('humidity').cause).toMatch(/sending, but gives no humidity/);
  expect(usableValues(acquisition.samples())).toEqual({ temperatureC: 1, windSpeedMps: 2 });
});

test('a server that falls silent without closing is reconnected to, never with two sockets', async () => {
  const server = await deviceServer((socket) => socket.write('\n2.5\n'));
  const { series } = rig(phaseOn(server.path, { staleAfterS: 1 }), { clock: quickClock });
  await until(() => series('phaseRmsDeg').length >= 3);
  expect(server.seen.clients).toBeGreaterThanOrEqual(3);
  expect(server.seen.mostAtOnce).toBe(1);
});

test('a flood is throttled with a message, no line is spliced, and the other instrument carries on', async () => {
  const lines = Buffer.from('2.75\n'.repeat(20_000));
  let isFlooding = true;
  const flood = (socket) => isFlooding && socket.write(lines, (error) => error || setImmediate(flood, socket));
  const [server, humidity] = await Promise.all([deviceServer(flood), pty()]);
  const { health, series, log } = rig({
    ...phaseOn(server.path),
    humidity: { driver: 'vaisala-ascii', port: humidity.path },
  });
  const startMs = systemClock.monotonicMs();
  await until(() => /flooding/.test(health().cause));
  stream(humidity, VAISALA_LINE, 50);
  const inBurst = series('phaseRmsDeg').length;
  await until(() => series('humidityPct').length >= 10 && series('phaseRmsDeg').length > inBurst + 5);
  isFlooding = false;
  expect(series('phaseRmsDeg').length).toBeLessThanOrEqual(2000 + (25 * (systemClock.monotonicMs() - startMs)) / 1000);
  expect(new Set(series('phaseRmsDeg'))).toEqual(new Set([2.75]));
  expect(log.filter((line) => /flooding/.test(line))).toHaveLength(1);
});
