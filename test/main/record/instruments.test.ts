// What Live knew of its instruments, as scans, reports, Replay, History and exports give it afterwards.
import { describe, expect, test } from 'vitest';
import { DAY_MS, MINUTE_MS } from '../../../app/common/clock';
import { setupForLog } from '../../../app/import/options';
import { exportCsv } from '../../../main/archive/export';
import { siteArchive } from '../../../main/archive/location';
import { importLog } from '../../../main/import/run';
import { ALL_TIME, logFile } from '../../support/logs';
import { HUMIDITY, PHASE } from '../../support/memory-station';
import { BAND, ID, near, OPACITY, recordedStation } from './rig';

const qualities = (rig, span = ALL_TIME) =>
  [...exportCsv(rig.station.archive(), span)].slice(1).map((line) => line.trim().split(',').at(-1));

describe('a monitor that hangs', () => {
  async function hung() {
    const rig = await recordedStation();
    await rig.run(600, 8, {}, 10);
    await rig.run(40, 0.4, {}, 10);
    await rig.run(1100, null, { phase: '0.41' }, 10);
    return rig;
  }

  test('is no data from its first repeat, and Replay stays as critical as Live', async () => {
    const rig = await hung();
    expect([rig.state().instruments.phase.status, rig.alarm(ID).active]).toEqual(['frozen', true]);
    expect(rig.scan(rig.last(1090))).toMatchObject({ grade: 'unknown', coverage: 0 });
    expect(new Set(rig.replay(rig.last(1700)))).toEqual(new Set(['critical']));
    expect(new Set(qualities(rig, rig.last(1090)))).toEqual(new Set(['void']));
    const [{ judgedIntervals }] = (await rig.report()).bands;
    expect(judgedIntervals.at(-1).toMs).toBe(rig.last(1090).fromMs);
  });

  test.each([5000, MINUTE_MS, 20 * MINUTE_MS, DAY_MS])('is in no bin of %d ms', async (widthMs) => {
    const archive = (await hung()).station.archive();
    const { sigmaArcsec } = archive.bins(archive.extent(), widthMs);
    expect(sigmaArcsec.reduce((sum, { count }) => sum + count, 0)).toBe(64);
  });

  test.each([
    ['a restart', (rig) => rig.restart(5)],
    ['a crash', (rig) => rig.crash(5)],
    ['an edit', (rig) => rig.call('saveInstrument', { role: 'phase', instrument: { ...PHASE, staleAfterS: 99 } })],
  ])('is not trusted after %s, before it has been doubted', async (_, interrupt) => {
    const rig = await recordedStation();
    await rig.run(600, 8, {}, 10);
    await rig.run(20, null, { phase: '0.41' }, 10);
    await interrupt(rig);
    await rig.run(600, null, { phase: '0.41' }, 10);
    expect([rig.level(), rig.scan(rig.last(550)).coverage]).toEqual(['critical', 0]);
  });

  test('counts again once it moves, and the hang does not', async () => {
    const rig = await hung();
    await rig.run(310, 0.4, {}, 10);
    expect(rig.scan(rig.last(300))).toMatchObject({ grade: 'good', coverage: 1 });
    expect(rig.scan(rig.last(1200)).coverage).toBe(0.25);
  });
});

test('a sensor that hangs in fog keeps the readings from before its temperature stopped too', async () => {
  const rig = await recordedStation({ instruments: { humidity: { ...HUMIDITY, frozenAfterS: 100 } } });
  const temperature = near(3);
  await rig.run(300, 0.4, { humidity: () => `RH= 100.0 %RH T= ${temperature()} 'C` }, 10);
  await rig.run(700, 0.4, { humidity: "RH= 100.0 %RH T= 2.0 'C" }, 10);
  expect(rig.state().instruments.humidity.status).toBe('frozen');
  expect((await rig.report()).humidityPct).toMatchObject({ max: 100, coveredS: 300 });
});

describe('time without a fresh reading', () => {
  test.each([
    ['says nothing', {}, 0],
    ['prints an error', { phase: 'ERROR no lock' }, 0],
    ['prints a marker', { phase: '9999' }, 0],
  ])('is not judged when the monitor %s', async (_, lines, coverage) => {
    const rig = await recordedStation();
    await rig.run(120, 0.4, {}, 2);
    await rig.run(72, null, lines, 2);
    expect(rig.level()).toBe('unknown');
    expect(rig.scan(rig.last(40))).toMatchObject({ grade: 'unknown', coverage });
    expect(new Set(rig.replay(rig.last(200)).slice(-40))).toEqual(new Set(['unknown']));
  });

  test('begins with the first line that is no reading', async () => {
    const rig = await recordedStation();
    await rig.run(120, 0.4, {}, 2);
    await rig.run(40, null, { phase: '9999' }, 2);
    expect(rig.scan(rig.last(40)).coverage).toBeLessThanOrEqual(3 / 40);
  });

  test('is not filled by the last reading before a crash', async () => {
    const rig = await recordedStation();
    await rig.run(120, 0.4);
    await rig.crash(37);
    expect(rig.scan(rig.last(39))).toMatchObject({ grade: 'unknown', coverage: 0 });
  });
});

