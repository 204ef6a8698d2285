// CPU and memory of every process of a window, at rest under its load.
/* global press, until */
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { epochMs, openWindow, streamAll, wire } from './rig.js';

const SETTLE_S = 30;
/** As long as the time between two redraws of the live charts, so that one is always counted. */
const SPAN_S = 120;
/** The baselines do the same each second. */
const BASELINE_SPAN_S = 40;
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

async function measure(window, spanS, settleS = SETTLE_S) {
  await sleep(settleS * 1000);
  const before = usageOf(window.pid);
  await sleep(spanS * 1000);
  const after = usageOf(window.pid);
  return { cpuPct: (100 * (after.ticks - before.ticks)) / TICKS_A_SECOND / spanS, pssMb: after.pssKb / 1024 };
}

/** From a reading so rough that it alarms without delay, to the first note of the sound. */
async function timeAlarm(window, phase) {
  const sounded = window.inPage(
    () =>
      new Promise((done) => (OscillatorNode.prototype.start = () => done(performance.timeOrigin + performance.now()))),
  );
  await sleep(500);
  const sentMs = epochMs();
  let count = 0;
  const send = () => phase.write(`${(20 + 0.1 * (count++ % 7)).toFixed(1)}\n`);
  send();
  const timer = setInterval(send, 1000);
  const waitedMs = (await sounded) - sentMs;
  clearInterval(timer);
  const title = await window.inPage(() => document.title);
  if (!/refraction|signal/.test(title)) throw new Error(`What sounded was not the rough sky: ${title}`);
  return waitedMs;
}

export async function measureFootprint({ home, year }) {
  const result = {};
  for (const baseline of ['empty', 'tick', 'chart']) {
    const window = await openWindow({ home, baseline });
    result[baseline] = await measure(window, BASELINE_SPAN_S);
    await window.close();
  }
  const { devices, unplug } = await wire(home, year);
  const stops = streamAll(devices);
  const window = await openWindow({ home, dataDir: year });
  await window.inPage(async () => {
    await until(() => document.querySelector('canvas') && document.querySelector('[role=meter]'));
    press('12 h');
  });
  result.console = await measure(window, SPAN_S);
  const shown = await window.inPage(() => ({
    gauges: document.querySelectorAll('[role=meter]').length,
    followsOpacity: document.body.textContent.includes('transmission'),
    // The header names the telescope only while something is wrong with its feed.
    followsTelescope: !document.querySelector('[aria-label=Instruments]').textContent.includes('telescope'),
    strip: document.querySelector('[aria-label=Alarms]').innerText,
  }));
  if (!shown.followsTelescope) throw new Error('The telescope was not followed during the measurement');
  if (shown.gauges !== 2 || !shown.followsOpacity) throw new Error('The gauges were not live during the measurement');
  result.strip = shown.strip;

  await window.inMain(() => process.mainModule.require('electron').BrowserWindow.getAllWindows()[0].hide());
  result.hidden = await measure(window, SPAN_S, 3);
  const status = await window.inPage(() => document.querySelector('[aria-label=Instruments]').textContent);
  if (status.match(/live/g)?.length !== 3) throw new Error(`The instruments were not live while hidden: ${status}`);
  stops.phase();
  result.hiddenAlarmMs = await timeAlarm(window, devices.phase);
  for (const stop of Object.values(stops)) stop();
  await window.close();
  await unplug();
  return result;
}
