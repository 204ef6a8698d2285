import { seededRandom } from '../../../app/common/random';
import { DRIVER_NAMES } from '../../../app/instruments/catalogue';
import { fakeClock } from '../../support/fake-clock';
import { startStation } from '../../support/station';
import { DEVICES, memoryWire, settle, skyOf } from './devices';
import { bytesOf } from './drivers/samples';
import { fileWire, SMAX_DEVICES, smaxWire } from './feed-wires';
import { afterAll, expect, test } from 'vitest';

const RUNS = 1000;
/** Short, so that a few seconds of false calm would be enough to clear the alarm. */
const ALARMS = { onDelayS: 0, offDelayS: 5 };
const BAD_SKY = { rmsDeg: 16, humidityPct: 93, temperatureC: 2 };
const CALM_SKY = { phaseDeg: 0, rmsDeg: 0.3, humidityPct: 8, temperatureC: 15 };
const BANNER = '\r\nser2net port tcp,2 device serialdev, /dev/ttyS0, 9600n81 [] (Debian GNU/Linux)\r\n\r\n';

/** How a device is reached. */
const LINKS = {
  bytes: { wireTo: memoryWire, devices: Object.keys(DEVICES) },
  'a file': { wireTo: fileWire, devices: ['text rms in a column', 'vaisala-wxt'] },
  Redis: { wireTo: smaxWire, devices: Object.keys(SMAX_DEVICES) },
};
const ALL_DEVICES = { ...DEVICES, ...SMAX_DEVICES };

/** For each role: its alarm, and the archived quantity that is lower under a calmer sky. */
const WATCHED = {
  phase: { alarm: 'signal/0.45 mm', quantity: 'sigmaArcsec' },
  humidity: { alarm: 'humidity-high', quantity: 'humidityPct' },
};

/** Only the text driver reads a line that names no device, so two of its devices are not different kinds. */
const strangersTo = (device) =>
  device.strangers ?? Object.values(DEVICES).filter(({ settings }) => settings.driver !== device.settings.driver);

const silenceS = ({ isRaw }) => (isRaw ? 16 : 181);

/**
 * `start` breaks the device. Within `noticeS` of its last good message it must be shown as not live.
 * After a fault that `passes`, the device is sound again.
 */
const FAULTS = {
  sticks: {
    start: ({ wire, last }) => (wire.say = () => last),
    // Humidity with no other field to bear it out may truly stand still for longer.
    noticeS: ({ isRaw, role, isAlone }) => (isRaw ? 40 : role === 'phase' ? 910 : isAlone ? 21_610 : 3610),
  },
  'goes silent': { start: ({ wire }) => (wire.say = () => ''), noticeS: silenceS },
  'prints its error marker': {
    start: ({ wire, device }) => (wire.say = () => device.marker),
    noticeS: (device) => (device.role === 'phase' ? silenceS(device) : device.everyS + 1),
  },
  'loses its signal': {
    start: ({ wire, device, random }) => (wire.say = () => device.noSignal?.(random) ?? device.marker),
    noticeS: silenceS,
  },
  'is swapped': {
    start({ wire, device, random }) {
      const strangers = strangersTo(device);
      const stranger = strangers[Math.floor(random.uniform() * strangers.length)];
      wire.say = () => stranger.say(CALM_SKY, random);
    },
    noticeS: silenceS,
  },
  'reconnects in mid-line': {
    start({ wire, last, random }) {
      const cutAt = () => 1 + Math.floor(random.uniform() * (last.length - 1));
      wire.send(last.subarray(0, Math.min(cutAt(), last.length - 3)));
      wire.opening = Buffer.concat([bytesOf(random.uniform() < 0.5 ? BANNER : ''), last.subarray(cutAt())]);
      wire.drop();
    },
    noticeS: () => 1,
    passes: true,
  },
};

const CASES = Object.keys(LINKS).flatMap((link) =>
  LINKS[link].devices.flatMap((device) => Object.keys(FAULTS).map((fault) => ({ link, device, fault }))),
);
const RUNS_A_CASE = Math.ceil(RUNS / CASES.length);
const longestS = {};

test('every driver is among the devices', () => {
  expect(new Set(Object.values(ALL_DEVICES).map(({ settings }) => settings.driver))).toEqual(new Set(DRIVER_NAMES));
});

