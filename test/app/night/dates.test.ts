import { expect, test } from 'vitest';
import { timeWithin } from '../../../app/night/dates';

const span = { fromMs: Date.parse('2026-02-28T22:30Z'), toMs: Date.parse('2026-03-01T22:29Z') };

test('a typed time finds its date within the night', () => {
  for (const text of ['9:30', '09:30', '0930', '930', '9.30', '9h30', ' 09:30:00 ']) {
    expect(timeWithin(text, span, span.toMs)).toBe(Date.parse('2026-03-01T09:30Z'));
  }
  expect(timeWithin('23:15:07', span, span.toMs)).toBe(Date.parse('2026-02-28T23:15:07Z'));
});

test('any other text is refused', () => {
  for (const text of ['9', '24:00', '9:75', '9:30 pm'])
    expect(() => timeWithin(text, span, span.toMs)).toThrow('not a UT time');
  expect(() => timeWithin('22:29', span, span.toMs)).toThrow('ends at 2026-03-01 22:29 UT');
});

test('where a date holds two nights, a typed time is the latest that has passed', () => {
  const both = { fromMs: span.fromMs, toMs: Date.parse('2026-03-02T22:29Z') };
  const typedAt = (now) => new Date(timeWithin('9:30', both, Date.parse(now))).toISOString();
  expect(['2026-03-02T09:00Z', '2026-03-02T10:00Z', '2026-03-09T10:00Z'].map(typedAt)).toEqual([
    '2026-03-01T09:30:00.000Z',
    '2026-03-02T09:30:00.000Z',
    '2026-03-02T09:30:00.000Z',
  ]);
});
