import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { plugIn } from './pty';
import { scratchDir } from './scratch';
import { startStation } from './station';

export const until = (condition) => vi.waitUntil(condition, { timeout: 15_000, interval: 5 });

/** A phase monitor and a humidity sensor on ptys, and the settings that name them. */
export async function twoInstruments() {
  const folder = scratchDir();
  const [phase, humidity] = await Promise.all(['phase', 'humidity'].map((name) => plugIn(join(folder, name))));
  const instruments = {
    phase: { driver: 'text', port: phase.path, baud: 9600, quantity: 'phaseRmsDeg', staleAfterS: 180 },
    humidity: { driver: 'vaisala-ascii', port: humidity.path },
  };
  return { phase, humidity, instruments };
}

/** Opening a port drops what was sent before, so a test waits until the latest run has opened both. */
export function bothConnected(dataDir, whileWaiting = () => {}) {
  const file = join(dataDir, 'logs/station.log');
  const lastRun = () => readFileSync(file, 'utf8').split('Monitoring started').at(-1);
  return until(() => (whileWaiting(), existsSync(file) && lastRun().split('Connected.').length > 2));
}

/** A station in this process on two ptys. `send` waits for its reading to show. */
export async function wiredStation(settings = {}, options = {}) {
  const { phase, humidity, instruments } = await twoInstruments();
  const started = startStation({ settings: { instruments, ...settings }, ...options });
  const { station, clock } = started;
  const send = (degrees) => {
    clock.advance(1000);
    // The leading line end makes the line whole, however long ago the port opened.
    phase.write(`\n${degrees}\n`);
    return until(() => station.state().phaseRmsDeg === degrees && station.state().instruments.phase.ageS === 0);
  };
  if (!options.settingsFile) await bothConnected(started.dataDir, () => clock.advance(10));
  return { ...started, phase, humidity, send };
}
