import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { seededRandom } from '../../../app/common/random';
import { fakeClock } from '../../support/fake-clock';
import { hasRealData, realData } from '../../support/real-data';
import { DEVICES, memoryWire, settle, skyOf } from './devices';
import { rig } from './rig';

const wave = (timeS, periodH) => Math.sin((2 * Math.PI * timeS) / (3600 * periodH));

/** 0.1° of rms is 0.05″, several times better than the best nights on record. */
const SKIES = {
  superb: (timeS) => ({ rmsDeg: 0.1, humidityPct: 2, temperatureC: -2 + wave(timeS, 24) }),
  changeable: (timeS) => ({
    rmsDeg: Math.exp(1.8 * wave(timeS, 1.7)),
    humidityPct: Math.min(100, 60 + 55 * wave(timeS, 9)),
    temperatureC: 3 * wave(timeS, 24),
  }),
};

const slow = (name, everyS = 60) => {
  const device = DEVICES[name];
  return { ...device, everyS, settings: { ...device.settings, ...(device.asked && { pollEveryS: everyS }) } };
};

/** Each is run for its hours under each sky. */
const WATCHES = [
  ['text rms', slow('text rms', 30), 100],
  ['text rms in a column', slow('text rms in a column'), 100],
  ['text raw phase', DEVICES['text raw phase'], 5],
  ['text raw phase in steps of 1°', DEVICES['text raw phase in steps of 1°'], 20],
  ['adam-4017', DEVICES['adam-4017'], 5],
  ...['vaisala-ascii', 'vaisala-wxt', 'nmea', 'modbus', 'davis', 'rotronic'].map((name) => [name, slow(name), 45]),
];

/** Every trouble that would raise an instrument alarm, and the share of the time that it was live. */
async function watch(device, hours, say) {
  const clock = fakeClock();
  const wire = memoryWire(clock, device, () => say(clock.monotonicMs() / 1000));
  const { health, measurements } = rig(
    { [device.role]: { ...device.settings, ...wire.settings } },
    { clock, openLink: wire.openLink },
  );
  const troubles = new Set();
  const steps = (hours * 3600) / device.everyS;
  let [liveSteps, doubtedSteps] = [0, 0];
  await settle();
  for (let step = 0; step < steps; step++) {
    // Health is at its worst just before a message is taken in.
    clock.advance(device.everyS * 1000);
    const { status, cause, quantities } = health(device.role);
    for (const each of Object.values(quantities))
      if (!['live', 'waiting'].includes(each.status)) troubles.add(each.cause);
    if (status === 'live') liveSteps += 1;
    if (status === 'live' && cause) doubtedSteps += 1;
    measurements.length = 0;
    await settle();
  }
  return { troubles: [...troubles], liveShare: liveSteps / steps, doubtedShare: doubtedSteps / steps };
}

test('the watches add up to 1000 hours', () => {
  expect(WATCHES.reduce((sum, [, , hours]) => sum + hours, 0) * Object.keys(SKIES).length).toBe(1000);
});

test.each(Object.keys(SKIES).flatMap((sky) => WATCHES.map((each) => [sky, ...each])))(
  'under a %s sky, %s raises no instrument alarm',
  async (sky, name, device, hours) => {
    const random = seededRandom(name.length);
    const skyAt = skyOf(random, SKIES[sky]);
    const { troubles, liveShare, doubtedShare } = await watch(device, hours, (timeS) =>
      device.say(skyAt(timeS), random),
    );
    expect(troubles).toEqual([]);
    expect(liveShare).toBeGreaterThan(0.99);
    expect(doubtedShare).toBeLessThan(0.01);
  },
);

test('a monitor with coarse steps stays live when a superb sky and a slow drift leave it on one step for minutes', async () => {
  const [device, random] = [DEVICES['text raw phase in steps of 1°'], seededRandom(5)];
  const skyAt = skyOf(random, () => ({ rmsDeg: 0.2, driftDegPerS: 0.002 }));
  const { troubles, liveShare } = await watch(device, 3, (timeS) => device.say(skyAt(timeS)));
  expect([troubles, liveShare > 0.98]).toEqual([[], true]);
});

test.skipIf(!hasRealData)('four days of the CFHT log stay live', async () => {
  const lines = readFileSync(realData('logs/cfht-wx.2018.07.01-04.dat'), 'latin1').trim().split('\n');
  const fields = ['temperatureC', 'humidityPct', 'pressureHpa'].map((quantity, at) => ({ quantity, column: 8 + at }));
  const device = { role: 'humidity', settings: { driver: 'text', fields }, everyS: 60 };
  const { troubles, liveShare, doubtedShare } = await watch(device, 96, (timeS) => `${lines[timeS / 60 - 1]}\n`);
  expect([troubles, liveShare > 0.999]).toEqual([[], true]);
  expect(doubtedShare).toBeLessThan(0.001);
});
