// What Live knew of its target, and how the record gives it afterwards.
import { describe, expect, test } from 'vitest';
import { DAY_MS } from '../../../app/common/clock';
import { utDate } from '../../../app/common/format';
import { targetChanges } from '../../../app/night/record';
import { sharedState } from '../../../app/sharing/state';
import { observedName } from '../../../app/sky/setup';
import { readSky } from '../../../main/night-log/read-sky';
import { pairWithMonitor } from '../../../main/studies/archive-data';
import { metricsOf } from '../../../main/web/metrics';
import { HUMIDITY } from '../../support/memory-station';
import { importSeeing, reportOf } from '../../support/reports';
import { ID, recordedStation, source, TELESCOPE } from './rig';

const following = (settings = {}) => recordedStation({ instruments: { telescope: TELESCOPE }, ...settings });
const on = (name, elevationDeg = 50) => ({ telescope: `target=${name} elevationDeg=${elevationDeg}` });
const unjudged = (cause) => ({ grade: 'unknown', judgedShare: 0, reason: expect.stringContaining(cause) });

test('a stretch on a pushed target that had gone stale is not judged in its snapshot', async () => {
  const rig = await recordedStation();
  await rig.call('pushTarget', { name: 'Faint', staleAfterS: 60 });
  await rig.run(400, 0.4);
  const { plainText } = await rig.call('takeSnapshot', { span: rig.last(300), source: 'station' });
  expect(plainText).toMatch(/not judged.*target uncertain/is);
  expect(plainText).not.toMatch(/system noise|judged for 100/i);
  expect(rig.scan(rig.last(300)).bands[0]).toMatchObject(unjudged('target uncertain'));
});

test('after its link comes back, the target is uncertain until the telescope names one', async () => {
  const rig = await following();
  await rig.run(20, 0.4, on('Faint'));
  await rig.unplug('telescope');
  await rig.plug('telescope');
  await rig.run(10, 0.4);
  expect([rig.state().instruments.telescope.status, rig.state().bands[0].doubts]).toEqual([
    'waiting',
    ['uncertain-target'],
  ]);
  await rig.run(5, 0.4, on('Faint'));
  expect(rig.state().bands[0].doubts).toEqual([]);
});

describe('an elevation that is lost', () => {
  const scaled = { telescope: { airmassScaling: true } };

  test.each([
    ['was pushed ten minutes ago', null, {}],
    ['is a marker', on('Usual', 15), on('Usual', -999)],
    ['is no longer sent', on('Usual', 15), { telescope: 'target=Usual' }],
  ])('since it %s is unknown, and the alarm stands', async (_, before, after) => {
    const rig = await (before ? following(scaled) : recordedStation(scaled));
    if (!before) await rig.call('pushTarget', { name: 'Usual', elevationDeg: 15 });
    await rig.run(200, 1.6, before ?? {});
    const { sigmaArcsec } = rig.state();
    expect([rig.alarm(ID).active, rig.state().elevationDeg]).toEqual([true, 15]);
    await rig.run(900, 1.6, after);
    expect(rig.state()).toMatchObject({ elevationDeg: null, sigmaArcsec: expect.closeTo(sigmaArcsec, 2) });
    expect([rig.alarm(ID).active, rig.state().overall.detail]).toEqual([
      true,
      expect.stringContaining('Elevation is lost'),
    ]);
    await rig.run(400, 0.2, after);
    expect(rig.alarm(ID)).toMatchObject({ active: true, blind: true });
    expect(rig.scan(rig.last(300)).bands[0]).toMatchObject(unjudged('elevation lost'));
    expect(rig.scan(rig.last(300)).cards.ELSTART).toBeNull();
  });

  test.each([
    ['a restart', (rig) => rig.restart(5), { telescope: 'target=Usual' }],
    ['a push of another source', (rig) => rig.call('pushTarget', { name: 'Similar' }), {}],
    ['a choice by hand of the same source', (rig) => rig.call('selectTarget', { name: 'Usual' }), {}],
  ])('stays lost through %s', async (_, act, lines) => {
    const rig = await following(scaled);
    await rig.run(200, 1.6, on('Usual', 15));
    await rig.run(200, 1.6, { telescope: 'target=Usual' });
    await rig.restart(5);
    await act(rig);
    await rig.run(400, 1.6, lines);
    expect([rig.alarm(ID).active, rig.state().bands[0].doubts]).toEqual([true, ['lost-elevation']]);
    const measured = { timeMs: rig.clock.nowMs() - 60_000, sigmaArcsec: 1 };
    expect(pairWithMonitor([measured], rig.station.archive(), null)[0].unpaired).toMatch(/elevation lost/);
  });

  test('is not lost by choosing the same source by hand, or by a list’s other name for it', async () => {
    const rig = await following(scaled);
    await rig.run(200, 1.6, on('Usual', 15));
    await rig.call('selectTarget', { name: 'Usual' });
    await rig.run(400, 1.6, on('Usual', 15));
    expect([rig.alarm(ID).active, rig.state().elevationDeg]).toEqual([true, 15]);
    const listed = { name: 'Similar', known: source('Similar', 12.5, { raDeg: null, decDeg: null }) };
    expect([undefined, listed].map((row) => rig.scan(rig.last(300), row).grade)).toEqual(['poor', 'poor']);
  });

  test('puts nothing in doubt that does not depend on it', async () => {
    const rig = await following();
    await rig.run(20, 0.4, on('Usual', 15));
    await rig.run(300, 0.4, on('Usual', -999));
    expect([rig.level(), rig.scan(rig.last(200)).grade]).toEqual(['clear', 'good']);
  });
});

