import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { htmlPage } from '../../../app/night/layout/html';
import { fullText } from '../../../app/night/layout/text';
import { reportJson, reportModel } from '../../../app/night/report';
import { summaryOf } from '../../../app/night/statistics/summary';
import { samplesOf } from '../../../app/quantities/sample';
import { fitsText } from '../../../app/scan/fits';
import { evaluateSky } from '../../../app/sky/evaluate-sky';
import { readReport } from '../../../main/night-log/read-record';
import { readSky } from '../../../main/night-log/read-sky';
import { readList } from '../../../main/scan/read-list';
import { readScan, readScanQuickly } from '../../../main/scan/read-scan';
import { cli } from '../../support/cli';
import { needsPrograms } from '../../support/needs';
import { logFile } from '../../support/logs';
import { importSeeing } from '../../support/reports';
import { scratchDir } from '../../support/scratch';
import { archiveWith, at, series, setupWith } from '../night-log/fixtures';

const LATER = at('20:00');
const between = (from, to) => ({ fromMs: at(from), toMs: at(to) });
const SPAN = between('09:00', '09:20');

/** One band with an 8″ beam, on a faint source. */
function setupOn(target = {}, band = {}, more = {}) {
  return {
    ...setupWith(),
    examples: undefined,
    airmassScaling: false,
    target: { name: 'CRL 618', raDeg: null, decDeg: null, ...target },
    bands: [{ name: 'B', wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 1, fluxJy: 0.1, ...band }],
    ...more,
  };
}

const seeing = (value, from = '08:50', to = '09:30', stepS = 10) =>
  series('sigmaArcsec', at(from), at(to), stepS, value);
const archiveOf = (entries, setup = setupOn()) => archiveWith([{ setup, timeMs: at('05:00') }, ...entries]);
const scanOf = (entries, setup?, nowMs = LATER) => readScan(archiveOf(entries, setup).reader, SPAN, setupOn(), nowMs);
const signalAt = (sigmaArcsec) => 1 / (1 + 8 * Math.LN2 * (sigmaArcsec / 8) ** 2);
const spike = (value) => (timeMs) => (timeMs === at('09:10') ? value : 0.3);
const NEVER_UP = { raDeg: 10, decDeg: -85 };

test.each([
  ['a calm sky', 'good', null, seeing(0.3)],
  ['some loss', 'marginal', 'mean signal', seeing(1.5)],
  ['much loss', 'poor', 'mean signal', seeing(3)],
  ['one deep dip', 'marginal', 'fell to', seeing(spike(4))],
  ['a bright source', 'poor', 'refraction dominated', seeing(0.5), setupOn({}, { fluxJy: 1000 })],
  ['no data', 'unknown', 'no seeing', []],
  ['a short gap', 'marginal', 'only 75 %', seeing(0.3, '08:50', '09:15')],
  ['a long gap', 'unknown', 'only 25 %', seeing(0.3, '08:50', '09:05')],
  ['no flux', 'unknown', 'no flux', seeing(0.3), setupOn({}, { fluxJy: null })],
  ['a target that has set', 'unknown', 'horizon', seeing(0.3), setupOn(NEVER_UP)],
  ['the same, with scaling', 'unknown', 'horizon', seeing(0.3), setupOn(NEVER_UP, {}, { airmassScaling: true })],
  [
    'a closed band',
    'poor',
    'closed',
    [...seeing(0.3), ...series('tau225', at('08:55'), at('09:30'), 600, 0.4)],
    setupOn({}, { nefdModel: 'scuba2-450' }),
  ],
])('%s is graded %s', (_name, grade, reason, entries, setup?) => {
  const scan = scanOf(entries, setup);
  expect([scan.grade, scan.bands[0].reason]).toEqual([grade, reason && expect.stringContaining(reason)]);
});

