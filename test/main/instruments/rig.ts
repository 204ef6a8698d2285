import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { parseSettings } from '../../../app/settings/settings';
import { systemClock } from '../../../main/common/system-clock';
import { openInstruments } from '../../../main/instruments/instruments';
import { plugIn } from '../../support/pty';
import { scratchDir } from '../../support/scratch';

export const VAISALA_LINE = "RH= 12.5 %RH T= -3.0 'C\r\n";

export const until = (check, timeout = 10_000) => vi.waitUntil(check, { timeout, interval: 5 });
export const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

export const portPath = () => join(scratchDir(), 'port');
export const pty = () => plugIn(portPath());

/** Acquisition on its own, with all that it reports. */
export function rig(instruments, { clock = systemClock, openLink = undefined, ...settings } = {}) {
  const [measurements, log] = [[], []];
  const options = {
    clock,
    origin: 'measured',
    settings: parseSettings({ instruments, ...settings }),
    onMeasurement: (measurement) => measurements.push(measurement),
    onLinkChange: vi.fn(),
    log: (message) => log.push(message),
  };
  const acquisition = openInstruments(options, openLink);
  onTestFinished(() => acquisition.close());
  const health = (role = 'phase') => acquisition.health()[role];
  return {
    acquisition,
    measurements,
    log,
    health,
    series: (quantity) => measurements.flatMap(({ samples }) => samples[quantity]?.value ?? []),
    status: (status, role = 'phase') => until(() => health(role).status === status),
    connected: (times = 1) => until(() => log.filter((line) => line.endsWith('Connected.')).length >= times),
  };
}

/** Has a device send `bytes` every few milliseconds. */
export function stream(device, bytes, everyMs = 20) {
  const timer = setInterval(() => device.write(bytes), everyMs);
  onTestFinished(() => clearInterval(timer));
  return () => clearInterval(timer);
}

/** A device server on loopback. */
export async function deviceServer(onClient = () => {}) {
  const sockets = new Set();
  const seen = { clients: 0, mostAtOnce: 0 };
  const server = createServer((socket) => {
    sockets.add(socket.resume().on('error', () => {}));
    for (const event of ['end', 'close']) socket.on(event, () => sockets.delete(socket));
    seen.clients += 1;
    seen.mostAtOnce = Math.max(seen.mostAtOnce, sockets.size);
    onClient(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    for (const socket of sockets) socket.destroy();
    server.close();
  };
  onTestFinished(close);
  const write = (bytes) => sockets.forEach((socket) => socket.write(bytes));
  return { path: `tcp://127.0.0.1:${server.address().port}`, seen, sockets, write, close };
}

/** Links that the test feeds by hand, for what takes minutes of a fake clock. */
export function memoryLinks() {
  const waiting = new Map();
  const links = {
    async openLink(port) {
      return {
        settleMs: 100,
        read: () => new Promise((resolve, reject) => waiting.set(port, { resolve, reject })),
        write: async () => {},
        close: async () => waiting.get(port)?.reject(new Error('closed')),
      };
    },
    async write(port, text) {
      waiting.get(port).resolve(Buffer.from(text, 'latin1'));
      await nextTurn();
    },
  };
  return links;
}

/** Moves a fake clock on in steps, letting promises run between them. */
export async function pass(clock, totalMs, stepMs = totalMs) {
  await nextTurn();
  for (let passedMs = 0; passedMs < totalMs; passedMs += stepMs) {
    clock.advance(stepMs);
    await nextTurn();
  }
}
