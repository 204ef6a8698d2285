import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { fakeClock } from '../../support/fake-clock';
import { plugIn } from '../../support/pty';
import { scratchDir } from '../../support/scratch';
import { startStation } from '../../support/station';
import { until } from '../../support/wired';

/** How long a reading stands when no other follows it. */
export const HOLD_S = 180;
/** Time on the injected clock for ports to open, before the reading that needs them. */
const CONNECTING_MS = 25_000;
const ARRIVAL_TIMEOUT_MS = 15_000;

/** In the order in which they send: the seeing comes last, so that its state shows the others too. */
const DEVICES = {
  opacity: {
    protocol: { driver: 'text', quantity: 'tau225' },
    quantity: 'tau225',
    line: ({ tau225 }) => `${tau225}`,
  },
  humidity: {
    protocol: { driver: 'vaisala-ascii' },
    quantity: 'humidityPct',
    line: (sent) => `RH= ${sent.humidityPct} %RH T= ${sent.temperatureC} 'C P= ${sent.pressureHpa} hPa`,
  },
  phase: {
    protocol: { driver: 'text', quantity: 'phaseRmsDeg' },
    quantity: 'phaseRmsDeg',
    line: ({ phaseRmsDeg }) => `${phaseRmsDeg}`,
  },
};
const ROLES = Object.keys(DEVICES);

/** A real station on three ptys and an injected clock, to be driven through a night one moment at a time. */
export async function nightRig(settings, startMs) {
  const [portsDir, dataDir] = [scratchDir(), scratchDir()];
  const clock = fakeClock(new Date(startMs - CONNECTING_MS).toISOString());
  const ptys = new Map();
  const logFile = join(dataDir, 'logs/station.log');
  const connections = () => (existsSync(logFile) ? readFileSync(logFile, 'utf8').split('Connected.').length - 1 : 0);
  const advanceTo = (timeMs) => clock.advance(Math.max(timeMs - clock.nowMs(), 0));
  let running;

  /** Opening a port drops what was sent before, so nothing is sent until `count` more have opened. */
  async function connecting(count, begin) {
    const wanted = connections() + count;
    await begin();
    await until(() => (clock.advance(10), connections() >= wanted));
  }

  async function plug(role) {
    ptys.set(role, await plugIn(join(portsDir, role)));
    ptys.get(role).onData(() => {});
  }

  async function unplug(role) {
    await ptys.get(role).unplug();
    ptys.delete(role);
    await until(() => running.station.state().instruments[role].status === 'disconnected');
  }

  /** The clock stands still until the line has been read, so its time in the archive is known exactly. */
  async function send(role, line) {
    ptys.get(role).write(`\r\n${line}\r\n`);
    const deadlineMs = Date.now() + ARRIVAL_TIMEOUT_MS;
    for (let turns = 0; Date.now() < deadlineMs; turns++) {
      await (turns < 3 ? nextTurn() : new Promise((resolve) => setTimeout(resolve, 1)));
      // Some readings would otherwise show only with the next heartbeat.
      running.station.update();
      const { timeMs, instruments } = running.station.state();
      if (timeMs === clock.nowMs() && Object.values(instruments[role].quantities).some(({ ageS }) => ageS === 0))
        return;
    }
    throw new Error(`The station did not read "${line}" from the ${role} instrument`);
  }

  const instruments = Object.fromEntries(
    ROLES.map((role) => [role, { ...DEVICES[role].protocol, port: join(portsDir, role), staleAfterS: HOLD_S }]),
  );
  await Promise.all(ROLES.map(plug));
  await connecting(ROLES.length, () => {
    running = startStation({ settings: { ...settings, instruments }, dataDir, clock });
  });

  return {
    dataDir,
    settingsFile: running.settingsFile,
    clock,
    advanceTo,
    connecting,
    send,
    call: (name, input) => running.call(name, input),
    stop: () => running.station.close(),

    /** Sends `sent` at `timeMs` and returns the state that follows. An instrument with no value is unplugged. */
    async feed(timeMs, sent) {
      const sending = ROLES.filter((role) => sent[DEVICES[role].quantity] !== undefined);
      advanceTo(timeMs - CONNECTING_MS);
      // Saving takes real time, which the injected clock would outrun.
      await running.station.settingsSaved();
      for (const role of sending) if (!ptys.has(role)) await connecting(1, () => plug(role));
      advanceTo(timeMs);
      for (const role of ROLES) if (ptys.has(role) && !sending.includes(role)) await unplug(role);
      for (const role of sending) await send(role, DEVICES[role].line(sent));
      return structuredClone(running.station.state());
    },

    /** Stops the station now, and starts another on the same folder in time for a reading at `timeMs`. */
    async restartFor(timeMs) {
      await running.station.close();
      advanceTo(timeMs - CONNECTING_MS);
      await connecting(ptys.size, () => (running = startStation({ dataDir, clock })));
    },
  };
}
