import { expect, test } from 'vitest';
import { HOUR_MS } from '../../../app/common/clock';
import { seededRandom } from '../../../app/common/random';
import { usableValues } from '../../../app/quantities/sample';
import { fakeClock } from '../../support/fake-clock';
import { memoryLinks, pass, rig } from './rig';

async function monitor(settings, more = {}) {
  const [clock, links] = [fakeClock(), memoryLinks()];
  const station = rig(
    { phase: { driver: 'text', port: 'p', ...settings } },
    { clock, openLink: links.openLink, ...more },
  );
  await pass(clock, 200);
  const send = async (count, everyMs, value) => {
    for (let index = 0; index < count; index++) {
      clock.advance(everyMs);
      await links.write('p', `${value(index)}\n`);
    }
  };
  return { ...station, clock, send, write: (text) => links.write('p', text) };
}

test('waiting, live, stale and frozen are distinct, and only a live value is current', async () => {
  const { acquisition, health, send, series } = await monitor({});
  const expectStatus = (status, cause) => {
    expect(health()).toMatchObject({ status, cause: expect.stringMatching(cause), advice: expect.any(String) });
    expect(usableValues(acquisition.samples())).toEqual({});
  };
  expectStatus('waiting', /No reading yet/);
  await send(1, 1000, () => 2);
  expect(health()).toMatchObject({ status: 'live', ageS: 0, cause: null });

  await send(3, 60_000, () => 0);
  expect(usableValues(acquisition.samples())).toEqual({ phaseRmsDeg: 2 });
  await send(1, 1000, () => -1);
  expectStatus('stale', /gives no phase rms.*cannot be -1/);

  await send(20, 60_000, () => 1.5);
  expectStatus('frozen', /exactly 1.5 for 19 min/);
  expect(series('phaseRmsDeg')).toHaveLength(1 + 15);
  await send(1, 60_000, () => 1.6);
  expect(usableValues(acquisition.samples())).toEqual({ phaseRmsDeg: 1.6 });
});

test('a stepped clock changes no status and loses no reading; a suspend leaves the value stale', async () => {
  const { clock, health, send, measurements } = await monitor({});
  for (const stepMs of [HOUR_MS, -2 * HOUR_MS]) {
    await send(1, 1000, () => 2);
    clock.stepWall(stepMs);
    expect(health()).toMatchObject({ status: 'live', ageS: 0 });
  }
  await send(1, 1000, () => 2);
  expect(measurements).toHaveLength(3);
  clock.suspend(HOUR_MS);
  expect(health()).toMatchObject({ status: 'stale', ageS: 3600 });
});

test('the flood message goes once the flood has', async () => {
  const { health, send } = await monitor({});
  await send(1, 1000, () => '2.5\n'.repeat(3000));
  expect(health()).toMatchObject({ status: 'live', cause: expect.stringMatching(/flooding/) });
  await send(6, 1000, () => 2.6);
  expect(health()).toMatchObject({ status: 'live', cause: null });
});

test('raw phase is passed on as measured, and its rms once a second when there is enough of it', async () => {
  const { acquisition, health, send, series, clock } = await monitor({ quantity: 'phaseDeg' });
  const random = seededRandom(3);
  const phase = () => (((179 + 2 * random.normal() + 180) % 360) - 180).toFixed(3);
  await send(600, 100, phase);
  expect(health()).toMatchObject({ status: 'waiting', cause: expect.stringMatching(/needs 6\d s more/) });
  await send(900, 100, phase);
  expect(health().status).toBe('live');
  expect(usableValues(acquisition.samples()).phaseRmsDeg).toBeCloseTo(2, 0);
  expect(series('phaseDeg')).toHaveLength(1500);
  expect(series('phaseRmsDeg').length).toBeOneOf([30, 31, 32, 33, 34]);

  clock.advance(8000);
  await send(1, 100, phase);
  expect(health().status).not.toBe('live');
  expect(usableValues(acquisition.samples()).phaseRmsDeg).toBeUndefined();
});

test('raw path below the noise floor is no value, never a perfect sky', async () => {
  const { acquisition, health, send } = await monitor({ quantity: 'pathUm' }, { monitor: { noiseFloorUm: 20 } });
  await send(130, 1000, (index) => (index % 2 ? 10 : -10));
  expect(health()).toMatchObject({ status: 'stale', cause: expect.stringMatching(/noise floor/) });
  await send(60, 1000, (index) => (index % 2 ? 25 : -25));
  expect(usableValues(acquisition.samples()).pathRmsUm).toBeCloseTo(15, 0);
});

test('raw samples that are always too far apart end up stale, not waiting for ever', async () => {
  const { health, send } = await monitor({ quantity: 'phaseDeg' });
  await send(10, 10_000, (index) => index);
  expect(health().status).toBe('waiting');
  await send(20, 10_000, (index) => index);
  expect(health()).toMatchObject({ status: 'stale', cause: expect.stringMatching(/too far apart/) });
});

test('a number that was broken off is not joined to the next line', async () => {
  const { send, write, series } = await monitor({});
  await write('2');
  await send(2, 60_000, () => 1.5);
  await write('1.');
  await send(1, 500, () => 75);
  expect(series('phaseRmsDeg')).toEqual([1.5, 1.75]);
});

const mda = (humidity) => `$WIMDA,,I,,B,2.0,C,,C,${humidity},,,C,,T,,M,,N,,M`;

async function humidityAfter(driver, lines) {
  const [clock, links] = [fakeClock(), memoryLinks()];
  const { acquisition } = rig({ humidity: { driver, port: 'p' } }, { clock, openLink: links.openLink });
  await pass(clock, 200);
  const seen = [];
  for (const line of lines) {
    clock.advance(1000);
    await links.write('p', `${line}\r\n`);
    seen.push(usableValues(acquisition.samples()).humidityPct ?? acquisition.health().humidity.cause);
  }
  return seen;
}

test.each([
  ['vaisala-wxt', '0R2,Ta=2.0C,Ua=96.0P', '0R2,Ta=2.0C,Ua=0.0#'],
  ['vaisala-ascii', "RH= 96.0 %RH T= 2.0 'C", "RH=***.* %RH T= 2.0 'C"],
  ['nmea', mda('96.0'), mda('')],
])('%s: a void humidity is missing at once, until the next good one', async (driver, good, voided) => {
  const missing = expect.stringMatching(/gives no humidity.*marked as missing/);
  expect((await humidityAfter(driver, [good, good, voided, good])).slice(1)).toEqual([96, missing, 96]);
});

test('an empty NMEA field does not void the humidity that another sentence gives', async () => {
  expect(await humidityAfter('nmea', ['$WIXDR,H,40.0,P,0', mda(''), mda('')])).toEqual([40, 40, 40]);
});
