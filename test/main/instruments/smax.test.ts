import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseSettings } from '../../../app/settings/settings';
import { systemClock } from '../../../main/common/system-clock';
import { smaxLink } from '../../../main/instruments/links/redis';
import { startRedis } from '../../support/servers';
import { startStation } from '../../support/station';
import { driverFor } from './drivers/samples';
import { rig, until } from './rig';

const phaseOn = (port, key = 'site:phase:RMS') => ({ driver: 'smax', port, keys: { phaseRmsDeg: key } });

test('an old value is never live, and each write counts once, at its own time, even across a restart', async () => {
  const redis = await startRedis();
  redis.write({ 'site:phase:RMS': '9 1.5 9' }, 86_400);
  const settings = { instruments: { phase: phaseOn(redis.url, 'site:phase:RMS[1]') } };
  const first = startStation({ settings, clock: systemClock });
  let { station } = first;
  const health = () => station.state().instruments.phase;
  await until(() => health().status === 'stale');
  expect(health().ageS).toBeGreaterThan(86_399);
  const writtenMs = redis.write({ 'site:phase:RMS': '9 2.5 9' }, 60);
  await until(() => health().status === 'live');
  await station.close();
  ({ station } = startStation({ dataDir: first.dataDir, clock: systemClock }));
  await until(() => health().status === 'live');
  const readings = [...station.archive().readings({ fromMs: 0, toMs: Date.now() }, ['phaseRmsDeg'])];
  expect(readings.map(({ value, timeMs }) => [value, Math.abs(timeMs - writtenMs) < 2000])).toEqual([[2.5, true]]);
});

test('each kind of wrong key is named', async () => {
  const redis = await startRedis();
  redis.write({ 'site:phase:ARRAY': '1 2', 'site:phase:WORD': 'calm' });
  redis.write({ 'site:phase:AHEAD': '1' }, -3600);
  redis.run('SET plain 1\nHSET site:phase BARE 1');
  const causes = {
    'site:phase:NONE': 'not on the server',
    'site:phase:ARRAY': 'is an array',
    'site:phase:ARRAY[2]': 'has only 2 values',
    'site:phase:WORD': 'not a number',
    'site:phase:AHEAD': 'ahead of the server',
    'site:phase:BARE': 'no time stamp',
    'plain:RMS': 'not in an SMA-X table',
  };
  await Promise.all(
    Object.entries(causes).map(async ([key, cause]) => {
      const { health, measurements } = rig({ phase: phaseOn(redis.url, key) });
      await until(() => health().cause?.includes(cause));
      expect(measurements).toEqual([]);
    }),
  );
});

const SERVER_TIME_S = 1_772_344_800;

/** One poll of a server that gives these time stamps in turn, as seconds after its own time. */
async function framesFrom(stamps) {
  const keys = { phaseRmsDeg: 'site:phase:RMS', tau225: 'site:wvm:TAU' };
  const link = smaxLink(
    async (command, hash, name) => {
      if (command === 'TIME') return [`${SERVER_TIME_S}`, '0'];
      if (hash === '<timestamps>') return `${SERVER_TIME_S + (name === keys.phaseRmsDeg ? stamps.shift() : 0)}`;
      return hash === '<types>' ? 'float' : '1.5';
    },
    () => {},
  );
  const { poll, sent, frames } = driverFor({ driver: 'smax', keys });
  poll();
  await link.write(sent[0]);
  return frames(await link.read());
}

test('a value that was written between the two reads of its time stamp is left for the next poll', async () => {
  const valuesFrom = async (stamps) => (await framesFrom(stamps)).map(({ values }) => values);
  expect(await valuesFrom([-60, -60])).toEqual([{ phaseRmsDeg: 1.5 }, { tau225: 1.5 }]);
  expect(await valuesFrom([-60, 0])).toEqual([{ tau225: 1.5 }]);
});

test.each([
  [2, { verdict: 'reading', ageS: 0 }],
  [3, { verdict: 'empty', voided: ['phaseRmsDeg'] }],
])('a time stamp that is %d s ahead of the server gives %j', async (aheadS, frame) => {
  expect((await framesFrom([aheadS, aheadS]))[0]).toMatchObject(frame);
});

test('a password is used, and is written nowhere but in the settings', async () => {
  const redis = await startRedis('right@word');
  redis.write({ 'site:phase:RMS': '1.5' });
  const { station, call, dataDir } = startStation({
    settings: { instruments: { phase: phaseOn(redis.url) } },
    clock: systemClock,
  });
  const states = [];
  station.onState((state) => states.push(state));
  const health = () => station.state().instruments.phase;
  const use = (word) =>
    call('saveInstrument', { role: 'phase', instrument: phaseOn(redis.url.replace('//', `//:${word}@`)) });
  await until(() => health().cause?.includes('wants a password'));
  await use('wrong@word');
  await until(() => health().cause?.includes('refused the password'));
  await use('right@word');
  await until(() => health().status === 'live');
  const shared = await call('sharedSession');
  await station.close();
  const files = readdirSync(dataDir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.startsWith('settings.'))
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1'));
  const written = JSON.stringify([files, states, shared]);
  expect([written.includes('redis://:***@'), /(right|wrong)@word/.test(written)]).toEqual([true, false]);
});

test.each([
  [{ phase: phaseOn('tcp://host:1') }, 'smax needs redis://'],
  [{ phase: phaseOn('redis://host', 'RMS') }, 'expected TABLE:FIELD'],
  [{ phase: { driver: 'text', port: 'file://a.log' } }, 'three slashes'],
  [{ telescope: phaseOn('redis://host') }, 'must give target'],
  [{ telescope: { driver: 'smax', port: 'redis://host', keys: { target: 'a:b', raDeg: 'a:c' } } }, 'give both'],
])('%j is refused', (instruments, words) => expect(() => parseSettings({ instruments })).toThrow(words));
