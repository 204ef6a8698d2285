import { expect, test } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../../app/common/clock';
import { summaryOf } from '../../../app/night/statistics/summary';
import { rebuildBins } from '../../../main/archive/bins';
import { openForWriting } from '../../../main/archive/database';
import { liveFile } from '../../../main/archive/location';
import { readSky } from '../../../main/night-log/read-sky';
import { archiveWith, at, series, setupWith } from './fixtures';

function summarise(reader, fromMs, toMs) {
  const sky = readSky(reader, { fromMs, toMs }, setupWith(), at('00:00', '2030-01-01'));
  return summaryOf(sky);
}

const band = (fluxJy) => ({ bands: [{ wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 1, fluxJy }] });

test('each moment is judged by the flux then in force, even within one reading', () => {
  const { reader } = archiveWith([
    { setup: setupWith(band(5)), timeMs: at('05:00') },
    { setup: setupWith(band(1)), timeMs: at('07:03:20') },
    { setup: setupWith(band(null)), timeMs: at('07:30') },
    { setup: setupWith(band(500)), timeMs: at('20:00') },
    ...series('sigmaArcsec', at('06:00'), at('08:00'), 600, 2),
  ]);
  const [summary] = summarise(reader, at('06:00'), at('08:00')).bands;
  expect(summary).toMatchObject({ judgedS: 5400, dominatedS: 3800 });
  expect(summary.dominatedIntervals).toEqual([{ fromMs: at('06:00'), toMs: at('07:03:20') }]);
  expect(summary.medianSignal).toBeCloseTo(0.74263, 5);
});

test('seconds between two readings of a slow log have a value, and seconds in a gap have none', () => {
  const { reader } = archiveWith([
    ...series('sigmaArcsec', at('00:00'), at('06:00'), 3600, (timeMs) => 1 + (timeMs - at('00:00')) / HOUR_MS),
    ...series('sigmaArcsec', at('20:00'), at('22:00'), 3600, 9),
  ]);
  expect(summarise(reader, at('02:40:00'), at('02:40:05')).sigmaArcsec).toMatchObject({ median: 3, coverage: 1 });
  const blind = summarise(reader, at('06:30:00'), at('06:30:05'));
  expect(blind.sigmaArcsec).toMatchObject({ median: null, coverage: 0 });
  expect(blind.bands[0]).toMatchObject({ medianSignal: null, dominatedS: null });
});

test('seeing is scaled by airmass only while that was on', () => {
  // From the pole, a source at declination 30° stays at two airmasses. Precession barely changes that at 18 h.
  const site = { site: { latitudeDeg: 90 }, targets: [{ name: 'x', raDeg: 270, decDeg: 30 }], target: 'x' };
  const { reader } = archiveWith([
    { setup: setupWith(site), timeMs: at('05:00') },
    { setup: setupWith({ ...site, telescope: { airmassScaling: true } }), timeMs: at('07:00') },
    ...series('sigmaArcsec', at('06:00'), at('08:00'), 60, 1),
  ]);
  const { min, max } = summarise(reader, at('06:00'), at('08:00')).sigmaArcsec;
  expect(min).toBe(1);
  expect(max).toBeCloseTo(Math.SQRT2, 3);
});

test('a long span comes from bins, says so, and keeps its extremes and gaps but nothing from outside', () => {
  const { reader, location } = archiveWith([]);
  const startMs = at('00:00');
  const db = openForWriting(liveFile(location), 1000);
  db.exec(`WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 40 * 8640)
    INSERT INTO readings SELECT ${startMs} + i * 10000, 1, CASE i WHEN 1 THEN 50 WHEN 99999 THEN 7 ELSE 1 END, 30, NULL, NULL
    FROM n WHERE i / 8640 <> 20`);
  rebuildBins(db, { fromMs: startMs, toMs: startMs + 41 * DAY_MS });
  db.close();
  const summary = summarise(reader, startMs + MINUTE_MS, startMs + 40 * DAY_MS - MINUTE_MS);
  expect(summary).toMatchObject({ binWidthS: 600, sigmaArcsec: { median: 1, max: 7 } });
  expect(summary.bands[0]).toMatchObject({ dominatedS: 0, everDominated: true });
  expect(summary.sigmaArcsec.gaps).toEqual([{ fromMs: startMs + 20 * DAY_MS, toMs: startMs + 21 * DAY_MS }]);
  expect(summarise(reader, startMs, startMs + DAY_MS)).toMatchObject({ binWidthS: null, sigmaArcsec: { max: 50 } });
});
