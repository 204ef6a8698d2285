import { expect, test } from 'vitest';
import { seededRandom } from '../../../app/common/random';
import { nowCards } from '../../../app/night/content/now-cards';
import { summaryCards } from '../../../app/night/content/summary-cards';
import { setupOf } from '../../../app/settings/setup';
import { readHistory } from '../../../main/history/read-history';
import { memoryStation, PHASE } from '../../support/memory-station';
import { reportOf } from '../../support/reports';

const ID = 'refraction/b';
const BAND = { name: 'b', wavelengthMm: 0.45, beamArcsec: 7.9, nefdJy: 5, fluxJy: 24.9, nefdModel: 'scuba2-450' };
const METER = { driver: 'text', port: 'opacity', quantity: 'tau225', staleAfterS: 300 };

async function underSky(settings = {}) {
  const instruments = { phase: PHASE, opacity: METER };
  const rig = await memoryStation({ instruments, bands: [BAND], alarms: { onDelayS: 30, offDelayS: 60 }, ...settings });
  const events = (kind) => rig.station.archive().events({ fromMs: 0, toMs: 1e13 }, [kind]);
  return Object.assign(rig, {
    async sky(sigmaArcsec, tau225, seconds = 120) {
      await rig.write('opacity', tau225);
      await rig.observe(2 * sigmaArcsec, seconds);
    },
    story: (id = ID) => events('alarm').flatMap((event) => (event.id === id ? event.transition : [])),
    wasCalledUsable: () => events('station').some(({ text }) => /usable/.test(text)),
  });
}

test('an alarm stands while its band is closed, and clears when the seeing improves', async () => {
  const rig = await underSky();
  await rig.sky(0.7, 0.04);
  await rig.sky(0.7, 0.3, 240);
  expect(rig.state()).toMatchObject({ overall: { level: 'warning' }, bands: [{ closed: true }] });
  expect(nowCards(rig.state())[1].headline).toBe('CLOSED');
  expect([rig.story(), rig.wasCalledUsable()]).toEqual([['raised'], false]);
  await rig.sky(0.2, 0.041);
  expect([rig.story(), rig.wasCalledUsable()]).toEqual([['raised', 'cleared'], true]);
  await rig.sky(0.2, 0.31);
  expect(rig.state().overall).toMatchObject({ level: 'unknown', text: 'b is closed' });

  await rig.station.close();
  const report = await reportOf(rig.dataDir, '2026-03-01');
  expect(Math.abs(report.bands[0].judgedS - 240)).toBeLessThan(15);
  expect(summaryCards(report)[1].facts).toContainEqual(['closed for', '6 min']);
});

test('a rising NEFD ends an alarm without good news', async () => {
  const rig = await underSky();
  for (const tau225 of [0.04, 0.06, 0.08, 0.1, 0.12, 0.14, 0.17]) await rig.sky(0.7, tau225);
  expect(rig.alarm(ID)).toMatchObject({ active: false, endedBecause: expect.stringMatching(/seeing is still poor/) });
  expect(rig.wasCalledUsable()).toBe(false);
});

test('the typed NEFD taking over clears no alarm, even across a restart', async () => {
  const rig = await underSky();
  await rig.sky(0.7, 0.04, 500);
  await rig.restart(5);
  await rig.observe(1.4, 200);
  expect(rig.state().bands[0]).toMatchObject({ nefdFrom: 'typed', dominated: false });
  expect(rig.alarm(ID).active).toBe(true);
  await rig.observe(0.4, 120);
  expect(rig.alarm(ID)).toMatchObject({ active: false, endedBecause: null });
  expect(rig.state().overall.level).not.toBe('clear');
});

test('noise in the opacity raises an alarm at its limit once', async () => {
  const [rig, { uniform }] = [await underSky(), seededRandom(1)];
  await rig.sky(0.1, 0.06, 10);
  const { criticalSigmaArcsec } = rig.state().bands[0];
  for (let step = 0; step < 150; step++) await rig.sky(criticalSigmaArcsec, (0.05 + 0.02 * uniform()).toFixed(4), 10);
  expect(rig.story().filter((transition) => transition !== 'reminded')).toEqual(['raised']);
});

test('a slow, noisy meter, whose every reading outlasts the off delay, raises an alarm once', async () => {
  const rig = await underSky();
  await rig.sky(0.1, 0.06, 10);
  const { criticalSigmaArcsec } = rig.state().bands[0];
  for (const tau225 of [0.05, 0.075, 0.049, 0.078, 0.051, 0.076]) await rig.sky(criticalSigmaArcsec, tau225, 200);
  expect(rig.story().filter((transition) => transition !== 'reminded')).toEqual(['raised']);
  await rig.sky(criticalSigmaArcsec / 2, 0.06);
  expect([rig.alarm(ID).active, rig.wasCalledUsable()]).toEqual([false, true]);
});

test('an overdue opacity is no ground for an all clear', async () => {
  const rig = await underSky();
  for (let step = 0; step < 12; step++) await rig.sky(0.1, 0.05 + step / 10_000, 10);
  expect(rig.state().overall.level).toBe('clear');
  await rig.observe(0.2, 200);
  expect(rig.state()).toMatchObject({
    bands: [{ nefdFrom: 'opacity' }],
    overall: { level: 'unknown', text: 'Opacity is not fresh' },
  });
});

test('lost opacity does not hide lost seeing, even where refraction is the only rule', async () => {
  const rig = await underSky({ alarms: { signalFloorPct: null, seeingLimitArcsec: null } });
  await rig.sky(0.1, 0.05, 20);
  await rig.pass(400);
  expect(rig.state().overall.unjudged.map(({ what }) => what)).toContain('No seeing data');
});

test('History follows the opacity, also from a reading before its start', async () => {
  const rig = await underSky();
  const limits = [];
  const fromMs = rig.clock.nowMs() + 60_000;
  for (const tau225 of [0.04, 0.1]) {
    await rig.sky(0.3, tau225);
    limits.push(expect.closeTo(rig.state().bands[0].criticalSigmaArcsec, 3));
  }
  const { bands } = readHistory(
    rig.station.archive(),
    { fromMs, toMs: rig.clock.nowMs() },
    setupOf(rig.station.settings()),
  );
  expect([...new Set(bands[0].critical.map((point) => point[1]))]).toEqual(limits);
});

test('a planet’s refraction alarm is listed and silent, and its signal alarm sounds', async () => {
  const rig = await underSky({
    bands: [{ ...BAND, nefdJy: 0.5, nefdModel: null }],
    target: 'Uranus',
    instruments: { phase: PHASE },
  });
  await rig.observe(2, 1900, { stepS: 60 });
  expect(rig.state().annunciation.count).toBe(0);
  expect(rig.alarm(ID)).toMatchObject({ active: true, quiet: true, severity: 'advisory' });
  expect(rig.story()).toEqual(['raised']);
  await rig.observe(5.6, 50);
  expect(rig.alarm('signal/b')).toMatchObject({ active: true, acknowledged: false });
  expect(rig.state().annunciation).toEqual({ count: 1, sound: 'warning' });
  await rig.call('selectTarget', { name: 'CRL 2688' });
  expect(rig.alarm(ID)).toMatchObject({ active: true, quiet: false, severity: 'critical' });
});
