import { expect, test } from 'vitest';
import { duration, fixed, flux, percent, unbroken } from '../../../app/common/format';

test('figures carry their unit, and a missing one is never a zero', () => {
  expect([flux(2.6278), flux(0.0125), flux(12345), flux(null)]).toEqual(['2.63 Jy', '12.5 mJy', '12300 Jy', '—']);
  expect([percent(0.74263), percent(null)]).toEqual(['74.3 %', '—']);
  expect([fixed(-19.04, 1, ' °C'), fixed(-0.01, 1)]).toEqual(['−19.0 °C', '0.0']);
  expect([0, 7.84, 99, 1434.7, 7200, 259_200].map(duration)).toEqual([
    '0 s',
    '7.8 s',
    '99 s',
    '24 min',
    '2 h',
    '3 days',
  ]);
});

test('a number is kept on one line with its unit, and with no other word', () => {
  const text = '1.1 mm at 25 Jy for 13 h 07 min (100 %), 2 more since 03:38 UT, 3 hours';
  expect(unbroken(text).replaceAll('\u00a0', '_')).toBe(
    '1.1_mm at 25_Jy for 13_h 07_min (100_%), 2 more since 03:38_UT, 3 hours',
  );
});
