import { expect, test } from 'vitest';
import { stateTexts } from '../../../main/desktop/unseen-states';

const ALARM = { id: 'seeing', title: 'Poor seeing', active: true, acknowledged: false, shelvedForS: null };
const stateAt = (timeMs, change = {}) => ({
  timeMs,
  simulated: false,
  alarms: [ALARM],
  overall: { level: 'warning' },
  annunciation: { count: 1, sound: 'warning' },
  revisions: { settings: 1, archive: 1 },
  ...change,
});
const timeIn = (text) => JSON.parse(text).timeMs;

test('a window in sight gets every state', () => {
  const textFor = stateTexts();
  for (const timeMs of [0, 20, 1000]) expect(timeIn(textFor(stateAt(timeMs), true, timeMs))).toBe(timeMs);
});

test.each([20, 500, 1000, 1100])('with a state each %i ms, a hidden page is seldom drawn and never lost', (stepMs) => {
  const textFor = stateTexts();
  const drawn = new Set();
  let heardMs = 0;
  for (let timeMs = 0; timeMs < 60_000; timeMs += stepMs) {
    const text = textFor(stateAt(timeMs), false, timeMs);
    expect(timeMs - heardMs).toBeLessThan(2700);
    if (text === null) continue;
    heardMs = timeMs;
    drawn.add(text);
  }
  expect(drawn.size).toBe(4);
  expect(timeIn(textFor(stateAt(60_001), true, 60_001))).toBe(60_001);
});

test.each([
  { annunciation: { count: 2, sound: 'warning' } },
  { overall: { level: 'unknown' } },
  { alarms: [] },
  { alarms: [{ ...ALARM, active: false }] },
  { alarms: [{ ...ALARM, shelvedForS: 600 }] },
  { revisions: { settings: 2, archive: 1 } },
  { simulated: true },
])('a hidden page learns at once of %j', (change) => {
  const textFor = stateTexts();
  textFor(stateAt(0), false, 0);
  expect(textFor(stateAt(10), false, 10)).toBeNull();
  expect(timeIn(textFor(stateAt(20, change), false, 20))).toBe(20);
});
