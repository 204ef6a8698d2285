import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { historyPanels } from '../../../app/charts/history-panels';
import { stepAt } from '../../../app/charts/steps';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../app/common/clock';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { siteArchive } from '../../../main/archive/location';
import { ArchiveReader } from '../../../main/archive/reader';
import { Store } from '../../../main/archive/store';
import { readHistory } from '../../../main/history/read-history';
import { scratchDir } from '../../support/scratch';

const START = Date.parse('2026-03-01T00:00Z');
const setup = setupOf(parseSettings({}));
const sigma = (offsetMs, value) => ({
  reading: { timeMs: START + offsetMs, quantity: 'sigmaArcsec', value, holdS: 180 },
});

function archiveOf(entries) {
  const location = siteArchive(scratchDir());
  const store = new Store(location);
  store.write(entries);
  store.close();
  const reader = new ArchiveReader(location);
  onTestFinished(() => reader.close());
  return reader;
}
const historyOf = (reader, lengthMs) => readHistory(reader, { fromMs: START, toMs: START + lengthMs }, setup);

test('a one-minute spike shows in a month, and a gap stays a gap', () => {
  const minutes = Array.from({ length: 30 * 1440 }, (_, minute) => minute).filter((m) => m < 20_000 || m > 22_000);
  const reader = archiveOf(minutes.map((minute) => sigma(minute * MINUTE_MS, minute === 5000 ? 5 : 0.5)));
  const { sigma: series, bands } = historyOf(reader, 30 * DAY_MS);
  expect(series.length).toBeLessThanOrEqual(502);
  expect(series.filter((point) => point?.[3] === 5)).toHaveLength(1);
  expect(Math.min(...bands[1].signal.map((point) => point?.[2] ?? 100))).toBeCloseTo(31.585, 2);
  expect(series.filter((point) => point === null)).toHaveLength(1);
  const [{ steps }] = historyPanels(historyOf(reader, 30 * DAY_MS), [], Infinity)[1].lines;
  expect(stepAt(steps, START + 21_000 * MINUTE_MS, HOUR_MS)).toBeNull();
  expect(stepAt(steps, START + 5000 * MINUTE_MS, 0).max).toBe(5);
});

test('past values use the settings that were then in force', () => {
  const wider = setupOf(parseSettings({ bands: [{ wavelengthMm: 0.45, beamArcsec: 19, nefdJy: 1, fluxJy: 17.246 }] }));
  const changes = [
    { setup, timeMs: START },
    { setup: wider, timeMs: START + 30_000 },
  ];
  const { bands } = historyOf(archiveOf([...changes, sigma(0, 2), sigma(60_000, 2)]), HOUR_MS);
  const means = (series) => series.map((point) => Number(point[1].toFixed(2)));
  expect(bands.map(({ name, signal, critical }) => [name, means(signal), means(critical)])).toEqual([
    ['1.1 mm', [94.21], [1.58]],
    ['0.45 mm', [74.26, 94.21], [0.58, 2]],
  ]);
});

test('alarms are marked where they rose, with target changes and notes', () => {
  const alarm = { kind: 'alarm', title: 'Poor seeing', severity: 'warning', text: '' };
  const events = [
    { ...alarm, transition: 'raised' },
    { ...alarm, transition: 'cleared' },
    { kind: 'note', text: 'Cirrus' },
  ];
  const { marks } = historyOf(archiveOf(events.map((event) => ({ event: { ...event, timeMs: START } }))), HOUR_MS);
  expect(marks.map(({ text }) => text)).toEqual(['Poor seeing (warning)', 'Cirrus']);
});

test('bins of every width agree with the readings, and a repeated time loses none', () => {
  const reading = fc.tuple(
    fc.nat(2 * DAY_MS).map((ms) => ms - (ms % 50_000)),
    fc.integer({ min: 1, max: 300 }),
  );
  const width = fc.constantFrom(5000, MINUTE_MS, 20 * MINUTE_MS, 6 * HOUR_MS, 2 * DAY_MS);
  const property = fc.property(fc.array(reading, { minLength: 1, maxLength: 40 }), width, (readings, widthMs) => {
    const twice = [...readings, readings[0]];
    const reader = archiveOf(twice.map(([offsetMs, value]) => sigma(offsetMs, value)));
    const bins = reader.bins({ fromMs: START, toMs: START + 3 * DAY_MS }, widthMs).sigmaArcsec;
    expect(bins.reduce((sum, { count }) => sum + count, 0)).toBe(twice.length);
    for (const { startMs, sum, min, max } of bins) {
      const inside = twice
        .filter(([ms]) => START + ms >= startMs && START + ms < startMs + widthMs)
        .map(([, value]) => value);
      expect([sum, min, max]).toEqual([inside.reduce((a, b) => a + b), Math.min(...inside), Math.max(...inside)]);
    }
  });
  fc.assert(property, { numRuns: 25 });
});
