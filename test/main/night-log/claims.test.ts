import { expect, test } from 'vitest';
import { HOUR_MS, MINUTE_MS } from '../../../app/common/clock';
import { cli } from '../../support/cli';
import { memoryStation } from '../../support/memory-station';
import { importSeeing, reportOf } from '../../support/reports';
import { scratchDir } from '../../support/scratch';

const START_MS = Date.parse('2026-03-01T08:00Z');
const band = (fluxJy) => ({ bands: [{ wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 0.7, fluxJy }] });
const rows = (fromMs, count, stepMs, sigma) =>
  Array.from({ length: count }, (_, row) => [fromMs + row * stepMs, sigma + row * 1e-6]);
const exportedRows = (dataDir) => cli('export', '--data', dataDir).stdout.trim().split('\n').length - 1;

test('a verdict says how long it was judged for, and warns when that was little', async () => {
  const rig = await memoryStation({ ...band(25), night: { hours: { from: '22:00', to: '23:00' } } });
  await rig.observe(0.4, 300);
  await rig.call('changeBand', { name: '0.45 mm', fluxJy: null });
  await rig.observe(3.8, 3300, { stepS: 60 });
  const { text, bands, sigmaArcsec } = await reportOf(rig.dataDir);
  expect([sigmaArcsec.coverage > 0.95, bands[0].judgedS, bands[0].judgedShare]).toEqual([true, 290, 290 / 3600]);
  expect(text).toContain('0.45 mm was judged for only 5 min, 8 % of the time');
  expect(text).toContain('only 5 min judged, in which system noise dominated');
  expect(text).toContain('none, in the 5 min judged');
});

test('a link that is lost for less than a reading may stand is still a gap, in a long span too', async () => {
  const rig = await memoryStation();
  await rig.observe(0.4, 110);
  await rig.unplug('phase');
  await rig.pass(130);
  await rig.plug('phase');
  await rig.observe(0.4, 60);
  for (const hours of [1, 6]) {
    const { sigma } = await rig.call('history', { span: { fromMs: START_MS, toMs: START_MS + hours * HOUR_MS } });
    expect(
      sigma.filter((point) => point === null),
      `${hours} h`,
    ).toHaveLength(1);
  }
});

test('a station that was first started by day offers no earlier night as one with data', async () => {
  const rig = await memoryStation({}, { start: '2026-03-01T02:00:00Z' });
  const lastNight = async () => (await rig.call('nightLog', {})).lastNightWithData;
  await rig.observe(0.4, 60);
  expect(await lastNight()).toBeNull();
  await rig.pass(4 * 3600);
  await rig.observe(0.4, 60);
  expect(await lastNight()).toBe('2026-03-01');
});

test('after the clock is set back, the later target and readings count, nothing is lost, and the step is told', async () => {
  const targets = [
    ['faint', 1],
    ['bright', 100],
  ].map(([name, fluxJy]) => ({ name, fluxes: [{ wavelengthMm: 0.45, fluxJy }] }));
  const rig = await memoryStation({ ...band(25), targets });
  await rig.observe(2.5, 600, { stepS: 60 });
  await rig.call('selectTarget', { name: 'faint' });
  rig.clock.stepWall(-9 * MINUTE_MS);
  await rig.call('selectTarget', { name: 'bright' });
  await rig.observe(1, 1200, { stepS: 60 });
  await rig.call('selectTarget', { name: 'faint' });
  await rig.station.close();
  const { text, bands, sigmaArcsec, clockSteps } = await reportOf(rig.dataDir);
  expect(bands[0].dominatedS).toBeCloseTo(bands[0].judgedS);
  expect([bands[0].judgedS, sigmaArcsec.max < 0.51]).toEqual([expect.closeTo(1140), true]);
  expect([clockSteps.length, exportedRows(rig.dataDir)]).toEqual([1, 30]);
  expect(text).toContain('clock was set back by 9 min');
});

