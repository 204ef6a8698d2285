import { mean, median, sampleCorrelation } from 'simple-statistics';
import { expect, onTestFinished, test } from 'vitest';
import { DAY_MS, HOUR_MS } from '../../../app/common/clock';
import { usableValues } from '../../../app/quantities/sample';
import { parseSettings } from '../../../app/settings/settings';
import { openSimulator, simulatedHistory } from '../../../main/instruments/simulator';
import { skyAt } from '../../../main/instruments/simulator/sky';
import { fakeClock } from '../../support/fake-clock';
import { pass } from './rig';

const settings = parseSettings({});
const START_MS = Date.parse('2026-03-01T10:00:00Z');
const history = (days) => [...simulatedHistory(settings, { fromMs: START_MS - days * DAY_MS, toMs: START_MS })];

test('gives every quantity once a second through the drivers, joining up with its history', async () => {
  const clock = fakeClock(new Date(START_MS).toISOString());
  const measurements = [];
  const onMeasurement = (measurement) => measurements.push(measurement);
  const simulator = openSimulator({ clock, settings, onMeasurement, onLinkChange() {}, log() {} });
  onTestFinished(() => simulator.close());
  expect(measurements).toEqual([]);
  await pass(clock, 0);
  const last = usableValues(history(1).at(-1).samples);
  expect(usableValues(simulator.samples()).phaseRmsDeg).toBeCloseTo(last.phaseRmsDeg, 0);
  expect(Object.keys(usableValues(simulator.samples())).sort()).toEqual(Object.keys(last).sort());

  await pass(clock, 10_000, 1000);
  expect(measurements).toHaveLength(3 * 11);
  expect(usableValues(simulator.samples())).toEqual(skyAt(clock.nowMs(), settings.site.longitudeDeg, START_MS));
  await simulator.close();
  expect(clock.pendingTimers()).toBe(0);
});

test('at any hour it opens calm, is grossly over the 0.45 mm limit within two minutes, and calms again', () => {
  for (let openedMs = START_MS; openedMs < START_MS + 9 * DAY_MS; openedMs += 0.37 * HOUR_MS) {
    const sigmaAt = (seconds) => skyAt(openedMs + seconds * 1000, -155, openedMs).phaseRmsDeg / 2;
    expect(Math.max(sigmaAt(-300), sigmaAt(0), sigmaAt(20), sigmaAt(600))).toBeLessThan(0.5);
    expect(sigmaAt(90)).toBeGreaterThan(2 * 0.58);
    expect(sigmaAt(90)).toBeLessThan(1.58);
  }
});

test('is calm at night and rough in the afternoon, with patches, and humidity and opacity follow loosely', () => {
  const rows = history(10).map(({ samples }) => ({
    hour: (samples.tau225.timeMs / HOUR_MS - 10) % 24,
    ...usableValues(samples),
  }));
  const sigmas = (from, to) => rows.filter(({ hour }) => hour >= from && hour < to).map((row) => row.phaseRmsDeg / 2);
  expect(median(sigmas(0, 6))).toBeLessThan(0.45);
  expect(median(sigmas(13, 17))).toBeGreaterThan(1);
  expect(mean(sigmas(0, 6).map((sigma) => Number(sigma > 0.8)))).toBeGreaterThan(0.02);
  const column = (name) => rows.map((row) => row[name]);
  for (const name of ['humidityPct', 'tau225']) {
    expect(sampleCorrelation(column('phaseRmsDeg'), column(name))).toBeGreaterThan(0.3);
    expect(Math.min(...column(name))).toBeGreaterThan(0);
  }
  expect(history(1)).toEqual(history(1));
});