describe('while the telescope is followed', () => {
  test('a small edit in a lull does not clear a critical alarm', async () => {
    const rig = await following();
    await rig.run(60, 8, on('Usual'), 1);
    await rig.run(2, 0.4, on('Usual'), 1);
    await rig.call('changeBand', { name: '0.45 mm', nefdJy: 1.01 });
    expect([rig.level(), rig.alarm(ID).active]).toEqual(['critical', true]);
  });

  test('a slew does not cut the delay short', async () => {
    const rig = await following();
    await rig.run(30, 1.5, on('Usual'), 1);
    const overDeg = 2 * 1.08 * rig.state().bands[0].criticalSigmaArcsec;
    await rig.run(1, overDeg, on('Usual'), 1);
    const { onDelayS } = rig.station.settings().alarms;
    await rig.run(onDelayS - 2, overDeg, on('Similar'), 1);
    expect(rig.alarm(ID)).toBeUndefined();
    await rig.run(3, overDeg, on('Similar'), 1);
    expect(rig.alarm(ID).active).toBe(true);
  });
});

describe('two words on the target that disagree', () => {
  test.each([
    ['a push against the feed', 'pushTarget', on('Bright')],
    ['an override against the feed', 'selectTarget', on('Bright')],
    ['an override against a later push', 'selectTarget', null],
  ])('are told of everywhere: %s', async (_, command, feed) => {
    const rig = await (feed ? following() : recordedStation());
    if (!feed) await rig.call('pushTarget', { name: 'Usual' });
    await rig.run(10, 0.1, feed ?? {});
    await rig.call(command, { name: 'Faint' });
    if (!feed) await rig.call('pushTarget', { name: 'Bright' });
    await rig.run(305, 0.1, feed ?? {});
    const said = { level: 'unknown', text: 'Target is disputed', detail: expect.stringMatching(/Bright.*Faint/) };
    expect(rig.state().overall).toMatchObject(said);
    expect((await metricsOf(rig.state())).body).toMatch(/^seeing_target_disputed\S* 1$/m);
    expect(rig.scan(rig.last(300)).bands[0]).toMatchObject(unjudged('target disputed'));
    expect(new Set(rig.replay(rig.last(300)))).toEqual(new Set(['unknown']));
  });

  test('still do after a restart, and a shared screen is told so beside an alarm', async () => {
    const rig = await recordedStation({ instruments: { humidity: HUMIDITY } });
    await rig.call('pushTarget', { name: 'Faint' });
    await rig.call('selectTarget', { name: 'Usual' });
    await rig.restart(5);
    await rig.run(30, 8);
    expect(sharedState(rig.state()).overall.detail).toMatch(/^Target is disputed\. The operator/);
  });

  test('are not settled by the death of the feed, as if nothing were wrong', async () => {
    const rig = await following();
    await rig.run(10, 0.1, on('Bright'));
    await rig.unplug('telescope');
    await rig.call('pushTarget', { name: 'Faint' });
    await rig.run(10, 0.1);
    expect(rig.state()).toMatchObject({ target: 'Faint', overall: { text: 'Telescope disconnected' } });
  });

  test('are at peace once the feed names the same source', async () => {
    const rig = await following();
    await rig.run(10, 0.1, on('Bright'));
    await rig.call('pushTarget', { name: 'Faint' });
    await rig.run(10, 0.1, on('faint'));
    expect(rig.level()).toBe('clear');
  });
});