test('an alarm that ends at an earlier time than it rose does not haunt the next night', async () => {
  const rig = await memoryStation();
  await rig.observe(2.5, 10);
  rig.clock.stepWall(-HOUR_MS);
  await rig.observe(0.4, 330);
  rig.clock.stepWall(24 * HOUR_MS);
  await rig.observe(0.4, 60);
  expect((await reportOf(rig.dataDir, '2026-03-02')).alarms).toEqual([]);
  expect((await reportOf(rig.dataDir)).alarms).toMatchObject([{ clearedAtMs: expect.any(Number) }]);
});

test('an import fills the gaps in a measured night, changes none of the rest, and is named', async () => {
  const rig = await memoryStation(band(25));
  await rig.observe(3, 600);
  await rig.station.close();
  const before = await reportOf(rig.dataDir);
  await importSeeing(rig.dataDir, rows(START_MS + 15_000, 80, 10_000, 0.3), band(25));
  const after = await reportOf(rig.dataDir);
  expect([after.bands[0].dominatedS, after.sigmaArcsec.importedS]).toEqual([before.bands[0].dominatedS, 210]);
  expect(after.text).toContain('4 min of the seeing comes from imported logs');
  await rig.restart(0);
  const { sigma } = await rig.call('history', { span: { fromMs: START_MS, toMs: START_MS + 6 * HOUR_MS } });
  expect(sigma.filter((point) => point && point[0] < START_MS + 600_000).map((point) => point[2] > 1.4)).toEqual(
    Array(10).fill(true),
  );
});

test('two logs of one night each keep their flux, and no change of it is invented', async () => {
  const dataDir = scratchDir();
  await importSeeing(dataDir, rows(START_MS, 10, MINUTE_MS, 1), band(25));
  await importSeeing(dataDir, rows(START_MS + HOUR_MS, 10, MINUTE_MS, 1), band(1));
  const { text, bands } = await reportOf(dataDir);
  expect([bands[0].judgedS, bands[0].dominatedS]).toEqual([1200, 600]);
  expect(text).toMatch(/Imported with import 2 0.45 mm: flux 1 Jy/);
  expect(text).not.toContain('Changes');
});

test.each([HOUR_MS, 3 * HOUR_MS])(
  'rows %d ms apart stand for a minute each, and make no best stretch',
  async (stepMs) => {
    const dataDir = scratchDir();
    await importSeeing(dataDir, rows(START_MS - 2 * HOUR_MS, 4, stepMs, 0.4));
    expect(await reportOf(dataDir)).toMatchObject({ sigmaArcsec: { coveredS: 240 }, bestStretch: null });
  },
);

test('a flag takes a wild reading out of the report and of History, says so, and can be undone', async () => {
  const rig = await memoryStation();
  await rig.observe(1, 300);
  await rig.observe(60, 10);
  await rig.observe(1, 300);
  const worst = async () => {
    const history = await rig.call('history', {
      span: { fromMs: START_MS - 30 * 86_400_000, toMs: rig.clock.nowMs() },
    });
    return [
      (await reportOf(rig.dataDir)).sigmaArcsec.max,
      Math.max(...history.sigma.map((point) => point?.[3] ?? 0)),
    ].map(Math.round);
  };
  const span = { fromMs: START_MS + 310_000, toMs: START_MS + 320_000 };
  await rig.call('flagSpan', { span, reason: 'Dew on the probe', roles: ['humidity'] });
  expect(await worst()).toEqual([30, 30]);
  const { id } = await rig.call('flagSpan', { span, reason: 'A truck passed' });
  expect([await worst(), exportedRows(rig.dataDir)]).toEqual([[1, 1], 61]);
  expect((await reportOf(rig.dataDir)).text).toMatch(/flagged 2 spans.*all readings: A truck passed/);
  await rig.call('unflagSpan', { id });
  expect(await worst()).toEqual([30, 30]);
  await expect(rig.call('unflagSpan', { id })).rejects.toThrow(/no such flag/);
  await expect(rig.call('flagSpan', { span, reason: ' ' })).rejects.toThrow(/give a reason/);
});

