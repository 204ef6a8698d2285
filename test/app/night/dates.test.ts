import { expect, test } from 'vitest';
import { timeWithin } from '../../../app/night/dates';

const span = { fromMs: Date.parse('2026-02-28T22:30Z'), toMs: Date.parse('2026-03-01T22:29Z') };

test('a typed time finds its date within the night', () => {
  for (const text of ['9:30', '09:30', '0930', '930', '9.30', '9h30', ' 09:30:00 ']) {
    expect(timeWithin(text, span)).toBe(Date.parse('2026-03-01T09:30Z'));
  }
  expect(timeWithin('23:15:07', span)).toBe(Date.parse('2026-02-28T23:15:07Z'));
});

test('any other text is refused', () => {
  for (const text of ['9', '24:00', '9:75', '9:30 pm']) expect(() => timeWithin(text, span)).toThrow('not a UT time');
  expect(() => timeWithin('22:29', span)).toThrow('ends at 2026-03-01 22:29 UT');
});
