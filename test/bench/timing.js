// How long the operator waits: for the first gauge, for a reading, and for a span of history.
/* global painted, press, until */
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeLog } from './import.js';
import { epochMs, humidityLine, openWindow, phaseLine, quantile, stream, wire } from './rig.js';

const LAUNCHES = 9;
const LATENCY_SAMPLES = 400;
const HISTORY_ROUNDS = 9;

export async function measureLaunch({ home, year }) {
  const { devices, unplug } = await wire(home, year);
  // Fast, so that the wait for the instrument's next line is not counted.
  const stop = stream(devices.phase, phaseLine, 20);
  const times = { empty: [], console: [] };
  for (let round = 0; round < LAUNCHES; round++) {
    const empty = await openWindow({ home, baseline: 'empty' });
    times.empty.push((await empty.inPage(() => painted())) - empty.startedMs);
    await empty.close();
    const ours = await openWindow({ home, dataDir: year });
    times.console.push(
      (await ours.inPage(() => until(() => document.querySelector('[role=meter]')).then(painted))) - ours.startedMs,
    );
    await ours.close();
  }
  stop();
  await unplug();
  return { emptyMs: quantile(times.empty, 0.5), consoleMs: quantile(times.console, 0.5) };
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
  const stop = stream(devices.humidity, humidityLine, 1000);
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
  stop();
  await window.close();
  await unplug();
  for (const suffix of ['', '-wal', '-shm']) rmSync(join(year, `imports.sqlite${suffix}`), { force: true });
  rmSync(log);
  return { quiet, importing };
}

/** The median time from the click to the painted charts, for each span. */
async function historyTimes(home, dataDir) {
  const { unplug } = await wire(home, dataDir);
  const window = await openWindow({ home, dataDir });
  await window.inPage(() => until(() => document.querySelector('canvas')).then(() => press('History')));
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
  await window.close();
  await unplug();
  const medians = Object.fromEntries(Object.entries(times).map(([span, values]) => [span, quantile(values, 0.5)]));
  return { medians, worstMs: Math.max(...Object.values(times).flat()) };
}

export async function measureHistory({ home, year, tenth }) {
  return { year: await historyTimes(home, year), tenth: await historyTimes(home, tenth) };
}