test('the figures follow the formula, and agree with a report', () => {
  const { reader } = archiveOf(
    [...seeing(1, '08:50', '09:05'), ...seeing(2, '09:10:03', '09:30')],
    setupOn({}, { fluxJy: 10 }),
  );
  const [band] = readScan(reader, SPAN, setupOn(), LATER).bands;
  const [reported] = summaryOf(readSky(reader, SPAN, setupOn(), LATER)).bands;
  expect(band.meanSignal).toBeCloseTo((300 * signalAt(1) + 597 * signalAt(2)) / 897, 9);
  expect([band.worstSignal, band.judgedShare, band.dominatedShare]).toEqual([
    reported.worstSignal,
    reported.judgedShare,
    reported.dominatedS / reported.judgedS,
  ]);
});

test('a card holds what was live, and is blank for what was stale, flagged or still to come', () => {
  const entries = [
    ...seeing((timeMs) => (timeMs <= SPAN.fromMs ? 0.5 : 0.7), '08:50:03'),
    ...series('humidityPct', at('08:00'), at('09:10'), 60, 20),
    ...series('temperatureC', at('08:00'), at('09:30'), 60, -2),
    ...series('tau225', at('07:00'), at('08:00'), 600, 0.06),
  ];
  expect(scanOf(entries).cards).toMatchObject({
    ...{
      OBJECT: 'CRL 618',
      'DATE-OBS': '2026-03-01T09:00:00',
      SEEDATST: '2026-03-01T08:59:53',
      SEEINGST: 0.5,
      SEEINGEN: 0.7,
    },
    ...{ HUMSTART: 20, HUMEND: null, ATEND: -2, BPSTART: null, TAU225ST: null, TAUDATST: null, ELSTART: null },
  });
  const flag = { id: 'a', ...between('09:15', '09:25'), reason: 'Ice', roles: ['phase'] };
  const flagged = scanOf([...entries, { event: { kind: 'flag', text: '', flag, timeMs: LATER } }]);
  expect(flagged).toMatchObject({ coverage: 0.75, cards: { SEEINGST: 0.5, SEEINGEN: null, ATEND: -2 } });
  expect(scanOf(entries, undefined, at('09:15'))).toMatchObject({ grade: 'marginal', cards: { SEEINGEN: null } });
});

test('stored means keep exact ends, and cannot hide refraction behind a good grade', () => {
  const span = between('09:00:20', '09:10:40');
  const outside = (timeMs) => (timeMs < span.fromMs || timeMs >= span.toMs ? 9 : 0.3 + (timeMs % 7000) / 1e5);
  const { reader } = archiveOf(seeing(outside, '08:59', '09:12', 1));
  const [exact, quick] = [readScan, readScanQuickly].map((read) => read(reader, span, setupOn(), LATER));
  expect(quick).toMatchObject({ binWidthS: 60, coverage: 1, cards: exact.cards, grade: 'good' });
  expect(quick.bands[0].worstSignal).toBe(exact.bands[0].worstSignal);
  expect(quick.bands[0].meanSignal).toBeCloseTo(exact.bands[0].meanSignal, 3);

  const bright = setupOn({}, { fluxJy: 100 });
  const critical = evaluateSky(samplesOf({}, 0, 'measured'), bright, 0).bands[0].criticalSigmaArcsec;
  const spells = archiveOf(
    seeing((timeMs) => critical * (timeMs % 5000 ? 0.2 : 1.1), '08:59', '09:12', 1),
    bright,
  );
  expect(readScanQuickly(spells.reader, span, bright, LATER).bands[0]).toMatchObject({
    grade: 'marginal',
    dominatedShare: 0.2,
  });
});