describe('an opacity meter that dies', () => {
  const settings = { instruments: { opacity: OPACITY }, bands: [{ ...BAND, nefdModel: 'scuba2-450' }] };

  test.each([
    [0.3, 0.4, 'poor'],
    [0.03, 1.6, 'poor'],
    [0.1, 0.4, 'good'],
  ])('at τ %d and %d° leaves the band unknown', async (tau, rmsDeg, gradeBefore) => {
    const rig = await recordedStation(settings);
    await rig.run(305, rmsDeg, { opacity: near(tau) });
    expect(rig.scan(rig.last(300)).grade).toBe(gradeBefore);
    const diedMs = rig.clock.nowMs();
    await rig.unplug('opacity');
    await rig.run(300, rmsDeg);
    const [band] = rig.scan(rig.last(300)).bands;
    expect(band).toMatchObject({ grade: 'unknown', judgedShare: 0, reason: expect.stringContaining('opacity lost') });
    expect((await rig.report()).bands[0].judgedIntervals.filter(({ toMs }) => toMs > diedMs)).toEqual([]);
    expect(rig.replay(rig.last(300))).not.toContain('clear');
  });

  test('or only falters does not hide that the band was closed, or dominated', async () => {
    const rig = await recordedStation(settings);
    await rig.run(60, 0.4, { opacity: near(0.3) });
    await rig.run(45, 0.4, { opacity: '-999' });
    await rig.run(550, 0.4, { opacity: near(0.03) });
    expect(rig.scan(rig.last(580)).bands[0]).toMatchObject({
      grade: 'marginal',
      closedShare: expect.closeTo(35 / 580),
    });
    await rig.run(30, 4, { opacity: '-999' });
    expect((await rig.report()).bands[0]).toMatchObject({
      everDominated: true,
      dominatedS: 0,
      doubtS: { 'held-opacity': expect.closeTo(65) },
    });
  });

  test('is missed in an imported log too', async () => {
    const rig = await recordedStation(settings);
    const fromMs = rig.clock.nowMs() - DAY_MS;
    const row = (n) =>
      `${new Date(fromMs + n * MINUTE_MS).toISOString()},${0.2 + n / 1e4},${n < 30 ? 0.1 + n / 1e4 : ''}\n`;
    const path = logFile(`time_utc,sigma_arcsec,tau225\n${Array.from({ length: 90 }, (_, n) => row(n)).join('')}`);
    const setup = setupForLog(rig.station.settings(), {});
    await importLog({
      location: siteArchive(rig.dataDir),
      path,
      file: 'log',
      options: {},
      ...setup,
      nowMs: fromMs + DAY_MS,
    });
    await rig.run(10, null);
    const gradeFrom = (minute) =>
      rig.scan({ fromMs: fromMs + minute * MINUTE_MS, toMs: fromMs + (minute + 20) * MINUTE_MS }).grade;
    expect([gradeFrom(0), gradeFrom(60)]).toEqual(['good', 'unknown']);
  });

  test('does not matter to a band whose NEFD is typed', async () => {
    const rig = await recordedStation({ instruments: { opacity: OPACITY } });
    await rig.unplug('opacity');
    await rig.run(305, 0.4);
    expect(rig.scan(rig.last(300)).grade).toBe('good');
  });
});

