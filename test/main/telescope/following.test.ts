import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inputSections } from '../../../app/night/content/inputs';
import { targetsOf } from '../../../app/night/statistics/targets';
import { setupOf } from '../../../app/settings/setup';
import { periodAt } from '../../../app/sky/setup';
import { readPeriods } from '../../../main/archive/periods';
import { createDriver } from '../../../main/instruments/drivers';
import { readRecord } from '../../../main/night-log/read-record';
import { readSky } from '../../../main/night-log/read-sky';
import { readScan } from '../../../main/scan/read-scan';
import { readSettings } from '../../../main/station/settings-file';
import { memoryStation, PHASE } from '../../support/memory-station';
import { scratchDir } from '../../support/scratch';

const ID = 'refraction/0.45 mm';
const source = (name, fluxJy) => ({ name, fluxes: [{ wavelengthMm: 0.45, fluxJy }] });
const SETTINGS = {
  instruments: { phase: PHASE, telescope: { driver: 'text', port: 'telescope' } },
  bands: [{ wavelengthMm: 0.45, beamArcsec: 8, nefdJy: 0.7 }],
  targets: [source('CRL 618', 500), source('Faint', 0.01)],
  alarms: { signalFloorPct: null },
};

async function observatory(settings = {}) {
  const rig = await memoryStation({ ...SETTINGS, ...settings });
  const span = () => ({ fromMs: Date.parse('2026-03-01T08:00Z'), toMs: rig.clock.nowMs() + 1 });
  return Object.assign(rig, {
    span,
    events: (kind) => rig.station.archive().events(span(), [kind]),
    async on(line, seconds = 5, rmsDeg = 2) {
      for (let passedS = 0; passedS < seconds; passedS += 5) {
        await rig.write('telescope', line);
        await rig.observe(rmsDeg, 5, { stepS: 5 });
      }
    },
  });
}

const columns = (...names) => ({ fields: names.map((quantity, at) => ({ quantity, column: at + 2 })) });
test.each([
  [{}, '  CRL 618 ', { target: 'CRL 618' }],
  [{}, 'target=η Car elevationDeg=41.5', { target: 'η Car', elevationDeg: 41.5 }],
  [{}, '{"target":"3C 84","raDeg":49.9,"decDeg":-91}', { target: '3C 84', raDeg: 49.9, decDeg: null }],
  [{}, 'target= elevationDeg=88', { target: null, elevationDeg: 88 }],
  [columns('target', 'raDeg', 'decDeg'), 'x,CRL 618,04:30:00,-00:30', { target: 'CRL 618', raDeg: 67.5, decDeg: -0.5 }],
  [columns('elevationDeg', 'target'), 'x 41 CRL 618', { target: 'CRL 618', elevationDeg: 41 }],
  [{ label: 'tcs:name' }, 'tcs:name     2026-03-01 10:00:00.123456 CRL 618  ', { target: 'CRL 618' }],
  [{ label: 'tcs:name' }, 'tcs:name     2026-03-01 10:00:00.123456 *** disconnected', { target: null }],
  [{ label: 'tcs:name' }, 'tcs:name2    2026-03-01 10:00:00.123456 Mars', undefined],
])('%j reads %s', (protocol, line, pointing) => {
  const driver = createDriver({ protocol: { driver: 'text', ...protocol }, role: 'telescope', send() {} });
  expect(driver.push(Buffer.from(`${line}\n`))[0].pointing).toEqual(pointing);
});

test('names match however they are spelt, and an unknown source has no flux until one is typed', async () => {
  const rig = await observatory();
  const shown = () => [rig.state().target, rig.state().bands[0].fluxJy];
  await rig.on('crl618');
  expect(shown()).toEqual(['CRL 618', 500]);
  await rig.on('G34.3');
  expect([...shown(), rig.state().overall.level]).toEqual(['G34.3', null, 'unknown']);
  await rig.call('changeBand', { name: '0.45 mm', fluxJy: 7 });
  expect(shown()).toEqual(['G34.3', 7]);
  await rig.on('URANUS');
  expect([rig.state().target, rig.state().bands[0].fluxFrom]).toEqual(['Uranus', 'planet']);
});

