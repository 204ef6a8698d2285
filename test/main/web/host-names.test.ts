import { expect, test } from 'vitest';
import { ownNames } from '../../../main/web/host-names';

test('a station with a full host name answers to its short one, and not to its domain', () => {
  const names = ownNames('seeing.summit.example');
  expect(names).toEqual(expect.arrayContaining(['seeing', 'seeing.local', 'seeing.summit.example']));
  expect(names).not.toContain('summit.example');
});
