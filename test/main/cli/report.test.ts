import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { simulatorArchive } from '../../../main/archive/location';
import { cli } from '../../support/cli';
import { scratchDir } from '../../support/scratch';
import { archiveWith, at, series, setupWith } from '../night-log/fixtures';

const SCRIPT = '<script>alert(1)</script>';

const alarm = (time, transition) => ({
  event: { kind: 'alarm', timeMs: at(time), id: 'a', transition, severity: 'warning', title: 'Rough', text: 'σ high' },
});

/** Four hours at 0.5″, two at 2″, a gap of three, and one at 1″. */
const night = () => [
  {
    setup: setupWith({
      targets: [
        {
          name: `=${SCRIPT}`,
          fluxes: [
            { wavelengthMm: 1.1, fluxJy: 2.7 },
            { wavelengthMm: 0.45, fluxJy: 25 },
          ],
        },
      ],
      target: `=${SCRIPT}`,
    }),
    timeMs: at('05:00'),
  },
  { setup: setupWith({ night: { hours: null }, target: 'CRL 618' }), timeMs: at('22:00') },
  ...series('sigmaArcsec', at('05:00'), at('10:00'), 600, 0.5),
  ...series('sigmaArcsec', at('10:00'), at('12:00'), 10, 2),
  ...series('sigmaArcsec', at('15:00'), at('17:00'), 60, 1),
  ...series('humidityPct', at('06:00'), at('16:00'), 60, 20),
  alarm('10:02', 'raised'),
  alarm('15:05', 'cleared'),
  { event: { kind: 'note', timeMs: at('11:00'), text: `=1+1 ${SCRIPT}` } },
];

const report = (dir, ...args) => cli('report', '--data', dir, '--night', '2026-03-01', ...args);

test('it weights by time, counts the gap as unknown, and uses that night’s hours and target', () => {
  const { dir } = archiveWith(night()).location;
  expect(JSON.parse(report(dir, '--json').stdout)).toMatchObject({
    fromUtc: '2026-03-01T06:00:00.000Z',
    inProgress: false,
    sigmaArcsec: { q1: 0.5, median: 0.5, q3: 2, coverage: 0.7, gaps: [{ fromMs: at('12:00'), toMs: at('15:00') }] },
    bands: [
      { medianSignal: expect.closeTo(0.99617, 5), worstSignal: expect.closeTo(0.94211, 5), dominatedS: 7200 },
      { worstAtMs: at('10:00'), dominatedS: 10_800, judgedS: 25_200 },
    ],
    bestStretch: { fromMs: at('06:00'), toMs: at('07:00'), meanSigmaArcsec: 0.5 },
    tau225: { median: null },
  });
  const { stdout } = report(dir);
  expect(stdout).toMatch(/^[ -~\n]+$/);
  expect(stdout.replace(/\s+/g, ' ')).toContain(
    '3 h in all, of the 7 h judged (70 % of the time): 10:00 to 12:00 (2 h), 15:00 to 16:00 (1 h)',
  );
  expect(stdout).toContain('70 % (7 h); 1 gap: 12:00 to 15:00 (3 h)');
  expect(stdout).toContain('10:02  Rough (warning, not acknowledged, cleared 15:05). sigma high');
  expect(stdout).not.toContain('CRL 618');
});

test('a note and a target stay text in HTML and CSV, and the page needs no other file', () => {
  const { dir } = archiveWith(night()).location;
  const html = report(dir, '--format', 'html').stdout;
  expect(html).not.toMatch(/<script|\b(src|href)=|url\((?!data:)/);
  expect(html.split('&lt;script&gt;alert(1)')).toHaveLength(4);
  const rows = parse(report(dir, '--format', 'events').stdout, { columns: true });
  expect(rows.map(({ text }) => text)).toEqual([`'=${SCRIPT}`, 'Rough', `'=1+1 ${SCRIPT}`]);
});

test('simulated data is marked in every format, and never passes for the site’s', () => {
  const dir = scratchDir();
  archiveWith(night(), simulatorArchive(dir));
  for (const format of ['text', 'html', 'csv', 'events']) {
    expect(report(dir, '--demo', '--format', format).stdout).toContain('SIMULATED');
  }
  expect(JSON.parse(report(dir, '--demo', '--json').stdout).simulated).toBe(true);
  expect(report(dir)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('add --demo') });
});

test('a night without data says so, and a bad one is refused in a line', () => {
  const { dir } = archiveWith(night()).location;
  const on = (date) => cli('report', '--data', dir, '--night', date);
  expect(on('2020-01-01')).toEqual({
    status: 0,
    stdout: expect.stringContaining('No seeing data'),
    stderr: 'note: no data for the night of 2020-01-01; the archive runs from 2026-03-01 to 2026-03-01\n',
  });
  expect(on('2026-02-30')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^.*year-month-day.*\n$/) });
  expect(on('2199-01-01')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^.*has not begun.*\n$/) });
});