test.each([`Barnard's "Étoile" α`, `${'x'.repeat(67)}'s`, '天\n体', null])(
  'fitsverify accepts the cards for %j',
  (name) => {
    needsPrograms('fitsverify');
    const setup = name === null ? setupOn({}, {}, { target: null }) : setupOn({ name, raDeg: 150, decDeg: 20 });
    const cards = fitsText(scanOf(seeing(1), setup))
      .split('\n')
      .slice(0, -1);
    expect(cards.filter((card) => !/^[ -~]{80}$/.test(card))).toEqual([]);
    const first = [
      ['SIMPLE', 'T'],
      ['BITPIX', '8'],
      ['NAXIS', '0'],
    ].map(([key, value]) => `${key.padEnd(8)}= ${value.padStart(20)}`);
    const header = [...first, ...cards, 'END'].map((card) => card.padEnd(80)).join('');
    const { stdout } = spawnSync(
      'fitsverify',
      [logFile(header.padEnd(2880 * Math.ceil(header.length / 2880)), 'a.fits')],
      { encoding: 'utf8' },
    );
    const blanks = cards.filter((card) => /^.{8}= +\//.test(card));
    expect(stdout).toContain(`found ${blanks.length} warning(s) and 0 error(s)`);
    if (name?.startsWith('B')) expect(cards[0]).toContain(`'Barnard''s "Etoile"`);
  },
);

describe('a list', () => {
  const spansOf = (text, options = {}) => readList(logFile(text), options).observations.map(({ span }) => span);

  test.each([
    ['DATE-OBS,DATE-END\n2026-03-01T09:00:00,2026-03-01T09:20:00\n'],
    ['DATE-OBS,TIME-OBS,EXPTIME\n2026-03-01,09:00:00,1200\n'],
    ['Observing run\n\nSource;Start time (UTC);Duration (min)\nMars;1 Mar 2026 09:00;20,0\n'],
    ['Date\tStart\tEnd\n28/02/2026\t23:00\t23:20\n', { zone: 'Pacific/Honolulu' }],
    ['a,b\n2026-03-01T11:00+02:00,00:20:00\n', { start: 'a', duration: '2' }],
  ])('is read from %j', (text, options?) => expect(spansOf(text, options)).toEqual([SPAN]));

  test('passes midnight under one date', () => {
    expect(spansOf('Date,UT start,UT end\n2026-03-01,23:50,00:10\n')).toEqual([
      { fromMs: at('23:50'), toMs: at('00:10', '2026-03-02') },
    ]);
  });

  test.each([
    ['start,end\n2026-03-01 09:00,2026-03-01 09:20\n', '--zone'],
    ['start,duration\n2026-03-01T09:00Z,20\n', 'no unit'],
    ['start,name\n2026-03-01T09:00Z,a\n', '--end'],
  ])('asks rather than guess at %j', (text, cause) => expect(() => spansOf(text)).toThrow(cause));

  test('comes back whole, safe for a spreadsheet, and says why a row has no grade', () => {
    const { location } = archiveOf(seeing(0.3));
    const times = '2026-03-01T09:00Z,2026-03-01T09:20Z';
    const rows = [
      'first,crl618,later,',
      `=1+1,crl618,${times}`,
      `#3,CRL 618,${times}`,
      `d,Mars,${times}`,
      'e,,2026-03-01T09:20Z,2026-03-01T09:00Z',
      'f,,2026-03-01,2026-03-02',
      'g,,2126-03-01T09:00Z,2126-03-01T09:20Z',
    ];
    const { stdout, stderr } = cli(
      'scan',
      '--data',
      location.dir,
      '--list',
      logFile(`note,Source,Start,End\n${rows.join('\n')}\n`),
    );
    const [head, ...lines] = stdout.trimEnd().split('\n');
    expect(head).toMatch(/^note,Source,Start,End,grade,coverage,.*B mean_signal.*SEEINGST.*,scan_note$/);
    const grades = ['unknown', 'good', 'good', 'unknown', 'unknown', 'unknown', 'unknown'];
    expect(lines.map((line) => line.split(',').slice(0, 5).join())).toEqual(
      rows.map((row, index) => `${row.replace('=', "'=")},${grades[index]}`),
    );
    const causes = [
      'no readable time',
      'measured',
      'measured',
      'graded for Mars',
      'later than',
      'no time of day',
      'not begun',
    ];
    expect(lines).toEqual(causes.map((cause) => expect.stringContaining(cause)));
    expect(stderr).toMatch(/Good: [^]*4 rows could not be graded/);
  });

  test('keeps its order and its grades when it is long enough to be shared among threads', () => {
    const { location } = archiveOf(seeing(0.3));
    const gradeOf = (index) => (index % 7 === 0 ? 'unknown' : 'good');
    const rows = Array.from({ length: 1001 }, (_, index) => {
      const day = gradeOf(index) === 'good' ? '2026-03-01' : '2026-02-01';
      return `${index},${day}T09:05:00Z,${day}T09:05:30Z`;
    });
    const { stdout } = cli('scan', '--data', location.dir, '--list', logFile(`n,Start,End\n${rows.join('\n')}\n`));
    const lines = stdout.trimEnd().split('\n').slice(1);
    expect(lines.map((line) => line.split(',').slice(0, 4).join())).toEqual(
      rows.map((row, index) => `${row},${gradeOf(index)}`),
    );
  });
});

test('the command marks imported data', async () => {
  const dataDir = scratchDir();
  await importSeeing(
    dataDir,
    seeing(0.4, '08:50', '09:30', 60).map(({ reading }) => [reading.timeMs, 0.4 + (reading.timeMs % 120_000) / 6e5]),
  );
  const flags = ['scan', '--data', dataDir, '--from', '2026-03-01T09:00', '--to', '2026-03-01T09:20'];
  expect(JSON.parse(cli(...flags).stdout)).toMatchObject({
    origins: ['imported'],
    coverage: 1,
    cards: { SEEINGST: 0.4 },
  });
  expect(cli(...flags, '--format', 'fits').stdout).toContain('imported logs');
});

describe('the night report', () => {
  const reportOf = (entries, setup?) => readReport(archiveOf(entries, setup).reader, '2026-03-01', setupOn(), LATER);

  test('grades each target over all of its visits, as a scan does', () => {
    const slews = [
      ['09:00', 'Other'],
      ['09:20', 'crl618'],
    ].map(([time, name]) => ({ setup: setupOn({ name }), timeMs: at(time) }));
    const entries = [
      ...seeing((timeMs) => (timeMs >= SPAN.fromMs && timeMs < SPAN.toMs ? 3 : 0.3), '06:00', '16:01', 60),
      ...slews,
    ];
    const report = reportOf(entries);
    expect(JSON.parse(reportJson(report)).targets).toMatchObject([
      { name: 'CRL 618', visits: 2, observedS: 34_800, grade: 'good' },
      { name: 'Other', visits: 1, grade: 'poor', bands: scanOf(entries).bands },
    ]);
    expect(htmlPage(reportModel(report), '')).toMatch(/<td>Other<.*<td>poor<\/td><td>56.2.%/s);
    expect(fullText(reportModel(report))).toMatch(/Other +09:00 to 09:20, 20 min.*\n +B poor: signal 56.2 %/);
  });

  test('stays short through thousands of slews', () => {
    const slews = Array.from({ length: 2000 }, (_, index) => ({
      setup: setupOn({ name: `S${index % 80}` }),
      timeMs: at('06:00') + index * 18_000,
    }));
    const text = fullText(reportModel(reportOf([...seeing(0.3, '06:00', '16:01', 60), ...slews])));
    expect(text).toContain('and 30 briefer targets, by the worst band: 30 good');
    expect(text.split('\n').length).toBeLessThan(500);
  });

  test.each([true, false])('finds its best stretch only while the target is up, with scaling %s', (airmassScaling) => {
    const setup = setupOn({ raDeg: 70, decDeg: 36 }, {}, { airmassScaling });
    // It sets at 11:20, and the seeing is best after that.
    const { bestStretch } = reportOf(
      seeing((timeMs) => (timeMs < at('12:00') ? 1 : 0.2), '06:00', '16:00', 60),
      setup,
    ).summary;
    expect(bestStretch.toMs).toBeLessThan(at('11:30'));
  });
});
