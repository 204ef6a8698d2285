// How long the operator waits: for the first gauge, for a reading, and for a span of history.
/* global painted, press, until */
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeLog } from './import.js';
import { epochMs, openWindow, phaseLine, quantile, stream, streamAll, wire } from './rig.js';

const LAUNCHES = 15;
const LATENCY_SAMPLES = 400;
const HISTORY_ROUNDS = 9;

export async function measureLaunch({ home, year }) {
  const { devices, unplug } = await wire(home, year);
  // Fast, so that the wait for the instrument's next line is not counted.
  const stop = stream(devices.phase, phaseLine, 20);
  async function launchMs(openForMs = 0) {
    const ours = await openWindow({ home, dataDir: year });
    const paintedMs = await ours.inPage(() => until(() => document.querySelector('[role=meter]')).then(painted));
    const shownMs = await ours.inMain(() => globalThis.shownMs);
    await sleep(openForMs);
    await ours.close();
    return Math.max(paintedMs, shownMs) - ours.startedMs;
  }
  async function emptyMs(flags) {
    const empty = await openWindow({ home, baseline: 'empty', flags });
    const paintedMs = await empty.inPage(() => painted());
    await empty.close();
    return paintedMs - empty.startedMs;
  }
  const times = { empty: [], emptyWithoutGpu: [], console: [], first: [] };
  // The first launch after installing has no compiled code to use. One that stays open leaves some for the rest.
  for (let round = 1; round <= LAUNCHES; round++) {
    rmSync(join(home, 'config/seeing-console/code-cache'), { force: true });
    times.first.push(await launchMs(round === LAUNCHES ? 7000 : 0));
  }
  for (let round = 0; round < LAUNCHES; round++) {
    times.empty.push(await emptyMs([]));
    times.emptyWithoutGpu.push(await emptyMs(['--disable-gpu']));
    times.console.push(await launchMs());
  }
  stop();
  await unplug();
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [`${name}Ms`, quantile(values, 0.5)]));
}

async function latencies(window, phase, isDone) {
  const samples = [];
  while (!(await isDone(samples))) {
    const degrees = 0.6 + 0.04 * (samples.length % 12);
    const shown = `${(degrees / 2).toFixed(2)}″`;
    const drawn = window.inPage(
      (text) => until(() => document.querySelector('[aria-label=Atmosphere] p').textContent === text).then(painted),
      shown,
    );
    await sleep(100 + 17 * Math.random());
    const sentMs = epochMs();
    phase.write(`${degrees.toFixed(2)}\n`);
    samples.push((await drawn) - sentMs);
  }
  return { samples: samples.length, medianMs: quantile(samples, 0.5), p99Ms: quantile(samples, 0.99) };
}

async function upload(send, file) {
  const bytes = readFileSync(file);
  const { id } = await send('beginUpload', { name: 'log.csv', sizeBytes: bytes.length });
  for (let offsetBytes = 0; offsetBytes < bytes.length; offsetBytes += 1 << 18) {
    await send('appendUpload', {
      id,
      offsetBytes,
      base64: bytes.toString('base64', offsetBytes, offsetBytes + (1 << 18)),
    });
  }
  return id;
}

export async function measureLatency({ home, year }) {
  const { devices, unplug } = await wire(home, year);
  const stops = streamAll(devices);
  stops.phase();
  const window = await openWindow({ home, dataDir: year });
  const send = async (name, input = {}) => {
    const reply = JSON.parse(
      await window.inPage((words) => globalThis.stationBridge.send(...words), [name, JSON.stringify(input)]),
    );
    if (reply.error) throw new Error(reply.error);
    return reply.result;
  };
  await window.inPage(() => until(() => document.querySelector('canvas')).then(() => press('12 h')));
  await sleep(5000);
  const quiet = await latencies(window, devices.phase, (samples) => samples.length >= LATENCY_SAMPLES);

  const log = join(home, 'long.csv');
  writeLog(log, 3_000_000);
  await send('startImport', { upload: await upload(send, log) });
  const importing = await latencies(window, devices.phase, async () => (await send('importRun')).status !== 'running');
  if ((await send('importRun')).summary?.rowsTaken !== 3_000_000) throw new Error('The import did not finish');
  for (const stop of Object.values(stops)) stop();
  await window.close();
  await unplug();
  for (const suffix of ['', '-wal', '-shm']) rmSync(join(year, `imports.sqlite${suffix}`), { force: true });
  rmSync(log);
  return { quiet, importing };
}

/** The median time from the click to the painted charts, for each span. */
async function historyTimes(home, dataDir) {
  const { devices, unplug } = await wire(home, dataDir);
  const stops = streamAll(devices);
  const window = await openWindow({ home, dataDir });
  await window.inPage(() => until(() => document.querySelector('canvas')));
  await sleep(5000);
  const openingMs = await window.inPage(async () => {
    const startMs = performance.timeOrigin + performance.now();
    press('History');
    await until(() => document.querySelector('[aria-label="History charts"] canvas'));
    return (await painted()) - startMs;
  });
  await sleep(5000);
  // Two hours is the longest of these that is drawn from single readings rather than from stored bins.
  const steps = [
    ['1 h', 'Hour'],
    ['2 h', 'Zoom out'],
    ['day', 'Day'],
    ['12 h', 'Zoom in'],
    ['week', 'Week'],
    ['month', 'Month'],
    ['year', 'Year'],
    ['all', 'All'],
  ];
  const times = Object.fromEntries(steps.map(([span]) => [span, []]));
  for (let round = 0; round < HISTORY_ROUNDS; round++) {
    for (const [span, button] of steps) {
      const draw = async (name) => {
        const heading = () => document.querySelector('[aria-label="History charts"] h2').textContent;
        const [before, startMs] = [heading(), performance.timeOrigin + performance.now()];
        press(name);
        await until(() => heading() !== before);
        return (await painted()) - startMs;
      };
      times[span].push(await window.inPage(draw, button));
      await sleep(200);
    }
  }
  for (const stop of Object.values(stops)) stop();
  await window.close();
  await unplug();
  const medians = Object.fromEntries(Object.entries(times).map(([span, values]) => [span, quantile(values, 0.5)]));
  const worstMs = Math.max(...Object.values(times).flat());
  const [span, draws] = Object.entries(times).find(([, values]) => values.includes(worstMs));
  return { openingMs, medians, worstMs, worstDraw: `${span}, round ${draws.indexOf(worstMs) + 1}` };
}

export async function measureHistory({ home, year, tenth }) {
  return { year: await historyTimes(home, year), tenth: await historyTimes(home, tenth) };
}
