import { expect, test } from 'vitest';
import { commands } from '../../../app/commands/contract';
import { allowed } from '../../../app/sharing/allow-list';
import { FAILED, SHARED_RESULTS, sharedReply } from '../../../app/sharing/replies';

test('what is not listed is not shared, at any depth', () => {
  const value = { a: 1, later: 2, list: [{ b: 3, later: 4 }], grown: { later: 5 }, hidden: 6 };
  expect(allowed(value, { a: true, list: { b: true }, grown: true, hidden: false })).toEqual({
    a: 1,
    list: [{ b: 3 }],
    grown: {},
  });
});

test('every command that needs no token lists what it shares', () => {
  const open = Object.keys(commands).filter((name) => commands[name].access === 'read');
  expect(Object.keys(SHARED_RESULTS).sort()).toEqual(open.sort());
});

test('a failure is not quoted unless it is listed', () => {
  expect(sharedReply('history', { reason: 'failed', error: 'Cannot open /srv/archive' }).error).toBe(FAILED);
});
