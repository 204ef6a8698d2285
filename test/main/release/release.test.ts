import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI } from '../../support/cli';
import { differences, PRESENT } from '../../support/differences';
import { cliNames, cliReads, cliValues, importAndUndo } from './ask-cli';
import { alarmsOnceLive, serveFixture, stationNames, stationValues } from './ask-station';
import { copyOfData, RELEASE_1, RELEASE_2, released, RELEASES } from './fixture';

/** Sentences are free to change. The text of a note is the operator's, and is not. */
function withoutProse(value, parentKey = '') {
  if (Array.isArray(value)) return value.map((item) => withoutProse(item, parentKey));
  if (value === null || typeof value !== 'object') return value;
  const isNote = parentKey === 'notes' || value.kind === 'note';
  const isProse = (key) =>
    ['title', 'skipped', 'rule', 'gradingRule'].includes(key) ||
    (key === 'reason' && 'grade' in value) ||
    (key === 'text' && !isNote) ||
    (key === 'notes' && 'rowsRead' in value);
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, isProse(key) ? PRESENT : withoutProse(inner, key)]),
  );
}

const rowsOf = (csv) =>
  csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));

/** The released cells of each row, by position, so that more columns may follow. The text of an alarm or a clock step is prose. */
const releasedCells = (csv) =>
  rowsOf(csv).map((cells) => ({ ...cells, ...(['alarm', 'clock'].includes(cells[1]) ? { 2: PRESENT } : {}) }));

const lacking = (today, names) => names.filter((name) => !today?.includes(name));

function lostFrom(release, name, today) {
  const then = released(release, name);
  if (name.endsWith('.csv')) return differences(rowsOf(today), releasedCells(then));
  if (name.endsWith('.txt')) {
    const figures = (text) => text.match(/\d+\.\d+|\d\d:\d\d/g);
    // Only the summary at the top: the lists below it are sentences.
    return lacking(figures(today), figures(then.slice(0, then.indexOf('Best stretch'))));
  }
  if (/(flags|keys|names)\.json$/.test(name)) {
    if (Array.isArray(then)) return lacking(today, then);
    return Object.keys(then).flatMap((list) => lacking(today[list], then[list]).map((lost) => `${list}: ${lost}`));
  }
  return differences(today, withoutProse(then, name.replace('.json', '')));
}

function expectNothingLost(release, answers) {
  for (const [name, today] of Object.entries(answers))
    expect.soft(lostFrom(release, name, today).slice(0, 10), name).toEqual([]);
}

describe.each(RELEASES)('$name', (release) => {
  test('every released command, flag and choice is there, with each study’s keys and columns', async () => {
    expectNothingLost(release, await cliNames(CLI, release));
  });

  test('commands that only read give the released answers, and change no file', async () => {
    const copy = copyOfData(release);
    const files = readdirSync(copy.dataDir).map((name) => join(copy.dataDir, name));
    const before = files.map((file) => readFileSync(file));
    expectNothingLost(release, await cliReads(CLI, copy));
    expect(files.filter((file, index) => !readFileSync(file).equals(before[index]))).toEqual([]);
    // A change could also wait in a write-ahead log.
    const logs = readdirSync(copy.dataDir).filter((name) => name.endsWith('-wal'));
    expect(logs.filter((name) => readFileSync(join(copy.dataDir, name)).length > 0)).toEqual([]);
  });

  test('they give the same answers once a station, and then an import, have written to the folder', async () => {
    const copy = copyOfData(release);
    await (await serveFixture(CLI, copy)).stop();
    expectNothingLost(release, await cliReads(CLI, copy));
    await importAndUndo(CLI, copy);
    expectNothingLost(release, await cliReads(CLI, copy));
  });

  test('the command line takes the released inputs, and undoes the released import', async () => {
    expectNothingLost(release, await cliValues(CLI, release));
  });

  test('a station opens the data folder whole, and has every released route, key and metric', async () => {
    const station = await serveFixture(CLI, copyOfData(release));
    expectNothingLost(release, await stationValues(station));
    expectNothingLost(release, await stationNames(station));
  });

  test('every released HTTP command is known', async () => {
    const { post } = await serveFixture(CLI, copyOfData(release));
    // No command takes a list, so a known one refuses this as invalid and does nothing.
    for (const name of released(release, 'commands.json')) expect.soft((await post(name, [])).status, name).toBe(400);
    expect((await post('noSuchCommand', [])).status).toBe(404);
  });
});

test('the alarms that stood on a followed target come back as they were left', async () => {
  expectNothingLost(RELEASE_2, await alarmsOnceLive(await serveFixture(CLI, copyOfData(RELEASE_2))));
});

test('the documented HTTP commands take their released bodies', async () => {
  const { call, state } = await serveFixture(CLI, copyOfData(RELEASE_1));
  await call('acknowledge', { ids: ['signal/0.45 mm'] });
  await call('shelve', { id: 'signal/0.45 mm', seconds: 43_200 });
  await call('unshelve', { id: 'seeing' });
  const alarms = Object.fromEntries((await state()).alarms.map((alarm) => [alarm.id, alarm]));
  expect(alarms).toMatchObject({
    'signal/0.45 mm': { acknowledged: true, shelvedForS: expect.closeTo(43_200, -2) },
    seeing: { shelvedForS: null },
  });
  await call('selectTarget', { name: 'Faint' });
  await call('changeBand', { name: '1.1 mm', nefdJy: 0.2 });
  expect(await state()).toMatchObject({ target: 'Faint', bands: [{ fluxJy: 0.5, nefdJy: 0.2 }, { fluxJy: 2 }] });
  await call('changeBand', { name: '0.45 mm', fluxJy: 3 });
  await call('selectTarget', { name: null });
  expect(await state()).toMatchObject({ target: null, bands: [{ fluxJy: 0.5 }, { fluxJy: 3 }] });
  await call('changeSettings', { change: { alarms: { onDelayS: 60 } } });
  expect((await call('session')).settings.alarms).toMatchObject({ onDelayS: 60, seeingLimitArcsec: 3 });
  await call('addNote', { text: 'After the upgrade' });
  expect((await call('nightLog')).notes.at(-1).text).toBe('After the upgrade');
});
