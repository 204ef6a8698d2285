// The followed file and SMA-X as wires, like `memoryWire`. Each runs the product's own reader on an injected clock.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LogTail } from '../../../main/instruments/links/log-tail';
import { smaxLink } from '../../../main/instruments/links/redis';
import { scratchDir } from '../../support/scratch';
import { DEVICES, memoryWire, settle } from './devices';
import { bytesOf } from './drivers/samples';

const SERVER_AHEAD_S = 3 * 3600;

/** The device's messages go into a real file. `catchUp` lets the reader look at it. */
export function fileWire(clock, device, say) {
  const path = join(scratchDir(), 'device.log');
  writeFileSync(path, bytesOf(say()));
  const inner = memoryWire({ every() {} }, device, say);
  let [tail, isWritten, work] = [null, false, Promise.resolve()];
  const wire = {
    settings: { port: `file://${path}` },
    say,
    opening: '',
    send(message) {
      if (!tail || message.length === 0) return;
      appendFileSync(path, bytesOf(message));
      isWritten = true;
    },
    drop() {
      tail = null;
      inner.drop();
    },
    async openLink() {
      const own = new LogTail(path);
      await (work = own.skipToEnd());
      tail = own;
      wire.send(wire.opening);
      wire.opening = '';
      const link = await inner.openLink();
      const close = async () => ((tail = tail === own ? null : tail), void own.close(), link.close());
      return { ...link, settleMs: 0, close };
    },
    async catchUp() {
      await work;
      await settle();
      if (isWritten && tail) inner.send(await tail.next());
      isWritten = false;
      await settle();
    },
  };
  clock.every(device.everyS * 1000, () => wire.send(wire.say()));
  return wire;
}

const overSmax = (role, quantity, everyS) => ({
  role,
  everyS,
  settings: { driver: 'smax', keys: { [quantity]: 'site:monitor:VALUE' }, pollEveryS: 1 },
  say: (sky) => (role === 'phase' ? sky.rmsDeg : sky.humidityPct).toFixed(2),
  isAlone: true,
  marker: '-9999',
  noSignal: () => 'NaN',
  // Any other number under the same key would be believed, and rightly.
  strangers: Object.values(DEVICES).filter(({ settings }) => settings.driver !== 'text'),
});

export const SMAX_DEVICES = {
  'smax rms': overSmax('phase', 'phaseRmsDeg', 5),
  'smax humidity': overSmax('humidity', 'humidityPct', 10),
};

/** A server whose clock is hours out, and which keeps its last value for ever. A write is never seen in part. */
export function smaxWire(clock, device, say) {
  const serverS = () => clock.nowMs() / 1000 + SERVER_AHEAD_S;
  const hashes = {};
  const ask = async (command, hash) =>
    command === 'TIME' ? [`${Math.floor(serverS())}`, `${(serverS() % 1) * 1e6}`] : (hashes[hash] ?? null);
  let link;
  const wire = {
    settings: { port: 'redis://127.0.0.1:6379' },
    say,
    send() {},
    drop: () => link.fail(new Error('Socket closed unexpectedly')),
    openLink: async () => (link = smaxLink(ask, () => {})),
    catchUp: async () => void (await settle(), await settle()),
  };
  const write = () => {
    const value = wire.say().toString('latin1');
    if (value !== '') Object.assign(hashes, { 'site:monitor': value, '<timestamps>': `${serverS()}` });
  };
  // Just before a poll, so that a write and its reading fall in one step of a test.
  clock.after(0.5, () => clock.every(device.everyS * 1000, write));
  return wire;
}
