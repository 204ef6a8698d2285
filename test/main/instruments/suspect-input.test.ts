import { expect, test } from 'vitest';
import { seededRandom } from '../../../app/common/random';
import { rawReducer } from '../../../main/import/reduction';
import { decodeCapture } from '../../../main/instruments/capture';
import { fakeClock } from '../../support/fake-clock';
import { scratchArchive } from '../../support/logs';
import { adamLine, DEVICES, memoryWire, settle, skyOf } from './devices';
import { driverFor } from './drivers/samples';
import { rig } from './rig';

/** An instrument whose messages the test sends one by one. */
async function instrument(settings, role = 'phase') {
  const clock = fakeClock();
  const wire = memoryWire(clock, { asked: /never/ }, () => '');
  const station = rig({ [role]: { driver: 'text', port: 'p', ...settings } }, { clock, openLink: wire.openLink });
  const pass = async (ms) => {
    clock.advance(ms);
    await settle();
  };
  await settle();
  await pass(200);
  const send = async (count, everyMs, line) => {
    for (let index = 0; index < count; index++) {
      await pass(everyMs);
      wire.send(`${typeof line === 'function' ? line(clock.monotonicMs() / 1000) : line}\r\n`);
      await settle();
    }
  };
  return {
    ...station,
    clock,
    wire,
    pass,
    send,
    sample: (quantity = 'phaseRmsDeg') => station.acquisition.samples()[quantity],
  };
}

function rawPhase(step = 0.01, seed = 1) {
  const skyAt = skyOf(seededRandom(seed), () => ({ rmsDeg: 4 }));
  return (timeS) => Number((step * Math.round(skyAt(timeS).phaseDeg / step)).toFixed(2));
}

test.each([
  [0.01, 1000],
  [0.01, 100],
  [1, 1000],
  [1, 100],
])(
  'raw phase in steps of %d°, every %d ms, that sticks is held, is frozen in 30 s, and gives no calmer rms',
  async (step, everyMs) => {
    const { send, series, health, sample } = await instrument({ quantity: 'phaseDeg' });
    const [phase, perS] = [rawPhase(step), 1000 / everyMs];
    await send(200 * perS, everyMs, phase);
    const count = series('phaseRmsDeg').length;
    await send(14 * perS, everyMs, series('phaseDeg').at(-1));
    expect(sample().quality).not.toBe('fresh');
    await send(16 * perS, everyMs, series('phaseDeg').at(-1));
    expect([health().status, sample().quality]).toEqual(['frozen', 'void']);
    await send(59 * perS, everyMs, phase);
    expect(new Set(series('phaseRmsDeg').slice(count - 1)).size).toBeLessThanOrEqual(2);
    expect(health().status).toBe('waiting');
    await send(5 * perS, everyMs, phase);
    expect(health().status).toBe('live');
  },
);

test('an import and a capture leave stuck raw phase out too', async () => {
  const phase = rawPhase();
  const samples = Array.from({ length: 200 }, (_, second) => phase(second));
  samples.push(...Array(200).fill(samples.at(-1)));
  const reduce = rawReducer({ umPerDegree: 67, arcsecPerDegree: 0.5 }, 0);
  const rows = samples.map((phaseDeg, second, _, row = { phaseDeg }) => (reduce(1000 * second, row), row));
  expect(rows[190].sigmaArcsec).toBeGreaterThan(1);
  expect(rows.slice(205)).toEqual(Array(195).fill({}));

  const batches = decodeCapture(
    [Buffer.from(`${samples.join('\n')}\n`)],
    { driver: 'text', quantity: 'phaseDeg' },
    'phase',
  );
  const { value: frames } = await batches.next();
  expect(frames.findLastIndex(({ verdict }) => verdict === 'reading')).toBeLessThan(205);
});

test('one wild raw sample stays out of the rms', async () => {
  const { send, series } = await instrument({ quantity: 'phaseDeg' });
  const phase = rawPhase();
  await send(150, 1000, phase);
  await send(1, 1000, 10);
  await send(30, 1000, phase);
  expect(Math.max(...series('phaseRmsDeg'))).toBeLessThan(6);
});

