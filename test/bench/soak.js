// Thirty days of readings at speed, with reconnects and view changes, watching heaps and handles.
/* global painted, press, until */
import { mkdirSync, readdirSync, readlinkSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { usageOf } from './footprint.js';
import { humidityLine, opacityLine, openWindow, phaseLine, plugIn, telescopeLine, wire } from './rig.js';

const DAYS = Number(process.env.SOAK_DAYS ?? 30);
const STEP_S = 300;
const STEPS_A_DAY = 86_400 / STEP_S;
const COLLECTIONS = 16;
const VIEWS = ['History', 'Night log', 'Replay', 'What if', 'Studies', 'Import', 'Settings'];

function takeOverTheClock() {
  const [wall, monotonic] = [Date.now, performance.now.bind(performance)];
  globalThis.skippedMs = 0;
  Date.now = () => wall() + globalThis.skippedMs;
  const now = () => monotonic() + globalThis.skippedMs;
  Object.defineProperty(globalThis, 'performance', { value: Object.create(performance, { now: { value: now } }) });
}

function collectInMain() {
  const { require } = process.mainModule;
  require('node:v8').setFlagsFromString('--expose-gc');
  (globalThis.collect ??= require('node:vm').runInNewContext('gc'))();
  return process.memoryUsage().heapUsed;
}

const collectInPage = () => (globalThis.gc(), performance.memory.usedJSHeapSize);

/** V8 drops the code of idle functions only after up to eight collections, and that code would blur the comparison. */
async function leastHeapBytes(evaluate, collect) {
  const sizes = [];
  while (sizes.length < COLLECTIONS) {
    sizes.push(await evaluate(collect));
    await sleep(100);
  }
  return Math.min(...sizes);
}

const openFiles = (pid) =>
  readdirSync(`/proc/${pid}/fd`).flatMap((name) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${name}`);
    } catch {
      // It was closed meanwhile.
      return [];
    }
  });

export async function measureSoak({ home }) {
  const dataDir = join(home, 'soak');
  rmSync(dataDir, { recursive: true, force: true });
  mkdirSync(dataDir);
  const { devices, ports, unplug } = await wire(home, dataDir, { staleAfterS: 3 * STEP_S });
  const window = await openWindow({ home, dataDir, flags: ['--js-flags=--expose-gc', '--enable-precise-memory-info'] });
  await window.inPage(() => until(() => document.querySelector('canvas')));
  await window.inMain(takeOverTheClock);
  await sleep(1000);

  const skip = (seconds) => window.inMain((ms) => void (globalThis.skippedMs += ms), seconds * 1000);
  let second = 0;
  async function step(count) {
    // What comes straight after a pause is taken for a backlog and dropped, so an empty line goes first.
    await skip(STEP_S - 1);
    for (const device of Object.values(devices)) device.write('\r\n');
    await sleep(5);
    await skip(1);
    const seconds = Array.from({ length: STEP_S - 1 }, () => second++);
    // A rough hour in every four keeps the alarms coming and going. The last lines tell when all have been read.
    const rough = count % 48 < 12 ? (at) => `${(3 + Math.sin(at)).toFixed(3)}\n` : phaseLine;
    const mark = count % 2;
    devices.opacity.write(opacityLine(second));
    // Once an hour the telescope goes to a source that has never been named before.
    devices.telescope.write(count % 12 === 11 ? `target=Field ${second} elevationDeg=40\n` : telescopeLine(second));
    const lastHumidity = `RH= 20.${mark} %RH T= 2.0 'C\r\n`;
    devices.humidity.write(seconds.map(humidityLine).join('') + lastHumidity);
    const lastLine = `${count % 48 < 12 ? 3 : 0}.${8 + mark}\n`;
    devices.phase.write(seconds.map(rough).join('') + lastLine);
    // Humidity is shown with the next seeing reading, so one more may be needed.
    const nudge = setInterval(() => (devices.humidity.write(lastHumidity), devices.phase.write(lastLine)), 40);
    const shows = (digit) => new RegExp(`rms\\s*\\d\\.${8 + digit}°\\s*Humidity\\s*20\\.${digit} `);
    await window.inPage(
      (pattern) => until(() => new RegExp(pattern).test(document.querySelector('[aria-label=Atmosphere]').textContent)),
      shows(mark).source,
    );
    clearInterval(nudge);
  }
  async function tour() {
    for (const view of [...VIEWS, 'Live']) {
      await window.inPage((name) => (press(name), painted()), view);
      await sleep(view === 'Live' ? 100 : 400);
    }
  }
  async function replug(role) {
    await devices[role].unplug();
    devices[role] = await plugIn(ports[role]);
    await sleep(1600);
    await window.inPage(() => until(() => !document.querySelector('header').textContent.includes('disconnected')));
  }
  let files;
  async function census() {
    await tour();
    // Long enough for the night's report and the views' jobs to end.
    await sleep(25_000);
    const mainBytes = await leastHeapBytes(window.inMain, collectInMain);
    const pageBytes = await leastHeapBytes(window.inPage, collectInPage);
    const handles = await window.inMain(() => process.getActiveResourcesInfo().length);
    const earlierFiles = files;
    files = openFiles(window.pid);
    return {
      mainMb: mainBytes / 2 ** 20,
      pageMb: pageBytes / 2 ** 20,
      files: files.length,
      newFiles: files.filter((file) => earlierFiles && !earlierFiles.includes(file)),
      handles,
      // A leak outside JavaScript shows only here.
      pssMb: usageOf(window.pid).pssKb / 1024,
    };
  }

  const censuses = {};
  for (let day = 1; day <= DAYS; day++) {
    for (let count = 0; count < STEPS_A_DAY; count++) {
      await step(count);
      if (count % 144 === 70) await replug(count < 144 ? 'phase' : 'humidity');
      if (count % 144 === 100) await tour();
    }
    if ([Math.ceil(DAYS / 3), DAYS].includes(day)) {
      censuses[`day ${day}`] = await census();
      console.log(`Day ${day} of ${DAYS}`);
    }
  }
  await window.close();
  await unplug();
  const archiveMbADay = statSync(join(dataDir, 'archive.sqlite')).size / 1e6 / DAYS;
  rmSync(dataDir, { recursive: true });
  return { censuses, archiveMbADay };
}
