import { expect, test } from 'vitest';
import { DAY_MS, MINUTE_MS } from '../../../app/common/clock';
import { QUANTITY_NAMES } from '../../../app/quantities/table';
import { exportCsv } from '../../../main/archive/export';
import { ArchiveReader } from '../../../main/archive/reader';
import { Store } from '../../../main/archive/store';
import { changeImports, listImports } from '../../../main/import/imports-file';
import { undoImport } from '../../../main/import/undo';
import { ALL_TIME, scratchArchive } from '../../support/logs';

const START_MS = Date.UTC(2024, 0, 31);
const range = (from, to) => Array.from({ length: to - from }, (_, n) => from + n);
const row = (minute, value) => `${new Date(START_MS + minute * MINUTE_MS).toISOString()},${value}\n`;
const log = (minutes, value) => `time,sigma\n${minutes.map((minute) => row(minute, value)).join('')}`;
const dailyBins = ({ reader }) => reader.bins(ALL_TIME, DAY_MS).sigmaArcsec;

function storeLive(location, readings) {
  const store = new Store(location);
  store.write(readings.map((reading) => ({ reading: { holdS: 60, ...reading } })));
  store.close();
}

test('every row is accounted for, and what is missing is never stored as a value', async () => {
  const archive = scratchArchive();
  const rows = [
    row(0, '1.5,20'),
    row(1, '0,'),
    row(2, '-1,21'),
    row(3, ',NaN'),
    row(0, '9,20'),
    row(4, '2,250'),
    'x,1,2\n',
  ];
  const summary = await archive.importText(`time,sigma,rh\n${rows.join('')}`);
  expect(summary).toMatchObject({ id: 1, rowsRead: 7, rowsTaken: 3, rowsSkipped: 4 });
  expect(summary.skippedRows.map(({ line, reason }) => `${line}: ${reason}`).sort()).toEqual([
    '3: seeing is 0 or less, meaning missing',
    '5: every value is missing',
    '6: the time of an earlier row, whose different values were kept',
    '8: no readable time',
  ]);
  expect(summary.skippedValues).toMatchObject([{ line: 4 }, { line: 7, reason: 'humidity is out of range' }]);
  expect(archive.values('sigmaArcsec')).toEqual([1.5, 2]);
  expect(archive.values('humidityPct')).toEqual([20, 21]);
});

test('importing twice adds nothing', async () => {
  const archive = scratchArchive();
  await archive.importText(log(range(0, 600), 1));
  expect(await archive.importText(log(range(0, 600), 1))).toMatchObject({
    id: null,
    rowsTaken: 0,
    skippedRows: [{ reason: 'already in import 1', count: 600 }],
  });
  expect(listImports(archive.location)).toHaveLength(1);
  expect(dailyBins(archive)).toMatchObject([{ count: 600 }]);
});

test('a live reading is neither overwritten nor held up', async () => {
  const archive = scratchArchive();
  const live = (minute) => ({ timeMs: START_MS + minute * MINUTE_MS, quantity: 'sigmaArcsec', value: 7 });
  storeLive(archive.location, [live(1)]);
  // The live store never waits for a lock: it would throw if the import held one.
  const progress = (fraction) => fraction === 1 || storeLive(archive.location, [live(-10 - fraction)]);
  const summary = await archive.importText(log([0, 1, 2], 1), {}, { control: { progress } });
  expect(summary.skippedRows).toMatchObject([{ reason: 'already recorded live', count: 1 }]);
  expect([...archive.reader.everyReading(ALL_TIME)].slice(-4).map(({ value }) => value)).toEqual([7, 1, 7, 1]);
  expect(dailyBins(archive).slice(-2)).toMatchObject([
    { origin: 'imported', count: 1 },
    { origin: 'measured', count: 1 },
  ]);
});

test.each([
  ['fails late', `${log(range(0, 3000), 1)}${row(3000, '1,SIMULATED')}`, false, /SIMULATED/],
  ['meets other columns', `${log(range(0, 3000), 1)}time,tau\n${row(3000, 1)}`, false, /Line 3002 starts a table/],
  ['is cancelled', log(range(0, 3000), 1), true, /abort/],
])('an import that %s leaves nothing', async (_, text, cancels, message) => {
  const archive = scratchArchive();
  const cancellation = new AbortController();
  const control = { signal: cancellation.signal, progress: (done) => cancels && done > 0.9 && cancellation.abort() };
  await expect(archive.importText(text, {}, { control })).rejects.toThrow(message);
  expect([archive.readings(), dailyBins(archive), listImports(archive.location)]).toEqual([[], [], []]);
});

test('a second import at the same time is told to wait', async () => {
  const archive = scratchArchive();
  await expect(changeImports(archive.location, () => archive.importText(log([0], 1)))).rejects.toThrow(
    /Another import/,
  );
});

test.each([
  [1, 2, 3],
  [2, 1, 3],
  [3, 2, 1],
  [2, 3, 1],
])('undoing overlapping imports in the order %i, %i, %i is as if each had never been made', async (...order) => {
  const logs = new Map(
    [1, 2, 3].map((id) => [
      id,
      log(
        range(id * 10, 40 + id * 10).map((n) => n * 200),
        id,
      ),
    ]),
  );
  const archive = scratchArchive();
  for (const text of logs.values()) await archive.importText(text);
  for (const id of order) {
    await undoImport(archive.location, id);
    logs.delete(id);
    const fresh = scratchArchive();
    for (const text of logs.values()) await fresh.importText(text);
    expect(archive.readings()).toEqual(fresh.readings());
    expect(dailyBins(archive)).toEqual(dailyBins(fresh));
  }
  await expect(undoImport(archive.location, 1)).rejects.toThrow('There is no import 1');
});

