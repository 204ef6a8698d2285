import { onTestFinished, vi } from 'vitest';
import { seededRandom } from '../../../app/common/random';
import { setupOf } from '../../../app/settings/setup';
import { Store } from '../../../main/archive/store';
import { readScan } from '../../../main/scan/read-scan';
import { HUMIDITY, memoryStation, PHASE } from '../../support/memory-station';

const RUN_S = 240;
const STALE = { staleAfterS: 45 };
const FROZEN = { frozenAfterS: 60 };
const INSTRUMENTS = {
  phase: { ...PHASE, ...STALE, ...FROZEN },
  humidity: { ...HUMIDITY, ...STALE, ...FROZEN },
  opacity: { driver: 'text', port: 'opacity', quantity: 'tau225', ...STALE, ...FROZEN },
  telescope: { driver: 'text', port: 'telescope', staleAfterS: 20 },
};
const BANDS = [
  { name: 'long', wavelengthMm: 1.1, beamArcsec: 19, nefdJy: 0.1 },
  { name: 'short', wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 1 },
];
const source = (name, longJy, shortJy) => ({
  name,
  fluxes: [longJy, shortJy].map((fluxJy, index) => ({ wavelengthMm: BANDS[index].wavelengthMm, fluxJy })),
});
const TARGETS = [
  source('Bright', 30, 100),
  source('Middling', 2, 12),
  source('Faint', 0.01, 0.05),
  source('Fainter', 0.005, 0.02),
  // It sets about two minutes into a run.
  { ...source('Setting', 0.01, 0.05), raDeg: 33.6, decDeg: 0 },
];

/** Each breaks something in `run`, and returns what mends it. */
function faultsOf({ rig, sky, devices, pick, disk, stopping }) {
  const saying = (port, line) => () => {
    const device = devices[port];
    device.fault = line(device);
    return () => (device.fault = null);
  };
  const ofInstrument = (port, markers) => ({
    [`${port} falls silent`]: saying(port, () => () => null),
    [`${port} prints errors`]: saying(port, () => () => pick(...markers)),
    [`${port} is unplugged`]: async () => (await rig.unplug(port), () => rig.links.plug(port)),
    ...(port !== 'telescope' && { [`${port} sticks`]: saying(port, (device) => () => device.last) }),
  });
  const setting =
    (key, ...values) =>
    () => {
      const before = sky[key];
      sky[key] = pick(...values);
      return () => (sky[key] = before);
    };
  const section = (name, change) =>
    rig.call('changeSettings', { change: { [name]: { ...rig.station.settings()[name], ...change } } });
  const once = (act) => async () => void (await act());
  return {
    ...ofInstrument('phase', ['9999', 'ERROR no lock']),
    ...ofInstrument('humidity', ["RH=***** %RH T=***** 'C"]),
    ...ofInstrument('opacity', ['-999', 'ERROR']),
    ...ofInstrument('telescope', ['target= elevationDeg=50']),
    'the sky closes': setting('tau', 0.35),
    'the elevation is lost': setting('elevationDeg', -999),
    'a slew': setting('target', ...TARGETS.map(({ name }) => name), 'Unheard of', 'Jupiter'),
    'a push': once(() => rig.call('pushTarget', { name: pick('Faint', 'Bright'), elevationDeg: 25, staleAfterS: 30 })),
    'an override': async () => {
      await rig.call('selectTarget', { name: pick('Faint', 'Bright') });
      return () => rig.call('followTelescope');
    },
    'an edit': once(() =>
      pick(
        () => rig.call('changeBand', { name: pick('long', 'short'), nefdJy: pick(0.05, 1.01, 20) }),
        () => section('monitor', { arcsecPerDegree: pick(0.1, 0.9) }),
        () => section('telescope', { airmassScaling: pick(true, false) }),
        () => section('opacity', { closedBelowPct: pick(1, 30) }),
      )(),
    ),
    'a restart': once(() => stopping(() => rig.restart(pick(1, 20, 60)))),
    'a crash': once(() => stopping(() => rig.crash(pick(1, 20, 60)))),
    'a full disk': () => ((disk.isFull = true), () => (disk.isFull = false)),
  };
}

export const FAULT_NAMES = Object.keys(faultsOf({}));

