import { median, quantile } from 'simple-statistics';
import { describe, expect, test } from 'vitest';
import { bandFigures } from '../../../app/refraction/band';
import { scratchArchive } from '../../support/logs';
import { hasRealData, realData } from '../../support/real-data';

const CFHT = { columns: { humidityPct: '9', temperatureC: '8' }, time: '1-5', zone: 'Pacific/Honolulu' };

describe.skipIf(!hasRealData)('real logs', () => {
  test('BIMA: the seeing of a real phase monitor', async () => {
    const archive = scratchArchive();
    const monitor = { dishM: 15, baselineM: 98.5, frequencyGhz: 12.4, exponent: 0.75, windowFactor: 1.2 };
    const summary = await archive.importPath(realData('logs/bima_phasemon_1998-09_digitised.csv'), {}, { monitor });
    expect(summary).toMatchObject({ rowsTaken: 433, sources: [{ quantity: 'pathRmsUm', heading: 'sky_rms_um' }] });
    const sigmas = archive.values('sigmaArcsec');
    expect(quantile(sigmas, [0.25, 0.5, 0.75])).toEqual([0.815, 1.146, 1.651].map((q) => expect.closeTo(q, 2)));
    for (const [band, signal, dominated] of [
      [{ beamArcsec: 19, nefdJy: 0.1, fluxJy: 2.7 }, 0.9802, 125],
      [{ beamArcsec: 8, nefdJy: 0.7, fluxJy: 25 }, 0.8978, 405],
    ]) {
      const figures = sigmas.map((sigma) => bandFigures(band, sigma, { samplesPerS: 1, goalSnr: 100 }));
      expect(median(figures.map((each) => each.signal))).toBeCloseTo(signal, 4);
      expect(figures.filter((each) => each.dominated)).toHaveLength(dominated);
    }
  });

  test.each([CFHT, { ...CFHT, time: undefined }])('CFHT 2018: no headings, and local time', async (options) => {
    const archive = scratchArchive();
    expect(await archive.importPath(realData('logs/cfht-wx.2018.07.01-04.dat'), options)).toMatchObject({
      rowsTaken: 5760,
    });
    const timeMs = Date.parse('2018-07-01T10:00Z');
    expect(archive.readings().slice(0, 2)).toMatchObject([
      { timeMs, quantity: 'humidityPct', value: 8, holdS: 90, origin: 'imported' },
      { timeMs, quantity: 'temperatureC', value: 3.45, holdS: 90 },
    ]);
  });

  test('CFHT 1992: no humidity, and a message that says so', async () => {
    const archive = scratchArchive();
    await expect(archive.importPath(realData('logs/cfht-wx.1992.07.01-07.dat'), CFHT)).rejects.toThrow(/No humidity/);
    expect(archive.readings()).toEqual([]);
  });

  test('IRAM: a commented header, and 0 for missing', async () => {
    const archive = scratchArchive();
    const summary = await archive.importPath(realData('logs/iram30m_tau225_2014-04.UTC.dat'));
    expect(summary).toMatchObject({ rowsRead: 4680, rowsTaken: 4668, firstMs: Date.parse('2014-03-31T00:00:45Z') });
    expect(Math.min(...archive.values('tau225'))).toBeGreaterThan(0);
  });

  test('TOA5: °F and inHg, and a time zone that must be given', async () => {
    const archive = scratchArchive();
    const path = realData('logs/toa5-ski-cr1000.dat');
    await expect(archive.importPath(path)).rejects.toThrow(/no time zone/);
    expect(await archive.importPath(path, { zone: 'America/Denver' })).toMatchObject({ rowsTaken: 400 });
    const first = archive.readings().slice(0, 3);
    expect(first.map(({ value }) => value.toFixed(2))).toEqual(['88.10', '-11.79', '971.56']);
  });
});
