// The windows under measurement, and the instruments that feed them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { electronForTests, SANDBOX_FLAGS } from '../../build/electron.js';

export const epochMs = () => performance.timeOrigin + performance.now();
export const quantile = (values, p) => values.toSorted((a, b) => a - b)[Math.ceil(p * values.length) - 1];

/** For code that runs in the page: `until` a test holds, and then until that frame has been `painted`. */
const PAGE_HELPERS = `
  const painted = () => new Promise((done) => requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (port1.close(), done(performance.timeOrigin + performance.now()));
    port2.postMessage(0);
  }));
  const until = (test) => new Promise((done) => {
    const check = () => test() && (watcher.disconnect(), done());
    const watcher = new MutationObserver(check);
    watcher.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
    check();
  });
  const press = (name) => [...document.querySelectorAll('button')]
    .find((button) => (button.ariaLabel ?? button.textContent.trim()) === name).click();`;

/** `baseline` is "empty", "tick" or "chart"; without it, the console opens on `dataDir`. */
export async function openWindow({ home, baseline = '', dataDir = '', flags = [] }) {
  const args = [join(import.meta.dirname, 'probe'), ...SANDBOX_FLAGS, '--data', dataDir, ...flags];
  const env = { ...process.env, BASELINE: baseline, XDG_CONFIG_HOME: join(home, 'config') };
  const program = await electronForTests();
  const startedMs = epochMs();
  const child = spawn(program, args, { env, detached: true, stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  const exited = once(child, 'exit');
  const waiting = new Map();
  let nextId = 0;
  createInterface({ input: child.stdio[3] })
    .on('error', () => {})
    .on('line', (line) => {
      const reply = JSON.parse(line);
      waiting.get(reply.id)(reply);
    });
  const evaluate = (where, helpers) => async (work, argument) => {
    const id = nextId++;
    const code = `(() => { ${helpers}; return (${work})(${JSON.stringify(argument)}); })()`;
    const { result, error } = await new Promise((resolve) => {
      const timer = setTimeout(resolve, 120_000, { error: `No answer to ${work}` });
      waiting.set(id, (reply) => (clearTimeout(timer), resolve(reply)));
      child.stdio[3].write(`${JSON.stringify({ id, where, code })}\n`);
    });
    waiting.delete(id);
    if (error) throw new Error(error);
    return result;
  };
  const kill = () => child.kill();
  process.once('exit', kill);
  const close = async () => void (process.off('exit', kill), kill(), await exited);
  return { pid: child.pid, startedMs, inPage: evaluate('page', PAGE_HELPERS), inMain: evaluate('main', ''), close };
}

export async function plugIn(path) {
  const socat = spawn('socat', ['-t', '0', `pty,raw,echo=0,link=${path}`, 'stdio'], {
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const exited = once(socat, 'exit');
  socat.stdout.resume();
  socat.stdin.on('error', () => {});
  while (!existsSync(path)) await sleep(5);
  return { write: (text) => socat.stdin.write(text), unplug: async () => void (socat.kill(), await exited) };
}

export const phaseLine = (second) =>
  `${(0.9 + 0.15 * Math.sin(second / 40) + 0.04 * Math.sin(second * 1.7)).toFixed(3)}\n`;
export const humidityLine = (second) =>
  `RH= ${(20 + 3 * Math.sin(second / 300) + 0.4 * Math.sin(second)).toFixed(1)} %RH T= ${(2 + Math.sin(second / 50)).toFixed(1)} 'C\r\n`;

export const opacityLine = (second) =>
  `${(0.05 + 0.004 * Math.sin(second / 90) + 0.001 * Math.sin(second)).toFixed(4)}\n`;

export const telescopeLine = (second) =>
  `target=Polar disc elevationDeg=${(50 + Math.sin(second / 4000)).toFixed(3)}\n`;

/** A resolved source that never sets, with its NEFDs worked out from the opacity. */
const SKY = {
  bands: [
    { name: '0.85 mm', wavelengthMm: 0.85, beamArcsec: 14, nefdJy: 0.1, fluxJy: 2, nefdModel: 'scuba2-850' },
    { name: '0.45 mm', wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 0.7, fluxJy: 25, nefdModel: 'scuba2-450' },
  ],
  targets: [
    {
      name: 'Polar disc',
      raDeg: 30,
      decDeg: 89,
      size: { arcsec: 3 },
      fluxes: [
        { wavelengthMm: 0.85, fluxJy: 2 },
        { wavelengthMm: 0.45, fluxJy: 10 },
      ],
    },
  ],
  target: 'Polar disc',
  site: { name: 'Bench', latitudeDeg: 50, longitudeDeg: -155, heightM: 4000, zone: 'Pacific/Honolulu' },
};

/** A pty for each instrument, and a settings file in `dataDir` that reads them. */
export async function wire(home, dataDir, each = {}) {
  const ports = {
    phase: join(home, 'phase'),
    humidity: join(home, 'humidity'),
    opacity: join(home, 'opacity'),
    telescope: join(home, 'telescope'),
  };
  const instruments = {
    phase: { driver: 'text', port: ports.phase, quantity: 'phaseRmsDeg', ...each },
    humidity: { driver: 'vaisala-ascii', port: ports.humidity, ...each },
    opacity: { driver: 'text', port: ports.opacity, quantity: 'tau225', ...each },
    telescope: { driver: 'text', port: ports.telescope, ...each },
  };
  writeFileSync(join(dataDir, 'settings.json'), JSON.stringify({ instruments, ...SKY }));
  const devices = {};
  for (const [role, port] of Object.entries(ports)) devices[role] = await plugIn(port);
  return { devices, ports, unplug: () => Promise.all(Object.values(devices).map((device) => device.unplug())) };
}

/** Sends a line each `periodMs`, starting `offsetMs` from now. Returns what stops it. */
export function stream(device, lineAt, periodMs, offsetMs = 0) {
  let count = 0;
  let timer = setTimeout(() => (timer = setInterval(() => device.write(lineAt(count++)), periodMs)), offsetMs);
  return () => clearInterval(timer);
}

const LINES = { phase: phaseLine, opacity: opacityLine, humidity: humidityLine, telescope: telescopeLine };

/** A line a second from each device, at different moments, which is the costlier case: no waking serves two. */
export const streamAll = (devices) =>
  Object.fromEntries(
    Object.entries(LINES).map(([role, lineAt], index) => [role, stream(devices[role], lineAt, 1000, 250 * index)]),
  );
