import { expect, test } from 'vitest';
import { extendStretches } from '../../../app/replay/alarm-stretches';
import { Player } from '../../../app/replay/player';
import { endOfReadings } from '../../../app/replay/recording';
import { parseSettings } from '../../../app/settings/settings';
import { setupOf } from '../../../app/settings/setup';

const settings = parseSettings({});
const setup = setupOf(settings);
const faint = setupOf(parseSettings({ bands: [{ wavelengthMm: 0.45, beamArcsec: 8, fluxJy: 0.5 }] }));

// Ten calm minutes, ten rough ones, and then silence.
const values = Array.from({ length: 20 }, (_, minute) => (minute < 10 ? 0.3 : 0.9));
const sigmaArcsec = {
  values,
  timesMs: values.map((_, minute) => minute * 60_000),
  holdsS: values.map(() => 180),
  freshS: values.map(() => 180),
  origins: values.map(() => 'measured'),
};
const recording = {
  fromMs: 0,
  toMs: 3_600_000,
  tracks: { sigmaArcsec },
  setups: [{ fromMs: 0, setup }],
  liveAlarms: [],
};
const story = (player) => player.transitions.map(({ transition, timeMs }) => `${transition} ${timeMs / 1000}`);

test('a replay gives the same alarms at any speed, and a gap is blind', () => {
  const [leaping, creeping] = [0, 1].map(() => new Player(recording, settings.alarms));
  leaping.advanceTo(1_800_000);
  for (let timeMs = 0; timeMs <= 1_800_000; timeMs += 250) creeping.advanceTo(timeMs);
  expect(story(leaping)).toEqual(['raised 720']);
  expect(story(creeping)).toEqual(story(leaping));
  expect(leaping.moment).toMatchObject({ conditions: { sigmaArcsec: null }, alarms: [{ active: true, blind: true }] });
});

test('the sky at any moment is known without playing up to it', () => {
  const setups = [...recording.setups, { fromMs: 900_000, setup: faint }];
  const [played, idle] = [0, 1].map(() => new Player({ ...recording, setups }, settings.alarms));
  for (const timeMs of [0, 599_999, 600_400, 780_000, 900_000, 1_320_000, 1_321_000, 4_000_000]) {
    played.advanceTo(timeMs);
    const { conditions, setup, isSeeingHeld } = played.moment;
    expect(idle.skyAt(timeMs)).toEqual({ conditions, setup, isSeeingHeld });
  }
  expect(idle.skyAt(780_000).conditions).toMatchObject({ sigmaArcsec: 0.9, sigmaTrend: 'rising' });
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

test('an alarm is marked from its rise until the readings stop, however the night is sliced', () => {
  expect(endOfReadings(recording)).toBe(1_320_000);
  for (const sliceMs of [7000, 3_600_000]) {
    const [stretches, player] = [[], new Player(recording, settings.alarms)];
    for (let toMs = sliceMs; toMs <= recording.toMs; toMs += sliceMs) extendStretches(stretches, player, toMs);
    expect(stretches).toEqual([{ fromMs: 720_000, toMs: 1_320_000, severity: 'warning' }]);
  }
});
