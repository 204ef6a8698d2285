import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';
import { readMeasurements } from '../../../main/studies/measurement-table';
import { readTimeSeries } from '../../../main/studies/series-file';
import { scratchDir } from '../../support/scratch';

function saved(text) {
  const path = join(scratchDir(), 'data.csv');
  writeFileSync(path, text);
  return path;
}

describe('a time series', () => {
  const read = (text, options = {}) => readTimeSeries(saved(text), options).data;

  test.each([
    ['no heading', '0 1.5\n0.5 2.5\n1 3.5\n'],
    ['any headings', 'x,volts\n0,1.5\n0.5,2.5\n1,3.5\n'],
    ['milliseconds', 'signal,time (ms)\n1.5,0\n2.5,500\n3.5,1000\n'],
    ['a title and decimal commas', '\ufeffMars stare\r\nt;S\r\n0;1,5\r\n\r\n0,5;2,5\r\n1;3,5\r\n'],
    [
      'timestamps with no zone',
      'time,S\n2026-01-01 10:00:00.0,1.5\n2026-01-01 10:00:00.5,2.5\n2026-01-01 10:00:01.0,3.5\n',
    ],
    ['Unix times and a missing value', '1767225600,1.5\n1767225600.2,NaN\n1767225600.5,2.5\n1767225601,3.5\n'],
    ['an Arduino’s millis', 'millis,signal\n0,1.5\n500,2.5\n1000,3.5\n'],
    ['microseconds', 'time (µs),signal\n0,1.5\n500000,2.5\n1000000,3.5\n'],
    ['a clock that passes midnight', 'UT signal\n23:59:59.5 1.5\n00:00:00.0 2.5\n00:00:00.5 3.5\n'],
    ['a clock and no heading', '10:00:00.0,1.5\n10:00:00.5,2.5\n10:00:01.0,3.5\n'],
    ['no times but a rate', 'signal\n1.5\n2.5\n3.5\n', { rateHz: 2 }],
    ['a chosen column', 't,a,b\n0,9,1.5\n0.5,9,2.5\n1,9,3.5\n', { columns: { signal: 'b' } }],
  ])('reads with %s', (_, text, options) => {
    const { kind, timesS, values } = read(text, options);
    expect([kind, [...timesS].map((timeS) => timeS - timesS[0]), [...values]]).toEqual([
      'signal',
      [0, 0.5, 1],
      [1.5, 2.5, 3.5],
    ]);
  });

  test.each([
    ['phase_deg', 'phaseDeg'],
    ['Phase (°)', 'phaseDeg'],
    ['pathUm', 'pathUm'],
  ])('takes %s as %s', (heading, kind) => {
    expect(read(`t,${heading}\n0,1\n1,2\n`).kind).toBe(kind);
  });

  test.each([
    ['signal\n1\n2\n', /sampling rate/],
    ['sample,signal\n1,5\n2,6\n', /sampling rate/],
    ['frame_no,signal\n1,5\n2,6\n', /sampling rate/],
    ['UT,signal\n10.5001,5\n10.5002,6\n', /hours or seconds/],
    ['time (ticks),signal\n1,5\n2,6\n', /is in "ticks"/],
    ['t,a,b\n0,1,2\n1,3,4\n', /could be column 2 \(a\) or column 3 \(b\)/],
    ['time,signal\n46055.11111,1\n46055.11112,2\n', /spreadsheet days/],
    ['t,phase\n0,1\n1,2\n', /degrees or radians/],
    ['t,phaseRmsDeg\n0,1\n1,2\n', /not a signal or raw phase/],
  ])('does not guess at %j', (text, problem) => {
    expect(() => read(text)).toThrow(problem);
  });
});

test.each(['Pointing jitter (arcsec),Phase rms (deg)', 'pointing_rms_arcsec,monitor_rms_deg'])(
  'measurements are found under %s',
  (headings) => {
    const { data } = readMeasurements(saved(`${headings}\n1.4,2\n2.1,3\n`), {}, setupOf(parseSettings({})));
    expect(data[0]).toMatchObject({ sigmaArcsec: 1.4, phaseRmsDeg: 2 });
  },
);

describe('measurements', () => {
  const read = (text, options = {}) => readMeasurements(saved(text), options, setupOf(parseSettings({})));

  test.each([
    ['sigmaArcsec,phaseRmsDeg\n1.4,2\n'],
    ['Phase RMS (deg);Jitter (arcsec)\n2;1,4\n'],
    ['time,sigma_arcsec,phase_rms_deg\n01/02/2026 10:00,1.4,2\n'],
    ['who,sigma,rms\nAnn,1.4,2\nTotal,1.4,2\n'],
    ['seeing,rms (µm)\n1.4,140.485\n'],
    ['2 1.4\n', { columns: { phaseRmsDeg: '1', sigmaArcsec: '2' } }],
  ])('reads %j', (text, options) => {
    expect(read(text, options).data).toMatchObject([{ sigmaArcsec: 1.4, phaseRmsDeg: expect.closeTo(2, 3) }]);
  });

  test('a ratio takes its beam from its row, or from the chosen band', () => {
    const { data } = read('ratio (%),band,rms\n90,0.45 mm,2\n95,1.1,2\n80,,2\n', { band: '0.45mm' });
    expect(data.map(({ signalRatio, beamArcsec }) => [signalRatio, beamArcsec])).toEqual([
      [0.9, 8],
      [0.95, 19],
      [0.8, 8],
    ]);
  });

  test('text where a number belongs is reported by line', () => {
    expect(read('sigma,rms_deg\n1,2\n1,2\ncloud,2\n1,2\n').cautions).toEqual([
      expect.stringMatching(/column 1 \(sigma\) \(line 4\)/),
    ]);
  });

  test.each([
    ['a,b\n1,2\n', /No column is named/],
    ['sigma\n1\n2\n', /phaseRmsDeg column, or times/],
    ['time,sigma\n2026-01-01 10:00,1\n', /no time zone/],
    ['sigma (px),rms\n1,2\n', /cannot be in "px"/],
    ['ratio,rms\n0.9,2\n', /needs its band/],
    ['ratio,band,rms\n0.9,K,2\n', /no band "K"/],
    [`sigma,rms\n${'1,2\n'.repeat(20_001)}`, /limit of 20,000/],
  ])('refuses case %#', (text, problem) => {
    expect(() => read(text)).toThrow(problem);
  });
});