test('one wild rms from a fast monitor is dropped; a leap that lasts, or is the last word, is believed', async () => {
  const { send, pass, series, sample } = await instrument({});
  await send(10, 1000, 1);
  await send(1, 1000, 50);
  expect(sample()).toMatchObject({ value: 1, quality: 'held' });
  await send(1, 1000, 1.1);
  await send(2, 1000, 9);
  expect(series('phaseRmsDeg').slice(10)).toEqual([1.1, 9, 9]);
  await send(1, 1000, 40);
  await pass(3000);
  expect(sample()).toMatchObject({ value: 40, quality: 'fresh' });
});

test('a slow monitor’s leap is believed at once, and the same rms for two minutes stays fresh', async () => {
  const { send, sample } = await instrument({});
  await send(10, 60_000, 1);
  await send(1, 60_000, 9);
  expect(sample().value).toBe(9);
  await send(120, 1000, 9);
  expect(sample().quality).toBe('fresh');
});

test('an ADAM shows its amplitude, starts its unwrapping again with its link, and says when its signal has gone', async () => {
  const { send, wire, pass, series, health } = await instrument({ driver: 'adam-4017' });
  const [{ say, noSignal }, random] = [DEVICES['adam-4017'], seededRandom(2)];
  const skyAt = skyOf(random, () => ({ rmsDeg: 1, driftDegPerS: 1 }));
  const line = (timeS) => say(skyAt(timeS), random);
  await send(200, 1000, line);
  expect(health().signalV).toBeCloseTo(0.1, 2);
  wire.drop();
  await settle();
  await pass(1000);
  await send(70, 1000, line);
  expect([health().status, Math.max(...series('pathRmsUm')) < 150]).toEqual(['live', true]);
  await send(16, 1000, () => noSignal(random));
  expect(health()).toMatchObject({ status: 'stale', cause: expect.stringMatching(/no signal/) });
});

test.each([0.02, 0.05])('an ADAM with a real signal of %d V is read, until it goes', async (amplitudeV) => {
  const { send, series, health } = await instrument({ driver: 'adam-4017' });
  const random = seededRandom(3);
  const skyAt = skyOf(random, () => ({ rmsDeg: 4 }));
  await send(300, 1000, (timeS) => adamLine(skyAt(timeS).phaseDeg, amplitudeV, random));
  expect([health().status, series('pathUm').length > 285]).toEqual(['live', true]);
  const count = series('pathRmsUm').length;
  await send(16, 1000, () => adamLine(0, 0, random, [0.02, -0.03, 0.012, 0.031]));
  expect([health().status, series('pathRmsUm').length]).toEqual(['stale', count]);
});

test('an ADAM that has only offsets from the start is never read', () => {
  for (let seed = 0; seed < 10; seed++) {
    const random = seededRandom(seed);
    const offsetsV = [1, -1, -1, 1].map((sign) => sign * (0.01 + 0.03 * random.uniform()));
    const lines = Array.from({ length: 200 }, () => adamLine(0, 0, random, offsetsV));
    expect(driverFor({ driver: 'adam-4017' }).readings(lines.join(''))).toEqual([]);
  }
});

test.each([
  [1, 1, 30],
  [60, 1, 120],
  [120, 1, 120],
  [2, 30, 120],
])(
  'an rms sent every %d s, and new every %d lines, is held once it has stuck for %d s',
  async (everyS, lines, stuckS) => {
    const { send, sample, health } = await instrument({});
    for (let value = 1; value < 20; value++) await send(lines, 1000 * everyS, 1 + value / 100);
    await send(1, 1000 * everyS, 1.5);
    expect(sample().quality).toBe('fresh');
    await send(stuckS / everyS, 1000 * everyS, 1.5);
    expect([sample().quality, health().cause]).toEqual(['held', expect.stringMatching(/exactly 1.5/)]);
    await send(1, 1000 * everyS, 1.51);
    expect(sample().quality).toBe('fresh');
  },
);

