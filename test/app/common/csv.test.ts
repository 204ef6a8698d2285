import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvCell, csvRow } from '../../../app/common/csv';
import { splitter } from '../../../main/table/cells';

test.each(['=1+1', '+A1', '-A1', '@SUM(A1)', ' =1', '-1+2', '＝1'])('%s stays text in a spreadsheet', (text) => {
  expect(csvCell(text)).toBe(`'${text}`);
});

test('numbers stay numbers, and what is missing is empty', () => {
  expect(csvRow([-3.5, '-3.50', 0, null, undefined, NaN, Infinity, true])).toBe('-3.5,-3.50,0,,,,,true\n');
});

test('no separator in a text can start a new cell', () => {
  expect(csvRow(['a,=1', 'b;=1', 'say "hi"', 'two\nlines'])).toBe('"a,=1","b;=1","say ""hi""","two\nlines"\n');
});

test('the table reader gets back the cells that were written', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab", ;\n') }).map((inner) => `x${inner}x`);
  fc.assert(
    fc.property(fc.array(text, { minLength: 1 }), (cells) => {
      expect(splitter('comma')(csvRow(cells).slice(0, -1))).toEqual(cells);
    }),
  );
});
