import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { withAnswerLimit } from '../../../renderer/station/answer-limit';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Sends a command that is never answered. `wait` passes seconds, with or without a state in each. */
function unanswered(name) {
  const seen = { reply: null, signal: null };
  let sendState;
  const transport = withAnswerLimit({
    onState: (listener) => (sendState = listener),
    send: (_name, _input, signal) => new Promise(() => (seen.signal = signal)),
  });
  transport.onState(() => {});
  void transport.send(name, {}).then((reply) => (seen.reply = reply));
  const wait = async (seconds, { states }) => {
    for (let second = 0; second < seconds; second++) {
      if (states) sendState({});
      await vi.advanceTimersByTimeAsync(1000);
    }
  };
  return { seen, wait };
}

test('an Acknowledge that gets no answer fails after 5 s and is withdrawn, though states keep coming', async () => {
  const { seen, wait } = unanswered('acknowledge');
  await wait(4, { states: true });
  expect(seen.reply).toBeNull();
  await wait(1, { states: true });
  expect([seen.reply.error, seen.signal.aborted]).toEqual([expect.stringContaining('not answering'), true]);
});

test('a study may take minutes, and fails 5 s after the station falls silent', async () => {
  const { seen, wait } = unanswered('studyAllan');
  await wait(300, { states: true });
  expect(seen.reply).toBeNull();
  await wait(5, { states: false });
  expect(seen.reply.reason).toBe('failed');
});
