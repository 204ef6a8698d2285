import { expect, test } from 'vitest';
import { typedDate } from '../../../renderer/controls/typed-date';
import { typedTime } from '../../../renderer/studies/typed-time';

test.each(['2024-02-09', ' 2024/2/9 ', '2024.02.09', '2024 2 9', '20240209', '2024–02–09', '２０２４-０２-０９'])(
  '%s is read year first',
  (text) => expect(typedDate(text)).toBe('2024-02-09'),
);

test.each([
  ['12/20/2026', 'Put the year first'],
  ['1.3.26', 'Put the year first'],
  ['', 'Type the year, month and day'],
  ['2026-03', 'Type the year, month and day'],
  ['0019-03-01', 'from 1900 to 2199'],
  ['2026-20-12', 'no month 20'],
  ['2026-02-29', 'no day 29 in 2026-02, which has 28 days'],
  ['2024-02-00', 'no day 00 in 2024-02, which has 29 days'],
])('"%s" is refused with its cause', (text, cause) => expect(() => typedDate(text)).toThrow(cause));

test.each([
  ['12/20/2026 09:30', 'Put the year first'],
  ['2026-04-31 09:30', 'which has 30 days'],
  ['2026-04-30 9:30 pm', 'from 00:00 to 23:59'],
])('the time "%s" is refused with its cause', (text, cause) => expect(() => typedTime('From', text, 0)).toThrow(cause));
