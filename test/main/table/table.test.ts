import { truncateSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_FILE_BYTES } from '../../../app/import/limits';
import { parseNumber } from '../../../main/table/numbers';
import { readSeries } from '../../../main/table/series';
import { Table } from '../../../main/table/table';
import { timeReader } from '../../../main/table/times';
import { logFile } from '../../support/logs';

function read(content, name, options = {}) {
  const table = new Table(logFile(content), options);
  const { timesMs, values, skipped } = readSeries(
    table,
    [table.column(name)],
    timeReader(table, { allowElapsed: true }),
  );
  return { timesMs, values: values[0], skipped };
}

const CLEAN = 'time,Temp (°C),RH\n2024-01-31T10:00Z,-3.5,18\n2024-01-31T10:01Z,4.25,19\n';
const [HEADER, FIRST, SECOND] = CLEAN.split('\n');
const EXPECTED = {
  timesMs: [Date.UTC(2024, 0, 31, 10), Date.UTC(2024, 0, 31, 10, 1)],
  values: [-3.5, 4.25],
  skipped: [],
};

test.each(
  Object.entries({
    'a clean file': CLEAN,
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
    'UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le'),
    'big-endian UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
    'a legacy code page': Buffer.from(CLEAN, 'latin1'),
    'Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
    'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
    'no last line end': CLEAN.trim(),
    tabs: CLEAN.replaceAll(',', '\t'),
    bars: CLEAN.replaceAll(',', ' | '),
    spaces: CLEAN.replaceAll(',', '   '),
    'semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
    'spaces and decimal commas': CLEAN.replaceAll(',', ' ').replaceAll('.', ','),
    'quoted decimal commas': CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll('.', ','),
    'a separator hint': `sep=;\n${CLEAN.replaceAll(',', ';')}`,
    'titles and comments': `Summit log, 2024\nExported,2024-02-01\n\n${HEADER}\n${FIRST}\n# probe cleaned\n${SECOND}\n`,
    'a commented header': `# Summit log\n# ${CLEAN}`,
    'empty rows': `${HEADER}\n\n${FIRST}\n,,\n  \n${SECOND}\n,,\n\n`,
    'a line of units': `${HEADER}\nUTC,degC,%\n${FIRST}\n${SECOND}\n`,
    'a line of groups': `,Weather,Weather\n${CLEAN}`,
    'capitals and padding': CLEAN.toUpperCase().replaceAll(',', ' , '),
    'trailing separators': CLEAN.replaceAll('\n', ',\n'),
    'a typographic minus': CLEAN.replace(',-', ',−'),
    'a line break in a remark': `${HEADER},remark\n${FIRST},"fog,\nthen ""rain"""\n${SECOND},\n`,
  }),
)('%s reads like the clean file', (_, content) => {
  expect(read(content, 'temp')).toEqual(EXPECTED);
});

test.each(['', 'NaN', '"NAN"', 'n/a', '-999', '-9999.0', '6999', '-INF', '///', '#DIV/0!'])('%j is missing', (cell) => {
  expect(read(CLEAN.replace('-3.5', cell), 'temp')).toMatchObject({ values: [NaN, 4.25], skipped: [] });
});

test.each(['Run 4', 'Run 4, dome 2', 'Run 4\nNight 2\nDome 1'])(
  'the title %j hides no separator of one row',
  (title) => {
    for (const separator of [';', '\t', '|', ',']) {
      const row = FIRST.replaceAll(',', separator).replace('.', separator === ';' ? ',' : '.');
      expect(read(`${title}\n${HEADER.replaceAll(',', separator)}\n${row}\n`, 'temp').values).toEqual([-3.5]);
    }
  },
);

test('a site can name its own missing value', () => {
  expect(read(CLEAN, 'temp', { missing: ['4.250'] }).values).toEqual([-3.5, NaN]);
});

test.each(['about 3', '0x10', '1.2.3', '1e999'])('%j is reported, not read as a number', (cell) => {
  expect(read(CLEAN.replace('-3.5', cell), 'temp')).toMatchObject({
    values: [NaN, 4.25],
    skipped: [{ reason: 'not a number in column 2 (Temp (°C))', line: 2, text: cell }],
  });
});