test('slews neither lose nor sound again an acknowledged alarm, and only the sky can clear it', async () => {
  const rig = await observatory();
  await rig.on('CRL 618', 60);
  await rig.call('acknowledge', { ids: [ID] });
  const record = () => [rig.state().annunciation, rig.events('alarm'), readFileSync(rig.settingsFile, 'utf8')];
  const before = record();
  for (let round = 0; round < 20; round++) {
    for (const name of ['Faint', 'Unheard of', 'Uranus']) await rig.on(name);
    await rig.on('Faint', round === 0 ? 900 : 5);
    expect([rig.alarm(ID), rig.state().overall.level]).toEqual([undefined, 'clear']);
    await rig.on('CRL 618');
    expect(rig.alarm(ID)).toMatchObject({ active: true, acknowledged: true });
  }
  expect([...record(), rig.state().notices, rig.events('target')]).toEqual([...before, [], []]);
  await rig.on('CRL 618', 340, 0.02);
  expect(rig.state().notices.map(({ text }) => text)).toEqual(['0.45 mm is usable again']);
});

test('an alarm ends, and is no recovery, once the telescope has stayed away for an hour', async () => {
  const rig = await observatory();
  await rig.on('CRL 618', 60);
  await rig.on('Faint', 3620);
  expect(rig.events('alarm').at(-1)).toMatchObject({ transition: 'cleared', endedBecause: expect.any(String) });
  expect([rig.state().annunciation.count, rig.state().notices]).toEqual([1, []]);
});

test('a stale feed makes the target uncertain, and an override outlasts slews and a restart', async () => {
  const rig = await observatory();
  await rig.on('Faint', 20);
  expect(rig.state().overall.level).toBe('clear');
  await rig.observe(2, 190);
  expect(rig.state()).toMatchObject({ target: 'Faint', telescope: { uncertain: true }, overall: { level: 'warning' } });
  await rig.call('selectTarget', { name: 'CRL 618' });
  await rig.restart(5);
  await rig.on('Faint');
  expect(rig.state()).toMatchObject({ target: 'CRL 618', telescope: { overridden: true, source: { name: 'Faint' } } });
  await rig.call('followTelescope');
  expect(rig.state().target).toBe('Faint');
});

test('a pushed target brings its fluxes, and goes stale', async () => {
  const rig = await observatory({ instruments: { phase: PHASE } });
  await rig.call('pushTarget', { ...source('New one', 0.02), elevationDeg: 40, staleAfterS: 60 });
  await rig.observe(2, 30);
  expect(rig.state()).toMatchObject({ target: 'New one', elevationDeg: 40, bands: [{ fluxJy: 0.02 }] });
  expect(rig.state().overall.level).toBe('clear');
  await rig.observe(2, 40);
  expect([rig.state().telescope.uncertain, rig.state().overall.level]).toEqual([true, 'warning']);
});

test('the report gives each moment the live figures, and does not list slews as changes', async () => {
  const rig = await observatory({ telescope: { airmassScaling: true } });
  const live = [];
  for (let slew = 0; slew < 60; slew++) {
    await rig.on(`target=${['CRL 618', 'Faint', 'Other'][slew % 3]} elevationDeg=${20 + slew}`);
    live.push([rig.clock.nowMs(), rig.state()]);
    await rig.pass(1);
  }
  const [archive, current] = [rig.station.archive(), setupOf(rig.station.settings())];
  const sky = readSky(archive, rig.span(), current, rig.clock.nowMs());
  for (const [timeMs, { target, bands }] of live) {
    const at = (slices) => slices.find(({ fromMs, toMs }) => fromMs <= timeMs && timeMs < toMs);
    expect(periodAt(sky.setups, timeMs).setup.target.name).toBe(target);
    expect(at(sky.bands[0].signal).value).toBeCloseTo(bands[0].signal, 9);
    expect(!!at(sky.bands[0].dominated)).toBe(bands[0].dominated === true);
  }
  const sections = inputSections(readRecord(archive, sky, current).setups, String);
  expect(sections.map(({ heading }) => heading)).toEqual(['Inputs']);
  const sampled = readPeriods(archive, rig.span(), [], current, 10);
  expect([sampled.length <= 11, sampled[0].isSampled]).toEqual([true, true]);
  const grades = (setups) => targetsOf({ ...sky, setups }).map(({ bands }) => bands[0].meanSignal !== null);
  expect(targetsOf(sky).map(({ name, visits }) => [name, visits])).toEqual(
    ['CRL 618', 'Faint', 'Other'].map((name) => [name, 20]),
  );
  expect([grades(sky.setups), new Set(grades(sampled))]).toEqual([[true, true, true], new Set([false])]);
});