function fillableDisk() {
  const disk = { isFull: false };
  const { write } = Store.prototype;
  const spy = vi.spyOn(Store.prototype, 'write').mockImplementation(function (entries) {
    spy.mockClear();
    if (disk.isFull) throw new Error('database or disk is full');
    write.call(this, entries);
  });
  onTestFinished(() => spy.mockRestore());
  return disk;
}

/**
 * Plays four minutes with all four instruments. Without `isHealthy`, the sky changes and up to three faults overlap.
 * Returns the state of each second, and some scans that were asked for meanwhile.
 */
export async function playRun(seed, { isHealthy = false } = {}) {
  const { uniform, normal } = seededRandom(seed);
  const pick = (...choices) => choices[Math.floor(uniform() * choices.length)];
  const nefdModel = pick(null, 'scuba2-450');
  const settings = {
    instruments: INSTRUMENTS,
    bands: [BANDS[0], { ...BANDS[1], nefdModel }],
    targets: TARGETS,
    telescope: { airmassScaling: pick(true, false) },
    // The humidity's variation takes three minutes to judge, and until then nothing would be clear.
    alarms: { onDelayS: 10, offDelayS: 20, humiditySdLimitPct: null },
    night: { hours: { from: '14:00', to: '14:00' } },
  };
  const disk = fillableDisk();
  const rig = await memoryStation(settings);
  const sky = {
    rmsDeg: 0.4,
    tau: 0.04,
    target: isHealthy ? 'Faint' : pick('Faint', 'Middling', 'Bright'),
    elevationDeg: 50,
  };
  const near = (value, digits) => (value * (1 + 0.03 * normal())).toFixed(digits);
  const devices = {
    telescope: { everyS: 2, say: () => `target=${sky.target} elevationDeg=${sky.elevationDeg}` },
    opacity: { everyS: pick(3, 6), say: () => near(sky.tau, 6) },
    humidity: { everyS: 3, say: () => `RH= ${near(20, 2)} %RH T= ${near(3, 2)} 'C` },
    phase: { everyS: pick(1, 2, 5, 10), say: () => near(sky.rmsDeg, 5) },
  };
  const run = { states: [], scans: [], faults: [], rig };
  // What a station holds for a full disk dies with it, so those seconds may be missing from the record.
  const stopping = async (stop) => {
    if (disk.isFull) run.lostData = true;
    await stop().catch((error) => (disk.isFull ? undefined : Promise.reject(error)));
  };
  const faults = faultsOf({ rig, sky, devices, pick, disk, stopping });
  const plan = Array.from({ length: RUN_S }, () => []);
  const names = [FAULT_NAMES[seed % FAULT_NAMES.length], pick(...FAULT_NAMES), pick(...FAULT_NAMES)];
  for (const name of isHealthy ? [] : names.slice(0, pick(1, 2, 3))) {
    const fromS = 30 + Math.floor(uniform() * 90);
    const toS = fromS + pick(8, 40, 115);
    run.faults.push(`${name} from ${fromS} to ${toS} s`);
    plan[fromS].push(async () => {
      const mend = await faults[name]();
      plan[toS].push(() => (run.scans.push(scanOfLast(rig, 30)), mend?.()));
    });
  }
  for (let second = 0; second < RUN_S; second += pick(20, 50, 90))
    plan[second].push(() =>
      isHealthy ? (sky.target = pick('Faint', 'Fainter')) : (sky.rmsDeg = pick(0.4, 0.4, 1.2, 3, 9)),
    );

  for (const [second, acts] of plan.entries()) {
    for (const act of acts) await act();
    for (const [port, device] of Object.entries(devices)) {
      const line = second % device.everyS === 0 && (device.fault ? device.fault() : (device.last = device.say()));
      if (line) await rig.write(port, line);
    }
    rig.station.update();
    run.states.push(rig.state());
    await rig.pass(1);
  }
  disk.isFull = false;
  await rig.station.close();
  return { ...run, dataDir: rig.dataDir, settings: rig.station.settings() };
}

function scanOfLast({ clock, station }, seconds) {
  const toMs = clock.nowMs();
  return readScan(station.archive(), { fromMs: toMs - seconds * 1000, toMs }, setupOf(station.settings()), toMs);
}
