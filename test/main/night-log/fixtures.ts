import { resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { overallOf } from '../../../app/alarms/overall';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { evaluateSky } from '../../../app/sky/evaluate-sky';
import { simulatorArchive, siteArchive } from '../../../main/archive/location';
import { ArchiveReader } from '../../../main/archive/reader';
import { Store } from '../../../main/archive/store';
import { threadedJobs } from '../../../main/jobs/runner';
import { fakeClock } from '../../support/fake-clock';
import { freshSamples } from '../../support/samples';
import { scratchDir } from '../../support/scratch';

/** 06:00 to 16:00 UT. */
export const HOURS = { night: { hours: { from: '20:00', to: '06:00' } } };

export const at = (time, date = '2026-03-01') => Date.parse(`${date}T${time}Z`);
export const setupWith = (settings = {}) => setupOf(parseSettings({ ...HOURS, ...settings }));

/** Archive entries for one quantity. `value` may be a function of the time. */
export function series(quantity, fromMs, toMs, stepS, value) {
  return Array.from({ length: Math.ceil((toMs - fromMs) / stepS / 1000) }, (_, index) => {
    const timeMs = fromMs + index * stepS * 1000;
    return { reading: { quantity, timeMs, value: value.call ? value(timeMs) : value, holdS: 3 * stepS } };
  });
}

/** A real archive that is still open for writing, as it is while the console runs. */
export function archiveWith(entries, location = siteArchive(scratchDir())) {
  const store = new Store(location);
  const reader = new ArchiveReader(location);
  store.write(entries);
  onTestFinished(() => [store, reader].forEach((each) => each.close()));
  return { store, reader, location };
}

const health = (isLive) => ({ configured: true, status: isLive ? 'live' : 'disconnected', ageS: isLive ? 2 : 400 });

/** A station with a real archive and real worker threads, whose clock and sky the test sets. */
export function testStation({ now = '2026-03-01T10:00:00Z', entries = [], simulated = false, ...options } = {}) {
  const { dataDir = scratchDir(), desktop = null } = options;
  const site = archiveWith(simulated ? [] : entries, siteArchive(dataDir));
  const own = simulated ? archiveWith(entries, simulatorArchive(dataDir)) : site;
  const of = (source) => (source === 'site' ? site : own);
  const clock = fakeClock(now);
  const [listeners, cleanUps] = [new Set(), []];
  const runJob = threadedJobs(resolve(import.meta.dirname, '../../../dist/worker.cjs'));
  let settings = parseSettings({ ...HOURS, ...options.settings });
  const station = {
    clock,
    dataDir,
    desktop,
    sky: { phaseRmsDeg: 4, humidityPct: 18, temperatureC: 2 },
    alarms: [],
    notices: [],
    jobs: [],
    runJob: (name, input) => (station.jobs.push(name), runJob(name, input)),
    settings: () => settings,
    changeSettings: (change) => (settings = parseSettings({ ...settings, ...change })),
    state: () => ({
      ...evaluateSky(freshSamples(station.sky), setupOf(settings), clock.nowMs(), {
        humiditySdPct: 1.2,
        sigmaTrend: 'rising',
      }),
      simulated,
      target: settings.target,
      instruments: { phase: health(station.sky.phaseRmsDeg), humidity: health(station.sky.humidityPct) },
      alarms: station.alarms,
      overall: overallOf([], station.alarms),
    }),
    archive: (source) => of(source).reader,
    record(body, source) {
      const event = { timeMs: clock.nowMs(), ...body };
      of(source).store.write([{ event }]);
      for (const listener of listeners) listener(event);
    },
    onEvent: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
    archiveChanged() {},
    notify: (text) => station.notices.push(text),
    onClose: (cleanUp) => cleanUps.push(cleanUp),
    close: () => cleanUps.forEach((cleanUp) => cleanUp()),
    log() {},
  };
  return station;
}
