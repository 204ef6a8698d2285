import { expect, onTestFinished, test } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../app/common/clock';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { sigmaScaleAt } from '../../../app/sky/pointing';
import { siteArchive } from '../../../main/archive/location';
import { ArchiveReader } from '../../../main/archive/reader';
import { Store } from '../../../main/archive/store';
import { pairWithMonitor, readRawPhase, readSky } from '../../../main/studies/archive-data';
import { times } from '../../app/studies/seeds';
import { scratchDir } from '../../support/scratch';

const T0 = Date.UTC(2026, 0, 1);
const ALL = { fromMs: 0, toMs: Date.UTC(2100, 0) };
const setup = setupOf(parseSettings({}));
const reading = (quantity, afterMs, value, holdS = 180) => ({
  reading: { quantity, timeMs: T0 + afterMs, value, holdS },
});

function archiveOf(entries) {
  const location = siteArchive(scratchDir());
  const store = new Store(location);
  store.write(entries);
  store.close();
  const archive = new ArchiveReader(location);
  onTestFinished(() => archive.close());
  return archive;
}

test('a measurement gets the nearest rms that holds then, and nothing from across a gap', () => {
  const archive = archiveOf([
    reading('phaseRmsDeg', 0, 1),
    reading('phaseRmsDeg', MINUTE_MS, 2),
    reading('pathRmsUm', HOUR_MS, 3 * setup.conversion.umPerDegree),
    reading('sigmaArcsec', 2 * HOUR_MS, 1),
  ]);
  const measurements = [0.2, 0.8, 10, 60, 120].map((minute) => ({ timeMs: T0 + minute * MINUTE_MS }));
  const paired = pairWithMonitor([...measurements, { timeMs: T0, phaseRmsDeg: 9 }], archive, setup);
  expect(paired.map((one) => one.phaseRmsDeg ?? one.unpaired)).toEqual([
    1,
    2,
    expect.stringMatching(/no monitor rms/),
    expect.closeTo(3),
    expect.stringMatching(/reported arcsec/),
    9,
  ]);
});

test('airmass scaling that was then on is not fitted into the factor', () => {
  const scaled = setupOf(parseSettings({ target: 'Arp 220', telescope: { airmassScaling: true } }));
  const archive = archiveOf([{ setup: scaled, timeMs: T0 - 1 }, reading('phaseRmsDeg', 0, 2)]);
  expect(sigmaScaleAt(scaled, T0)).toBeGreaterThan(1.1);
  expect(pairWithMonitor([{ timeMs: T0 }], archive, setup)[0].phaseRmsDeg).toBe(2 * sigmaScaleAt(scaled, T0));
});

test('every minute is read once, across chunks and years of nothing, and only inside the span', async () => {
  const hourly = (fromMs, count) =>
    times(count + 1, (hour) => reading('sigmaArcsec', fromMs + hour * HOUR_MS + 3e5, 1, 5400));
  const archive = archiveOf([...hourly(0, 45 * 24), ...hourly(3000 * DAY_MS, 5)]);
  const minutesIn = async (span) => [...(await readSky(archive, span)).sigmaMinutes.values()].flat().length;
  expect(await minutesIn(ALL)).toBe((45 * 24 + 5) * 60 + 2);
  expect(await minutesIn({ fromMs: T0 + 90 * MINUTE_MS, toMs: T0 + 30 * DAY_MS })).toBe(30 * 1440 - 90);
});

test('spans past the limits are refused', async () => {
  const archive = archiveOf(times(1101, (day) => reading('sigmaArcsec', day * DAY_MS, 1)));
  await expect(readSky(archive, ALL)).rejects.toThrow(/1,101 days, over the limit of 1100/);
  expect(() => readRawPhase(archive, ALL)).toThrow(/limit of 7 days/);
});

test('raw phase comes with its times and its kind', () => {
  const archive = archiveOf([reading('pathUm', 0, -5), reading('pathUm', 1000, 6), reading('pathRmsUm', 0, 1)]);
  const series = readRawPhase(archive, { fromMs: T0, toMs: T0 + HOUR_MS });
  expect(series).toEqual({ kind: 'pathUm', timesS: [T0 / 1000, T0 / 1000 + 1], values: [-5, 6] });
});
