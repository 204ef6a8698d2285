import { expect, test } from 'vitest';
import { parseNumber } from '../../../renderer/controls/parse-number';
import { parseAngle } from '../../../renderer/settings/coordinates';

test('a number is read as people type it, and one that could be two is refused', () => {
  expect([' 2.5 ', '2,5', '0,075', '1e-3', '−3', ''].map(parseNumber)).toEqual([2.5, 2.5, 0.075, 0.001, -3, null]);
  expect(['1,500', '2.5.1', '0x10', 'Infinity', '1e999', '2 5'].map(parseNumber)).toEqual(Array(6).fill(NaN));
});

test('coordinates are degrees or sexagesimal, and a declination keeps its sign below one degree', () => {
  expect(['04:42:53.6', '4h 42m 53.6s', '70.72333'].map((text) => parseAngle(text, 'ra'))).toEqual(
    Array(3).fill(70.72333),
  );
  expect(['-00:30:00', '+36 06 54', '12:75'].map((text) => parseAngle(text, 'dec'))).toEqual([-0.5, 36.115, NaN]);
});
