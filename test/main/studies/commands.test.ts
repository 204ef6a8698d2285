import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exampleStare } from '../../../app/studies/examples';
import { startStation } from '../../support/station';

const ALL = { fromMs: 0, toMs: Date.UTC(2100, 0) };
const records = (station) =>
  station
    .archive()
    .events(ALL, ['settings'])
    .map(({ text }) => text);

async function uploaded(call, name, text) {
  const { id } = await call('beginUpload', { name, sizeBytes: text.length });
  await call('appendUpload', { id, offsetBytes: 0, base64: btoa(text) });
  return { from: 'file', uploadId: id };
}

test('typed measurements survive a restart, and adopting their factor is saved and recorded', async () => {
  const first = startStation();
  for (let count = 1; count <= 7; count++) {
    const measurement = { timeMs: first.clock.nowMs() - count * 60_000, sigmaArcsec: 0.7 * count, phaseRmsDeg: count };
    await first.call('addMeasurement', { measurement });
  }
  await first.call('removeMeasurement', { id: (await first.call('listMeasurements'))[0].id });
  await first.station.close();

  const { station, call, settingsFile } = startStation({ dataDir: first.dataDir });
  const { id, sampleCount } = await call('studyFactor', { from: 'entered' });
  expect(sampleCount).toBe(6);
  await call('adoptStudy', { id });
  expect(JSON.parse(readFileSync(settingsFile, 'utf8')).monitor.arcsecPerDegree).toBe(0.7);
  expect(records(station)).toEqual([
    expect.stringMatching(/^Adopted 0.7″ per degree in place of 0.5, from typed.*95 %.*6 measurements/),
  ]);
});

test('adopting b moves the critical seeing, with the flux limit', async () => {
  const { station, call } = startStation();
  const { timesS, values } = exampleStare();
  const text = timesS
    .slice(0, 12_000)
    .map((timeS, index) => `${timeS.toFixed(1)},${values[index].toFixed(4)}\n`)
    .join('');
  const before = station.state().bands[0].criticalSigmaArcsec;
  const { id, b } = await call('studyAllan', await uploaded(call, 'mars.csv', text));
  await call('adoptStudy', { id });
  expect(station.settings().telescope.samplesPerS).toBeCloseTo(b, 2);
  expect(station.state().bands[0].criticalSigmaArcsec / before).toBeCloseTo(b ** 0.25, 1);
  expect(records(station)[0]).toMatch(/from mars.csv/);
});

test('nothing simulated can be adopted, not even from an exported file', async () => {
  const { station, call } = startStation();
  const exported = `sigma,rms,origin\n${[1, 2, 3, 4, 5, 6].map((n) => `${n},${n},SIMULATED\n`).join('')}`;
  const results = await Promise.all([
    call('studyFactor', { from: 'example' }),
    call('studyAllan', { from: 'example' }),
    call('studyFactor', await uploaded(call, 'example.csv', exported)),
  ]);
  for (const { id } of results) await expect(call('adoptStudy', { id })).rejects.toThrow(/simulated data/);
  expect(records(station)).toEqual([]);
});

test('a typed measurement is not paired with the simulator’s sky', async () => {
  const { station, call, clock } = startStation();
  clock.advance(5000);
  await call('addMeasurement', { measurement: { timeMs: clock.nowMs(), sigmaArcsec: 1 } });
  expect(station.state().simulated).toBe(true);
  expect((await call('studyFactor', { from: 'entered' })).points[0].skipped).toMatch(/no monitor rms/);
});

test('what a file leaves open comes back as a question, and an answer settles it', async () => {
  const { call } = startStation();
  const file = await uploaded(call, 'bare.txt', '1 2\n2 4\n');
  expect(await call('studyFactor', file)).toMatchObject({ question: { topic: 'columns' } });
  const options = { columns: { sigmaArcsec: '1', phaseRmsDeg: '2' } };
  expect(await call('studyFactor', { ...file, options })).toMatchObject({ sampleCount: 2 });
});

test('a repeat or a future time is refused, and a damaged list is left as it is', async () => {
  const { call, clock, dataDir } = startStation();
  const add = (timeMs) => call('addMeasurement', { measurement: { timeMs, sigmaArcsec: 1 } });
  await add(clock.nowMs());
  await expect(add(clock.nowMs())).rejects.toThrow(/already in the list/);
  await expect(add(clock.nowMs() + 3_600_000)).rejects.toThrow(/future/);
  const path = join(dataDir, 'measurements.json');
  writeFileSync(path, '{"version": 1, "measu');
  await expect(add(0)).rejects.toThrow(/measurements.json.*left as it is/);
  expect(readFileSync(path, 'utf8')).toBe('{"version": 1, "measu');
});

test('cancelling fails the running study and those that wait, but not the next', async () => {
  const { call } = startStation();
  const studies = Promise.allSettled([1, 2].map(() => call('studyCorrelation', { from: 'example' })));
  await new Promise(setImmediate);
  await call('cancelStudies');
  expect((await studies).map(({ reason }) => reason?.message)).toEqual(['Cancelled', 'Cancelled']);
  expect((await call('studyFactor', { from: 'example' })).sampleCount).toBeGreaterThan(5);
});
