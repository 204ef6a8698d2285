import { expect, test } from 'vitest';
import { Player } from '../../../app/replay/player';
import { parseSettings } from '../../../app/settings';
import { setupOf } from '../../../app/setup';

const settings = parseSettings({});
const setup = setupOf(settings);
const faint = setupOf(parseSettings({ bands: [{ wavelengthMm: 0.45, beamArcsec: 8, fluxJy: 0.5 }] }));

// Ten calm minutes, ten rough ones, and then silence.
const values = Array.from({ length: 20 }, (_, minute) => (minute < 10 ? 0.3 : 0.9));
const sigmaArcsec = { values, timesMs: values.map((_, minute) => minute * 60_000), holdsS: values.map(() => 180) };
const recording = { fromMs: 0, toMs: 3_600_000, tracks: { sigmaArcsec }, setups: [{ fromMs: 0, setup }] };
const story = (player) => player.transitions.map(({ transition, timeMs }) => `${transition} ${timeMs / 1000}`);

test('a replay gives the same alarms at any speed, and a gap is blind', () => {
  const [leaping, creeping] = [0, 1].map(() => new Player(recording, settings.alarms));
  leaping.advanceTo(1_800_000);
  for (let timeMs = 0; timeMs <= 1_800_000; timeMs += 250) creeping.advanceTo(timeMs);
  expect(story(leaping)).toEqual(['raised 720']);
  expect(story(creeping)).toEqual(story(leaping));
  expect(leaping.frame).toMatchObject({ conditions: { sigmaArcsec: null }, alarms: [{ active: true, blind: true }] });
});

test('other thresholds or another target can be tried', () => {
  const hasty = new Player(recording, { ...settings.alarms, onDelayS: 0 });
  const unconcerned = new Player(recording, settings.alarms, faint);
  for (const player of [hasty, unconcerned]) player.advanceTo(1_200_000);
  expect([story(hasty), story(unconcerned)]).toEqual([['raised 600'], []]);
});

test('the night’s own changes of target are played', () => {
  const setups = [...recording.setups, { fromMs: 900_000, setup: faint }];
  const player = new Player({ ...recording, setups }, settings.alarms);
  player.advanceTo(1_000_000);
  expect(story(player)).toEqual(['raised 720', 'cleared 900']);
});