test('imported readings are binned as live ones are, even before 1970', async () => {
  const [archive, other] = [scratchArchive(), scratchArchive()];
  const minutes = range(0, 500).map((n) => n * 0.75 - START_MS / MINUTE_MS - 100);
  await archive.importText(`time,sigma\n${minutes.map((minute, n) => row(minute, 1 + (n % 7))).join('')}`);
  storeLive(other.location, archive.readings());
  for (const widthMs of [MINUTE_MS, 10 * MINUTE_MS, DAY_MS]) {
    const asImported = other.reader.bins(ALL_TIME, widthMs).sigmaArcsec.map((bin) => ({ ...bin, origin: 'imported' }));
    expect(archive.reader.bins(ALL_TIME, widthMs).sigmaArcsec).toMatchObject(asImported);
  }
});

test('a reading holds for the log’s cadence at that point, so that a gap stays a gap', async () => {
  const archive = scratchArchive();
  await archive.importText(log([...range(0, 600).map((n) => n * 10), ...range(9000, 9600)].reverse(), 1));
  const holds = archive.readings().map(({ holdS }) => holdS);
  expect([holds[0], holds.at(-1)]).toEqual([900, 90]);
});

test('the log’s own monitor converts it, and stays on record', async () => {
  const archive = scratchArchive();
  const monitor = { baselineM: 100, frequencyGhz: 11.8554, exponent: 0.75, windowFactor: 2, dishM: 15 };
  await archive.importText(`time,phase_rms_deg\n${row(0, 1)}`, {}, { monitor });
  expect(archive.values('sigmaArcsec')).toEqual([expect.closeTo(0.4656, 4)]);
  expect(archive.reader.latestSetup().conversion).toMatchObject({ origin: 'geometry' });
});

test('raw phase is unwrapped, freed of drift and reduced to seeing', async () => {
  const archive = scratchArchive();
  const phase = (second) => (3 * second + 4 * Math.SQRT2 * Math.sin((second * Math.PI) / 5) + 360) % 360;
  await archive.importText(
    `unix,phase_deg\n${range(0, 900)
      .map((s) => `${START_MS / 1000 + s},${phase(s)}\n`)
      .join('')}`,
  );
  expect(archive.values('sigmaArcsec').at(-1)).toBeCloseTo(2, 1);
  expect((await archive.importText(`time,phase_deg\n${row(99, 1)}`)).notes.join()).toMatch(/No seeing/);
});

test('an export imports back to the same values', async () => {
  const [from, to] = [scratchArchive(), scratchArchive()];
  const readings = range(0, 400).flatMap((n) =>
    QUANTITY_NAMES.filter((quantity, at) => ['sigmaArcsec', 'tau225'].includes(quantity) || (n + at) % 3 === 0).map(
      (quantity) => ({
        timeMs: START_MS + n * 1001,
        quantity,
        value: { pressureHpa: 600 + n / 7, pathUm: -999, temperatureC: -n / 9 || 0 }[quantity] ?? (n + 1) / 11,
      }),
    ),
  );
  storeLive(from.location, readings);
  const csv = [...exportCsv(from.reader, ALL_TIME)].join('');
  expect(csv).toMatch(/^time_utc,sigma_arcsec,humidity_pct,temperature_c,/);
  expect(await to.importText(csv)).toMatchObject({ rowsTaken: 400, skippedValues: [], notes: [] });
  const bare = ({ timeMs, quantity, value }) => [timeMs, quantity, value];
  expect(to.readings().map(bare)).toEqual(from.readings().map(bare));
});

test('every row of a simulated export is marked, and the importer refuses it', async () => {
  const location = { ...scratchArchive().location, simulated: true };
  storeLive(location, [{ timeMs: START_MS, quantity: 'humidityPct', value: 12 }]);
  const reader = new ArchiveReader(location);
  const lines = [...exportCsv(reader, ALL_TIME)];
  reader.close();
  expect(lines[1]).toMatch(/^2024-01-31T00:00:00.000Z,,12,{8}SIMULATED,+fresh\n$/);
  await expect(scratchArchive().importText(lines.join(''))).rejects.toThrow(/SIMULATED/);
});

test.each([
  'time_utc,sigma_arcsec,humidity_pct,quality',
  'TIME_UTC,SIGMA_ARCSEC,HUMIDITY_PCT,QUALITY',
  'Time Utc,Sigma Arcsec,Humidity Pct, Quality ',
])('what an export marked as not fresh stays out, under the headings %s', async (header) => {
  const qualities = ['fresh', 'void', 'HELD', 'flagged', 'held: sigma_arcsec; flagged: tau225', 'good', ''];
  const archive = scratchArchive();
  await archive.importText(`${header}\n${qualities.map((each, n) => row(n, `${n + 1},${n + 20},${each}`)).join('')}`);
  expect([archive.values('sigmaArcsec'), archive.values('humidityPct')]).toEqual([
    [1, 6, 7],
    [20, 24, 25, 26],
  ]);
});

test('a log whose rms never changes is taken, with a caution', async () => {
  const notesFor = async (minutes) => (await scratchArchive().importText(log(range(0, minutes), 1))).notes.slice(1);
  expect([await notesFor(15), await notesFor(16)]).toEqual([[], [expect.stringContaining('stuck')]]);
});