test('an alarm that stands through a step of days is in the reports on both sides, and in none between', async () => {
  const rig = await memoryStation();
  await rig.observe(2.5, 10);
  rig.clock.stepWall(-48 * HOUR_MS);
  await rig.observe(2.5, 60);
  rig.clock.stepWall(240 * HOUR_MS);
  await rig.observe(0.4, 330);
  rig.clock.stepWall(-96 * HOUR_MS);
  await rig.observe(0.4, 60);
  const nights = ['2026-02-27', '2026-03-01', '2026-03-05', '2026-03-09'];
  const reports = await Promise.all(nights.map((night) => reportOf(rig.dataDir, night)));
  expect(reports.map(({ alarms }) => alarms.length)).toEqual([1, 1, 0, 1]);
});

test('a clock that was set back while the console was stopped is told too', async () => {
  const rig = await memoryStation();
  await rig.observe(1, 600, { stepS: 60 });
  await rig.station.close();
  rig.clock.stepWall(-9 * MINUTE_MS);
  await rig.restart(0);
  expect((await reportOf(rig.dataDir)).clockSteps).toMatchObject([{ text: expect.stringContaining('back by 9 min') }]);
});

test('a flag does not take out what is measured after it, when the clock is set back', async () => {
  const rig = await memoryStation(band(25));
  await rig.observe(0.4, 600, { stepS: 60 });
  await rig.call('flagSpan', { span: { fromMs: START_MS, toMs: rig.clock.nowMs() }, reason: 'Bad' });
  rig.clock.stepWall(-10 * MINUTE_MS);
  await rig.observe(3, 300, { stepS: 60 });
  await rig.station.close();
  expect((await reportOf(rig.dataDir)).bands[0]).toMatchObject({
    judgedS: expect.closeTo(240, -1),
    dominatedS: expect.closeTo(240),
  });
});

test('a reading stops standing when the clock is set forward', async () => {
  const rig = await memoryStation(band(25));
  await rig.observe(3, 120, { stepS: 60 });
  await rig.pass(5);
  rig.clock.stepWall(HOUR_MS);
  await rig.pass(2);
  await rig.station.close();
  expect((await reportOf(rig.dataDir)).bands[0].judgedS).toBeCloseTo(66, -0.5);
});

test.each(['restart', 'crash'])(
  'what a repeated time never reached, before a %s, keeps its own readings and flux',
  async (ending) => {
    const rig = await memoryStation(band(25));
    await rig.observe(3, 600, { stepS: 60 });
    rig.clock.stepWall(-450_000);
    await rig.call('changeBand', { name: '0.45 mm', fluxJy: 1 });
    await rig.observe(3, 120, { stepS: 60 });
    await rig[ending](3000);
    const { bands } = await reportOf(rig.dataDir);
    const minutes = (spans) =>
      spans.map(({ fromMs, toMs }) => [fromMs, toMs].map((ms) => Math.round((ms - START_MS - 3000) / 6000) / 10));
    expect(minutes(bands[0].judgedIntervals)).toEqual([
      [1, 2.5],
      [3.5, 4.5],
      [5, 10],
    ]);
    expect(minutes(bands[0].dominatedIntervals)).toEqual([
      [1, 2.5],
      [5, 10],
    ]);
  },
);

test('a slow monitor’s reading is judged only until the target sets', async () => {
  const target = { name: 'x', raDeg: 35, decDeg: 0, fluxes: [{ wavelengthMm: 0.45, fluxJy: 13 }] };
  let setMs;
  const onState = ({ targetHasSet, timeMs }) => (setMs ??= targetHasSet ? timeMs : undefined);
  const rig = await memoryStation(
    { ...band(25), telescope: { airmassScaling: true }, target: 'x', targets: [target] },
    { onState },
  );
  await rig.observe(0.8, 900, { stepS: 150 });
  expect((await reportOf(rig.dataDir)).bands[0].judgedIntervals.at(-1).toMs).toBe(setMs - (setMs % 10_000));
});

test('an alarm that stood when the console stopped is not in the report of a night on which it never ran', async () => {
  const rig = await memoryStation();
  await rig.observe(2.5, 10);
  await rig.station.close();
  expect((await reportOf(rig.dataDir, '2026-03-02')).alarms).toEqual([]);
});