describe('a value with a time stamp', () => {
  const PORT = 'redis://smax.invalid';
  const smax = (quantity) => ({ driver: 'smax', port: PORT, keys: { [quantity]: 'site:a:VALUE' } });
  const answer = (rig, text, stampMs) => () =>
    JSON.stringify({
      key: 'site:a:VALUE',
      text: text(),
      stampS: stampMs() / 1000,
      ageS: (rig.clock.nowMs() - stampMs()) / 1000,
    });
  const standing = (rig, value, stampMs) => ({
    [PORT]: answer(
      rig,
      () => `${value}`,
      () => stampMs,
    ),
  });

  test('is stale in the usual time, though the one before it was 50 minutes old', async () => {
    const rig = await recordedStation({ instruments: { phase: smax('phaseRmsDeg') } });
    await rig.run(10, null, standing(rig, 0.5, rig.clock.nowMs() - 50 * MINUTE_MS));
    const once = standing(rig, 0.4, rig.clock.nowMs());
    await rig.run(175, null, once);
    expect(rig.state().instruments.phase.status).toBe('live');
    await rig.run(10, null, once);
    expect(rig.state().instruments.phase.status).toBe('stale');
  });

  test('that lags by 35 s clears an alarm, and the lag is named', async () => {
    const rig = await recordedStation({ instruments: { phase: smax('phaseRmsDeg') } });
    const lagging = (degrees) => ({ [PORT]: answer(rig, near(degrees), () => rig.clock.nowMs() - 35_000) });
    await rig.run(120, null, lagging(8), 1);
    expect(rig.alarm(ID).active).toBe(true);
    await rig.run(400, null, lagging(0.4), 1);
    expect([rig.alarm(ID).active, rig.state().instruments.phase.cause]).toEqual([
      false,
      expect.stringMatching(/lag.*35 s/),
    ]);
    expect(rig.scan({ fromMs: rig.clock.nowMs() - 300_000, toMs: rig.clock.nowMs() - 40_000 }).grade).toBe('good');
  });

  test('that was overdue is still so after a restart', async () => {
    const rig = await recordedStation({ instruments: { phase: smax('phaseRmsDeg') } });
    await rig.run(60, null, { [PORT]: answer(rig, near(0.4), () => rig.clock.nowMs()) }, 1);
    const last = standing(rig, 0.4, rig.clock.nowMs() + 1000);
    await rig.run(50, null, last, 1);
    await rig.restart(5);
    await rig.run(60, null, last, 1);
    expect([rig.level(), rig.scan(rig.last(70)).coverage]).toEqual(['unknown', 0]);
  });

  test('that stands through a restart is in the record after it', async () => {
    const bands = [{ ...BAND, nefdModel: 'scuba2-450' }];
    const rig = await recordedStation({ instruments: { opacity: smax('tau225') }, bands });
    const opaque = standing(rig, 0.3, rig.clock.nowMs());
    await rig.run(60, 0.4, opaque);
    await rig.restart(20);
    await rig.run(125, 0.4, opaque);
    expect(rig.state().bands[0].closed).toBe(true);
    expect(rig.scan(rig.last(110)).bands[0]).toMatchObject({ grade: 'poor', closedShare: 1 });
  });
});

test('an export says which readings of a row were flagged', async () => {
  const rig = await recordedStation({ instruments: { humidity: HUMIDITY } });
  const air = { humidity: "RH= 12.5 %RH T= -3.0 'C" };
  await rig.run(15, 0.4, air);
  const flag = (fromS, roles) =>
    rig.call('flagSpan', { span: rig.last(fromS), reason: 'A crane', roles, source: 'station' });
  await flag(12, ['humidity']);
  await flag(7, ['phase']);
  expect(qualities(rig)).toEqual(['flagged: humidity_pct temperature_c', 'flagged', 'fresh']);
});

describe('a shelf', () => {
  const PHASE_ID = 'instrument/phase';
  const isShelved = (rig, id) => rig.alarm(id).shelvedForS !== null;

  test.each([
    [29, true],
    [31, false],
  ])('on an instrument that was well for %d minutes covers its next fault: %s', async (minutes, covers) => {
    const rig = await recordedStation();
    await rig.unplug('phase');
    await rig.run(10, null);
    await rig.call('shelve', { id: PHASE_ID, seconds: 12 * 3600 });
    await rig.plug('phase');
    await rig.observe(0.4, minutes * 60);
    await rig.unplug('phase');
    await rig.run(10, null);
    expect([rig.alarm(PHASE_ID).active, isShelved(rig, PHASE_ID)]).toEqual([true, covers]);
  });

  test('spans a warning that comes and goes, but not one that turns critical, even after a restart', async () => {
    const rig = await recordedStation();
    await rig.observe(2.3, 200);
    await rig.call('shelve', { id: ID, seconds: 12 * 3600 });
    await rig.observe(0.4, 3600);
    await rig.restart(10);
    await rig.observe(2.3, 200);
    expect([rig.alarm(ID).active, isShelved(rig, ID)]).toEqual([true, true]);
    await rig.observe(9, 30);
    expect(rig.alarm(ID)).toMatchObject({ severity: 'critical', shelvedForS: null, acknowledged: false });
  });
});
