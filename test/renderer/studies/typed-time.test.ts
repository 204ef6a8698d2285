import { expect, test } from 'vitest';
import { typedTime } from '../../../renderer/studies/typed-time';

test.each([
  ['2026-03-01', '2026-03-01T00:00Z'],
  [' 2026/3/1 9:30 UT', '2026-03-01T09:30Z'],
  ['2026-03-01T09:30:15Z', '2026-03-01T09:30:15Z'],
  ['', '1970-01-01T00:00:07Z'],
])('%j is %s', (typed, iso) => {
  expect(typedTime('From', typed, 7000)).toBe(Date.parse(iso));
});

test.each(['2026-02-30', '01/03/2026', '2026-03-01 25:00', '2026-03-01 09:30 HST'])('%j is refused', (typed) => {
  expect(() => typedTime('From', typed, 0)).toThrow(/^From: expected a time/);
});
