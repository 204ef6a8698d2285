// CPU and memory of every process of a window, at rest under its load.
/* global press, until */
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { humidityLine, openWindow, phaseLine, stream, wire } from './rig.js';

const SETTLE_S = 30;
const SPAN_S = 60;
const TICKS_A_SECOND = 100;

export function usageOf(session) {
  const usage = { ticks: 0, pssKb: 0 };
  for (const pid of readdirSync('/proc').filter((name) => /^\d+$/.test(name))) {
    try {
      const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');
      if (Number(fields[3]) !== session) continue;
      usage.ticks += Number(fields[11]) + Number(fields[12]);
      usage.pssKb += Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))[1]);
    } catch {
      // It ended meanwhile.
    }
  }
  return usage;
}

async function measure(window) {
  await sleep(SETTLE_S * 1000);
  const before = usageOf(window.pid);
  await sleep(SPAN_S * 1000);
  const after = usageOf(window.pid);
  return { cpuPct: (100 * (after.ticks - before.ticks)) / TICKS_A_SECOND / SPAN_S, pssMb: after.pssKb / 1024 };
}

export async function measureFootprint({ home, year }) {
  const result = {};
  for (const baseline of ['empty', 'chart']) {
    const window = await openWindow({ home, baseline });
    result[baseline] = await measure(window);
    await window.close();
  }
  const { devices, unplug } = await wire(home, year);
  // Half a second apart, the costlier case: no frame serves both.
  const stops = [stream(devices.phase, phaseLine, 1000), stream(devices.humidity, humidityLine, 1000, 500)];
  const window = await openWindow({ home, dataDir: year });
  await window.inPage(async () => {
    await until(() => document.querySelector('canvas') && document.querySelector('[role=meter]'));
    press('12 h');
  });
  result.console = await measure(window);
  const gauges = await window.inPage(() => document.querySelectorAll('[role=meter]').length);
  if (gauges !== 2) throw new Error('The gauges were not live during the measurement');
  for (const stop of stops) stop();
  await window.close();
  await unplug();
  return result;
}