test('an import leaves a frozen rms out, and keeps the rest of its row', async () => {
  const archive = scratchArchive();
  const row = (_, minute) =>
    `${new Date(Date.UTC(2024, 0, 1, 0, minute)).toISOString()},${1 + Math.min(minute, 20) / 10},20\n`;
  const summary = await archive.importText(`time,sigma,rh\n${Array.from({ length: 60 }, row).join('')}`);
  expect(summary.skippedValues).toMatchObject([{ reason: 'the rms is stuck at one value' }]);
  expect([archive.values('sigmaArcsec').length, archive.values('humidityPct').length]).toEqual([35, 60]);
});

test('a capture leaves a frozen rms out', async () => {
  const lines = `1\n2\n3\n4\n5\n6\n${'0.5\n'.repeat(1000)}`;
  const { value: frames } = await decodeCapture([Buffer.from(lines)], { driver: 'text' }, 'phase').next();
  expect(frames.filter(({ verdict }) => verdict === 'reading')).toHaveLength(906);
});

test('lines that queued while the station was paused are not shown as new', async () => {
  const { send, wire, clock, series, sample, health } = await instrument({});
  await send(1, 1000, 2);
  clock.suspend(30_000);
  wire.send('0.5\n0.6\n');
  await settle();
  expect([series('phaseRmsDeg'), sample().quality, health().ageS]).toEqual([[2], 'held', 30]);
  await send(1, 1000, 2.1);
  expect(sample()).toMatchObject({ value: 2.1, quality: 'fresh' });
});

test.each([
  [{}, 1, /raise “Stale after”/],
  [{ staleAfterS: 180 }, 18, /every 10 min: set “Stale after” to 1500 s/],
])(
  'a monitor that reports every 10 minutes, with %j, goes stale %d times in 3 hours',
  async (settings, times, advice) => {
    const { send, pass, health } = await instrument(settings);
    const troubles = [];
    for (let report = 0; report < 18; report++) {
      await send(1, 1000, 1 + report / 100);
      for (let second = 1; second < 600; second++) {
        await pass(1000);
        if (report === 0 && second > 182 && settings.staleAfterS === undefined) expect(health().advice).toMatch(advice);
      }
      if (health().status !== 'live') troubles.push(health().advice);
    }
    expect([troubles.length, troubles.at(-1)]).toEqual([times, expect.stringMatching(advice)]);
  },
);

test('one outage of a fast monitor is not taken for its pace', async () => {
  const { send, sample } = await instrument({});
  await send(20, 1000, 1);
  await send(1, 600_000, 1.1);
  await send(1, 1000, 1.2);
  expect(sample().holdS).toBe(180);
});

test('a Vaisala that is heating its sensor is held, and then waited for, with nothing archived', async () => {
  const { send, series, sample, health } = await instrument({ driver: 'vaisala-ascii' }, 'humidity');
  await send(1, 1000, "N 0 RH= 95.0 %RH T= 4.0 'C");
  await send(1, 1000, "X 100 RH= 40.1 %RH T= 4.0 'C");
  expect(sample('humidityPct')).toMatchObject({ value: 95, quality: 'held' });
  await send(36, 10_000, "X 100 RH= 40.1 %RH T= 4.0 'C");
  expect([health('humidity').status, series('humidityPct')]).toEqual(['waiting', [95]]);
  await send(60, 10_000, "X 100 RH= 40.1 %RH T= 4.0 'C");
  expect(health('humidity')).toMatchObject({ status: 'stale', cause: expect.stringMatching(/heating/) });
});

test('a second sender is reported, and does not take over when the link reopens', async () => {
  const { send, wire, pass, series, health } = await instrument({ driver: 'nmea' }, 'humidity');
  await send(3, 1000, '$IIXDR,H,95,P,ROOF');
  wire.drop();
  await settle();
  await pass(1000);
  await send(8, 1000, '$IIXDR,H,20,P,DOME,C,5,C,TEMP');
  await send(1, 1000, '$IIXDR,H,95,P,ROOF');
  expect(series('humidityPct')).toEqual([95, 95, 95, 95]);
  expect(health('humidity')).toMatchObject({ status: 'live', cause: expect.stringMatching(/“DOME” also sends/) });
});

test('legible lines that give nothing do not bring advice about the baud rate', async () => {
  const { send, health } = await instrument({});
  await send(2, 1000, 'rms=4.70 deg n=60');
  expect(health().advice).toMatch(/choose what to read/);
});