test('a target below the horizon is told of, and its figures and alarms go on', async () => {
  const targets = [source('Southern', 12, { raDeg: 10, decDeg: -85 })];
  const rig = await recordedStation({ targets, target: 'Southern' });
  await rig.run(30, 0.4);
  expect(rig.state().overall).toMatchObject({ level: 'unknown', text: 'Target has set' });
  expect(rig.state().bands[0]).toMatchObject({ dominated: false, doubts: ['target-set'], signal: expect.any(Number) });
  await rig.run(60, 8);
  expect(rig.state().overall).toMatchObject({ level: 'critical', detail: expect.stringContaining('Target has set') });
});

test('imported time has no observed target, and its flux is called an assumption', async () => {
  const rig = await recordedStation();
  const fromMs = rig.clock.nowMs() - 5 * DAY_MS;
  const rows = Array.from({ length: 60 }, (_, index) => [fromMs + index * 10_000, 0.3 + index / 1000]);
  await importSeeing(rig.dataDir, rows, rig.station.settings());
  await rig.run(10, null);
  const { text } = await reportOf(rig.dataDir, utDate(fromMs));
  expect(text).toMatch(/Targets observed\W+none named/i);
  expect(text).toMatch(/Usual[^.]*assum|assum[^.]*Usual/);
  const { targets, cards, caveats } = rig.scan({ fromMs, toMs: fromMs + 500_000 });
  expect([targets, cards.OBJECT, caveats]).toEqual([[], null, [expect.stringMatching(/assum/)]]);
});

test('a target was observed only from the station’s start to its stop', async () => {
  const rig = await recordedStation();
  await rig.run(600, 0.4);
  const [{ observedS, grade }] = (await rig.report()).targets;
  expect([Math.round(observedS / 60), grade]).toEqual([10, 'good']);
});

test('the station’s stop is no change of target', async () => {
  const rig = await recordedStation();
  await rig.run(60, 0.4);
  const { setups } = readSky(rig.station.archive(), rig.last(3600), null, rig.clock.nowMs());
  const later = readSky(
    rig.station.archive(),
    { ...rig.last(3600), toMs: rig.clock.nowMs() + DAY_MS },
    null,
    rig.clock.nowMs(),
  );
  const changes = (periods) => targetChanges(periods).map((period) => [period.fromMs, observedName(period)]);
  expect([changes(setups), changes(later.setups)]).toEqual(Array(2).fill([[rig.last(63).fromMs, 'Usual']]));
});

describe('a row of a list', () => {
  const BRIGHT = { name: 'bright', known: { ...source('Bright', 500), raDeg: null, decDeg: null } };

  test.each([
    ['another target', 0, BRIGHT, 'poor'],
    ['its source for just over half of the time', 160, BRIGHT, 'poor'],
    ['another target', 0, { name: 'Unheard of' }, 'unknown'],
    ['its source for just over half of the time', 160, { name: 'Bright' }, 'unknown'],
    ['its source, but for the end of the slew', 290, { name: 'Bright' }, 'poor'],
  ])('is never graded on another flux when the console had %s', async (_, onSourceS, listed, grade) => {
    const rig = await recordedStation({ target: 'Faint' });
    await rig.run(305 - onSourceS, 0.8);
    if (onSourceS > 0) await rig.call('selectTarget', { name: 'Bright' });
    await rig.run(onSourceS, 0.8);
    const { bands } = rig.scan(rig.last(300), listed);
    expect(bands[0].grade).toBe(grade);
    if (listed.known) expect(bands[0].dominatedShare).toBe(1);
    if (grade === 'unknown') expect(bands[0].reason).toMatch(/Faint.*not a saved target/);
  });
});