test('a restart leaves a pushed target uncertain, until the next push or a choice by hand', async () => {
  const rig = await observatory({ instruments: { phase: PHASE }, target: 'Faint' });
  const shown = async () => (await rig.observe(0.02, 20), [rig.state().target, rig.state().overall.level]);
  await rig.call('pushTarget', { name: 'CRL 618' });
  await rig.restart(5);
  expect(await shown()).toEqual(['CRL 618', 'unknown']);
  await rig.call('pushTarget', { name: 'CRL 618' });
  expect(await shown()).toEqual(['CRL 618', 'clear']);
  await rig.restart(5);
  await rig.call('selectTarget', { name: 'Faint' });
  expect(await shown()).toEqual(['Faint', 'clear']);
});

test('no order of slews leaves the screen calm on a dominated or unknown source', async () => {
  const quiet = { ...source('Quiet', 500), quiet: true };
  const rig = await observatory({ targets: [...SETTINGS.targets, source('Bright', 900), quiet] });
  const names = ['CRL 618', 'Bright', 'Quiet', 'Faint', 'Unheard of', ''];
  for (const name of names.flatMap((from) => names.flatMap((to) => [from, to]))) {
    await rig.on(`target=${name} elevationDeg=50`);
    const { overall, alarms } = rig.state();
    expect([name, overall.level === 'clear']).toEqual([name, name === 'Faint']);
    if (alarms.length > 0) await rig.call('acknowledge', { ids: alarms.map(({ id }) => id) });
  }
});

test('a scan has the telescope’s elevations, and does not judge time on an uncertain target', async () => {
  const rig = await observatory();
  await rig.on('target=Faint elevationDeg=30', 10, 0.1);
  const [fromMs, current] = [rig.clock.nowMs(), setupOf(rig.station.settings())];
  const graded = () => {
    const [archive, toMs] = [rig.station.archive(), rig.clock.nowMs()];
    const { grade, bands, cards } = readScan(archive, { fromMs, toMs }, current, toMs);
    expect(targetsOf(readSky(archive, { fromMs, toMs }, current, toMs))[0].grade).toBe(grade);
    return [grade, cards.ELSTART, cards.ELEND, bands[0].reason];
  };
  await rig.on('target=Faint elevationDeg=35', 20, 0.1);
  expect(graded()).toEqual(['good', 30, 35, null]);
  await rig.observe(0.1, 240);
  expect(graded()).toEqual(['marginal', 30, null, expect.stringContaining('target uncertain')]);
  await rig.observe(0.1, 240);
  expect(graded()).toEqual(['unknown', 30, null, expect.stringContaining('target uncertain')]);
});

test('a snapshot is of the telescope’s target, and not of the last one chosen by hand', async () => {
  const rig = await observatory({ target: 'Faint' });
  await rig.on('crl618', 20);
  const { plainText, file } = await rig.call('takeSnapshot', { source: 'station' });
  const { setup } = JSON.parse(readFileSync(`${file}.json`, 'utf8'));
  expect(plainText).toContain('Target: CRL 618');
  expect([setup.target.name, setup.bands[0].fluxJy]).toEqual(['CRL 618', 500]);
});

test('the complaint about a broken settings file quotes no part of a password', () => {
  const file = join(scratchDir(), 'settings.json');
  writeFileSync(file, '{"instruments": {"phase": {"port": ["redis://:xyzzy@h",]}}}');
  expect(() => readSettings(file)).toThrow(/^(?!.*zzy@).*not valid JSON/);
});