// A case's runs share one station, and the device is mended between them. Each starts with the alarm standing.
test.each(CASES)('$device over $link $fault', async ({ link, device: name, fault: faultName }) => {
  const [device, fault, clock] = [ALL_DEVICES[name], FAULTS[faultName], fakeClock()];
  const random = seededRandom(
    CASES.findIndex((each) => each.link === link && each.device === name && each.fault === faultName),
  );
  const { role, everyS, isRaw } = device;
  const { alarm, quantity } = WATCHED[role];
  const skyAt = skyOf(random, () => BAD_SKY);
  let [last, lastMs] = [null, 0];
  const sound = () => (
    (lastMs = clock.nowMs()),
    (last = bytesOf(device.say(skyAt(clock.monotonicMs() / 1000), random)))
  );
  const wire = LINKS[link].wireTo(clock, device, sound);
  const settings = { instruments: { [role]: { ...device.settings, ...wire.settings } }, alarms: ALARMS };
  const { station } = startStation({ settings, clock, openLink: wire.openLink });
  const isLive = () => station.state().instruments[role].status === 'live';
  const isAlarmed = () => station.state().alarms.some(({ id, active }) => id === alarm && active);
  const archived = (fromMs) =>
    [...station.archive().readings({ fromMs, toMs: clock.nowMs() + 1 }, [quantity])].map(({ value }) => value);
  const step = async () => {
    clock.advance(1000);
    await settle();
    await wire.catchUp?.();
  };
  const lapses = [];
  const watch = () =>
    station.onState(({ overall }) => {
      if (!isAlarmed() || overall.level === 'clear') lapses.push(clock.nowMs());
    });

  for (let run = 0; run < RUNS_A_CASE; run++) {
    [wire.say, wire.opening] = [sound, ''];
    const mendedMs = clock.nowMs();
    while (!(isLive() && isAlarmed() && lastMs > mendedMs) && clock.nowMs() < mendedMs + 1_500_000) await step();
    for (let waitS = everyS + random.uniform() * 10; waitS > 0; waitS--) await step();
    expect([isLive(), isAlarmed()], `before run ${run}`).toEqual([true, true]);

    const [faultMs, goodMs, stopWatching] = [clock.nowMs(), lastMs, watch()];
    station.update();
    const before = archived(faultMs - 60_000).at(-1);
    fault.start({ wire, device, last, random });
    await settle();
    // Most runs last long enough for a false calm to clear the alarm. The first goes on until the fault is named.
    const mustNotice = run === 0 || (isRaw ?? false);
    const lastingS = mustNotice ? fault.noticeS(device) + everyS : 3 * everyS + ALARMS.offDelayS;
    let noticedS = isLive() ? null : 0;
    while (clock.nowMs() < faultMs + 1000 * Math.max(lastingS, 20)) {
      await step();
      const isNamed = faultName === 'sticks' ? station.state().instruments[role].status === 'frozen' : !isLive();
      if (isNamed) noticedS ??= Math.round((clock.nowMs() - goodMs) / 1000);
      if (noticedS !== null && clock.nowMs() >= faultMs + 20_000) break;
    }
    station.update();
    stopWatching();

    expect(lapses, `run ${run}`).toEqual([]);
    if (mustNotice) expect(noticedS ?? Infinity, `run ${run}`).toBeLessThanOrEqual(fault.noticeS(device) + 1);
    const since = archived(faultMs + 1);
    // A device that is sound again gives the bad sky, which no cut line resembles.
    if (fault.passes)
      expect(since.filter((value) => Math.abs(value / before - 1) > (role === 'phase' ? 0.35 : 0.03))).toEqual([]);
    else
      expect(
        since.filter((value) => value !== before),
        `run ${run}`,
      ).toEqual([]);
    const kind = `${faultName}: ${role === 'phase' ? name : 'weather'}`;
    longestS[kind] = Math.max(longestS[kind] ?? 0, noticedS ?? 0);
  }
  await station.close();
});

const LULL = { rmsDeg: 1, humidityPct: 50, temperatureC: 8 };

// The off-delay is the default 300 s, and has been running for up to two minutes.
test.each(Object.keys(DEVICES).filter((name) => !DEVICES[name].isRaw))('%s sticks during a lull', async (name) => {
  const [device, clock, random] = [DEVICES[name], fakeClock(), seededRandom(name.length)];
  let weather = BAD_SKY;
  const skyAt = skyOf(random, () => ({ ...weather, temperatureC: weather.temperatureC + 0.3 * random.normal() }));
  let last = null;
  const sound = () => (last = device.say(skyAt(clock.monotonicMs() / 1000), random));
  const wire = memoryWire(clock, device, sound);
  const settings = { instruments: { [device.role]: { ...device.settings, ...wire.settings } } };
  const { station } = startStation({ settings, clock, openLink: wire.openLink });
  const isAlarmed = () => station.state().alarms.some(({ id, active }) => id === WATCHED[device.role].alarm && active);
  const pass = async (seconds) => {
    for (let passedS = 0; passedS < seconds; passedS++) {
      clock.advance(1000);
      await settle();
    }
  };
  await pass(300);
  weather = LULL;
  await pass(20 + 100 * random.uniform());
  wire.say = () => last;
  await pass(420);
  expect(isAlarmed()).toBe(true);
  wire.say = sound;
  await pass(320);
  expect(isAlarmed()).toBe(false);
  await station.close();
});

afterAll(() => {
  if (process.env.SHOW_NOTICE_TIMES) console.log(`${RUNS_A_CASE * CASES.length} runs`, longestS);
});