test('1,234 is settled by the other numbers, or asked about', () => {
  expect(read('a;b\n1,234;0,5\n', 'a').values).toEqual([1.234]);
  expect(read('a;b\n1,234;0.5\n', 'a').values).toEqual([1234]);
  expect(read('a;b\n1.234;0,5\n', 'a').values).toEqual([1234]);
  expect(() => read('a;b\n1,234;5\n', 'a')).toThrow(/"1,234" could be 1.234 or 1234.*--decimal/);
  expect(read('a;b\n1,234;5\n', 'a', { decimal: 'comma' }).values).toEqual([1.234]);
});

test('any number reads back exactly, with either decimal mark', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(parseNumber(String(value), 'point')).toBe(value + 0);
      expect(parseNumber(String(value).replace('.', ','), 'comma')).toBe(value + 0);
    }),
  );
});

describe('a damaged row is counted, and its neighbours are kept', () => {
  test.each([
    ['too many columns', `${HEADER}\n${FIRST}\n2024-01-31T10:00:30Z,3,5,18\n${SECOND}\n`],
    ['too few columns', `${CLEAN}2024-01-31T10:02Z,4`],
    ['too few columns', `${HEADER}\n${FIRST}\n2024-01-31T10:00:30Z,18\n${SECOND}\n`.replaceAll(',', ' ')],
    ['a quote that is not closed', `${HEADER}\n${FIRST}\n"2024-01-31T1\n${SECOND.replace(/^[^,]+/, '"$&"')}\n`],
    ['no readable time', `${HEADER}\n2024-01-3?T09:59Z,1,2\n${FIRST}\n${SECOND}\n`],
    ['no readable time', `${CLEAN}Total,0.75,37\n`],
  ])('%s', (reason, content) => {
    expect(read(content, 'temp')).toMatchObject({ ...EXPECTED, skipped: [{ reason, count: 1 }] });
  });
});

test('rows, quotes and line numbers survive the seams between chunks', () => {
  const rows = Array.from({ length: 9000 }, (_, n) => `${n},"é\r\n${'x'.repeat(n % 23)}",${n}.5\r\n`);
  const { values, skipped } = read(`t,remark,signal\r\n${rows.join('')}9000,,bad\r\n`, 'signal');
  expect(values).toEqual([...rows.map((_, n) => n + 0.5), NaN]);
  expect(skipped).toMatchObject([{ line: 18_002 }]);
});

test('a study may have elapsed time, or none', () => {
  expect(read('t,signal\n0,5\n0.5,6\n', 'signal')).toMatchObject({ timesMs: [0, 500], values: [5, 6] });
  expect(read('time (ms),signal\n0,5\n100,6\n', 'signal').timesMs).toEqual([0, 100]);
  expect(read('signal\n5,5\n6,25\n', 'signal')).toMatchObject({ timesMs: [], values: [5.5, 6.25] });
  expect(read('5.5\n6\n', '1').values).toEqual([5.5, 6]);
});

test.each([
  ['', /empty/],
  [HEADER, /no rows of data/],
  [CLEAN.replaceAll('.', ','), /Line 2 has too many columns.*decimal commas/],
  ['PK\x03\x04rest', /workbook.*CSV/],
  [Buffer.from([0x1f, 0x8b, 8, 0]), /gzip/],
  [Buffer.from(Array.from({ length: 512 }, (_, n) => n % 256)), /binary/],
  ['1'.repeat(200_000), /line longer than the limit/],
  ['1,'.repeat(1500), /limit of 1000 columns/],
])('what is not a table is refused by name (%#)', (content, message) => {
  expect(() => new Table(logFile(content))).toThrow(message);
});

test('a file past the size limit is refused before it is read', () => {
  const path = logFile(CLEAN);
  truncateSync(path, MAX_FILE_BYTES + 1);
  expect(() => new Table(path)).toThrow(/limit of 2 GiB/);
});

test('an unknown column is answered with the ones there are', () => {
  expect(() => read(CLEAN, 'wind')).toThrow('There is no column "wind". The file has 3: time, Temp (°C), RH.');
});
