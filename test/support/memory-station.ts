import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fakeClock } from './fake-clock';
import { scratchDir } from './scratch';
import { startStation } from './station';

export const PHASE = { driver: 'text', port: 'phase', quantity: 'phaseRmsDeg' };
export const HUMIDITY = { driver: 'vaisala-ascii', port: 'humidity', poll: null };

/** Links that carry what the test writes, and can be cut. */
function memoryLinks() {
  const [readers, cut] = [new Map(), new Set()];
  const hangUp = (port) => readers.get(port)?.reject(new Error('The device hung up'));
  return {
    async openLink(port) {
      if (cut.has(port)) throw new Error('No such file or directory');
      return {
        settleMs: 100,
        read: () => new Promise((resolve, reject) => readers.set(port, { resolve, reject })),
        write: async () => {},
        close: async () => hangUp(port),
      };
    },
    write: (port, text) => readers.get(port)?.resolve(Buffer.from(text, 'latin1')),
    unplug: (port) => (cut.add(port), hangUp(port)),
    plug: (port) => cut.delete(port),
  };
}

/** A real station and archive on in-memory links, for hours of an injected clock. `onState` sees every state of every run. */
export async function memoryStation(settings = {}, { start = '2026-03-01T08:00:00Z', onState = () => {} } = {}) {
  const [clock, links] = [fakeClock(start), memoryLinks()];
  let wobble = 0;
  const rig = {
    clock,
    links,
    state: () => rig.station.state(),
    alarm: (id) => rig.state().alarms.find((alarm) => alarm.id === id),
    async pass(seconds) {
      await nextTurn();
      clock.advance(seconds * 1000);
      await nextTurn();
    },
    async write(port, line) {
      links.write(port, `${line}\r\n`);
      await nextTurn();
    },
    /** No two are quite the same, as from a real monitor. */
    rms: (degrees) => rig.write('phase', (degrees * (1 + 1e-4 * (wobble++ % 7))).toFixed(6)),
    /** A reading of the rms every `stepS`, and then a line from the humidity sensor if there is one to send. */
    async observe(degrees, seconds, { stepS = 10, air = undefined } = {}) {
      for (let elapsed = 0; elapsed < seconds; elapsed += stepS) {
        await rig.pass(stepS);
        if (air) await rig.write('humidity', air);
        await rig.rms(degrees);
      }
    },
    unplug: async (port) => (links.unplug(port), await nextTurn()),
    async plug(port) {
      links.plug(port);
      await settle();
    },
    async restart(stoppedS) {
      await rig.station.close();
      clock.advance(stoppedS * 1000);
      await begin({ dataDir: rig.dataDir });
    },
    /** Goes on from the files as they are at this instant, as after `kill -9`. */
    async crash(stoppedS) {
      const dataDir = scratchDir();
      for (const name of [
        'settings.json',
        'archive.sqlite',
        'archive.sqlite-wal',
        'imports.sqlite',
        'imports.sqlite-wal',
      ]) {
        if (existsSync(join(rig.dataDir, name))) copyFileSync(join(rig.dataDir, name), join(dataDir, name));
      }
      await rig.station.close();
      clock.advance(stoppedS * 1000);
      await begin({ dataDir });
    },
  };

  async function settle() {
    for (let second = 0; second < 3; second++) await rig.pass(1);
  }

  async function begin(options) {
    const { station, call, dataDir, settingsFile } = startStation({ clock, openLink: links.openLink, ...options });
    Object.assign(rig, { station, call, dataDir, settingsFile });
    onState(station.state());
    station.onState(onState);
    await settle();
  }

  await begin({ settings: { instruments: { phase: PHASE }, ...settings } });
  return rig;
}
