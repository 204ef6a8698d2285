import { expect, test } from 'vitest';
import { CLI } from '../../support/cli';
import { differences, PRESENT } from '../../support/differences';
import { cliNames, cliValues } from './ask-cli';
import { serveFixture, stationNames, stationValues } from './ask-station';
import { released } from './fixture';

/** Sentences are free to change. The text of a note is the operator's, and is not. */
function withoutProse(value, parentKey = '') {
  if (Array.isArray(value)) return value.map((item) => withoutProse(item, parentKey));
  if (value === null || typeof value !== 'object') return value;
  const isNote = parentKey === 'notes' || value.kind === 'note';
  const isProse = (key) =>
    ['title', 'skipped'].includes(key) || (key === 'text' && !isNote) || (key === 'notes' && 'rowsRead' in value);
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, isProse(key) ? PRESENT : withoutProse(inner, key)]),
  );
}

const rowsOf = (csv) =>
  csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));

/** The released cells of each row, by position, so that more columns may follow. An alarm's text is prose. */
const releasedCells = (csv) =>
  rowsOf(csv).map((cells) => ({ ...cells, ...(cells[1] === 'alarm' ? { 2: PRESENT } : {}) }));

const lacking = (today, names) => names.filter((name) => !today?.includes(name));

function lostFrom(name, today) {
  const then = released(name);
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

function expectNothingLost(answers) {
  for (const [name, today] of Object.entries(answers))
    expect.soft(lostFrom(name, today).slice(0, 10), name).toEqual([]);
}

test('every released command, flag and choice is there, with each study’s keys and columns', async () => {
  expectNothingLost(await cliNames(CLI));
});

test('the command line gives the same readings, reports and imports from the released data folder', async () => {
  expectNothingLost(await cliValues(CLI));
});

test('a station opens the released data folder whole, and has every released route, key and metric', async () => {
  const station = await serveFixture(CLI);
  expectNothingLost(await stationValues(station));
  expectNothingLost(await stationNames(station));
});

test('every released HTTP command is known, and the documented ones take their released bodies', async () => {
  const { post, call, state } = await serveFixture(CLI);
  // No command takes a list, so a known one refuses this as invalid and does nothing.
  for (const name of released('commands.json')) expect.soft((await post(name, [])).status, name).toBe(400);
  expect((await post('noSuchCommand', [])).status).toBe(404);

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
