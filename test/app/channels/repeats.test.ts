// When a run of one value is in doubt, by what the instrument has done before.
import { describe, expect, test } from 'vitest';
import { LogScreen } from '../../../app/channels/log-screen';
import { at, instrument } from './rig';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).flat();
const runs = (count, lengthAt) => times(count, (index) => Array(lengthAt(index)).fill(10.5 + index));
const moving = (count) => runs(count, () => 1);

/** How many readings of one value it takes, after `before`, to give this stillness. 0 if 500 do not. */
function readingsUntil(stillness, before, stepS, options = {}, value = 0.5) {
  const { send, channel } = instrument(options);
  before.forEach((phaseRmsDeg, index) => send(index * stepS, { phaseRmsDeg }));
  const isStill = (index) => (
    send((before.length + index) * stepS, { phaseRmsDeg: value }),
    channel('phaseRmsDeg').stillness
  );
  return 1 + times(500, (index) => index).findIndex((index) => isStill(index) === stillness);
}

test.each([
  ['never repeats, at 1 s: after 30 s', moving(60), 1, 31],
  ['never repeats, at 30 s: at its third reading', moving(60), 30, 3],
  ['never repeats, at 100 s: at its first repeat', moving(60), 100, 2],
  ['has changed only five times', moving(5), 30, 5],
  ['has changed too seldom to be known', moving(4), 30, 0],
  ['has repeated once', runs(60, (index) => (index === 0 ? 2 : 1)), 100, 4],
  ['has repeated once, too long ago', runs(61, (index) => (index === 0 ? 2 : 1)), 100, 2],
  ['once ran longer than chance allows', runs(60, (index) => (index === 0 ? 6 : 1)), 30, 7],
  ['is read four times for each measurement', runs(60, () => 4), 10, 9],
  ['is the same, and slow', runs(60, () => 4), 30, 7],
  ['often repeats', runs(60, (index) => [1, 1, 5][index % 3]), 30, 16],
  ['has hung before', [...moving(60), ...Array(25).fill(3), 4], 30, 5],
])('a value from a monitor that %s is in doubt', (_, before, stepS, readings) => {
  expect(readingsUntil('repeating', before, stepS)).toBe(readings);
});

test.each([
  ['a quarter of an hour', moving(9), 60, {}, 16],
  ['ten readings', moving(9), 600, {}, 10],
  ['an hour, if it had been resting on a few steps', [9, 0.4, 0.4, 0.5, 0.6, 0.5, 0.4, 0.6], 60, {}, 61],
  ['the site’s own time, even then', [0.4, 0.4, 0.5, 0.6], 60, { frozenAfterS: 900 }, 16],
  ['a quarter of an hour, if it had been on four steps', [0.4, 0.4, 0.7, 0.5, 0.6], 60, {}, 16],
  ['the same, if it had never rested', [0.4, 0.5, 0.6, 0.5, 0.4], 60, {}, 16],
  ['the same, if it had never come back to a step', [0.4, 0.4, 0.6], 60, {}, 16],
])('it is frozen after %s', (_, before, stepS, options, readings) => {
  expect(readingsUntil('frozen', before, stepS, options)).toBe(readings);
});

test('a new channel takes up the run, the habit and the pace of its forerunner, without the time between', () => {
  const after = (before, stepS) => {
    const forerunners = new Map();
    const { send } = instrument({ forerunners });
    before.forEach((phaseRmsDeg, index) => send(5000 + index * stepS, { phaseRmsDeg }));
    const past = JSON.parse(JSON.stringify(forerunners.get('phaseRmsDeg').past));
    return { forerunners: new Map([['phaseRmsDeg', { past }]]) };
  };
  expect(readingsUntil('repeating', [], 1, after([...moving(60), ...Array(21).fill(0.5)], 1))).toBe(11);
  expect(readingsUntil('repeating', [], 1, after([...moving(60), ...Array(21).fill(0.6)], 1))).toBe(31);
  expect(readingsUntil('frozen', [], 60, after(Array(16).fill(0.5), 60))).toBe(1);
  expect(readingsUntil('repeating', [], 1, { ...after(moving(60), 1), frozenAfterS: null })).toBe(0);
  const lyingAfter = (before) => {
    const phase = instrument(after(before, 1)).channel('phaseRmsDeg');
    return (phase.add(1, at(1), 50), phase.sample(1000).quality);
  };
  expect([lyingAfter(moving(9)), lyingAfter([1])]).toEqual(['held', 'fresh']);
});

test('a repeat is held and a frozen value is void, and each says why, until it is stale', () => {
  const { send, channel } = instrument();
  const phase = channel('phaseRmsDeg');
  for (let minute = 0; minute <= 35; minute++) send(minute * 60, { phaseRmsDeg: Math.min(minute, 20) });
  const seen = [phase.sample(2_100_000), phase.health(2_100_000)];
  expect(seen).toMatchObject([
    { quality: 'void', stillness: 'frozen' },
    {
      status: 'frozen',
      cause: 'Phase rms has been exactly 20 for 15 min.',
      advice: expect.stringMatching(/repeating/),
    },
  ]);
  expect(phase.health(2_400_000).status).toBe('stale');
  for (const [index, phaseRmsDeg] of [1, ...Array(9).fill(2)].entries()) send(2400 + index * 60, { phaseRmsDeg });
  expect([phase.sample(2_940_000), phase.health(2_940_000).status]).toMatchObject([
    { quality: 'held', stillness: 'repeating' },
    'live',
  ]);
});

describe('weather that stops', () => {
  /** The quantities in doubt, five minutes after an hour in which `before` gave each half minute's values. */
  function doubted(before, after, lateS = 0) {
    const { send, channels } = instrument();
    for (let step = 0; step < 130; step++) {
      const { humidityPct, ...others } = { ...before(Math.min(step, 120)), ...(step > 120 && after(step)) };
      send(step * 30, { humidityPct });
      send(step * 30 + lateS, others);
    }
    return [...channels].flatMap(([quantity, { stillness }]) => (stillness ? quantity : []));
  }
  const fine = (step) => ({ humidityPct: 30 + step / 7, temperatureC: step / 9 });
  const from = (humidityAt) => (step) => ({ ...fine(step), humidityPct: humidityAt(step) });
  const warming = (step) => ({ temperatureC: step });

  test.each([
    ['in every field', fine, () => ({}), ['humidityPct', 'temperatureC']],
    ['in every field but the wind', fine, (step) => ({ windSpeedMps: step }), ['humidityPct', 'temperatureC']],
    ['in its humidity alone', fine, warming, ['humidityPct']],
    ['in its temperature alone', fine, (step) => ({ humidityPct: step / 3 }), []],
    ['in a humidity of whole per cent', from((step) => 30 + (step % 9)), warming, []],
    [
      'in one that has only lately been whole',
      from((step) => 30 + (step % 9) + (step === 114) / 2),
      warming,
      ['humidityPct'],
    ],
    ['in one that had a fraction long ago', from((step) => 30 + (step % 9) + (step === 113) / 2), warming, []],
    ['in a coarse humidity', from((step) => 30.5 + [0, 1, 2, 2, 3, 4, 5, 5][step % 8]), warming, []],
    ['in very dry air', from((step) => 10 + (120 - step) / 7), warming, []],
    ['in fog', from((step) => 95 - (120 - step) / 7), warming, []],
  ])('%s', (_, before, after, quantities) => {
    expect(doubted(before, after)).toEqual(quantities);
  });

  test('counts the lines of one report as stopping together', () => {
    const onlyHumidityTells = (step) => ({ ...fine(step), temperatureC: step < 120 ? 0 : 1 });
    expect([5, 6].map((lateS) => doubted(onlyHumidityTells, () => ({}), lateS).length)).toEqual([2, 1]);
  });
});

describe('a log', () => {
  /** Rows a minute apart, unless each gives its own minute. */
  function screened(rows, role = 'phase') {
    const screen = new LogScreen(role);
    const left = rows.map(({ minute, ...values }, index) => [
      screen.dropsFrozen((minute ?? index) * 60_000, values),
      values,
    ]);
    const runs = screen.doubted.map(({ quality, fromMs, toMs }) => [
      quality,
      fromMs / 60_000,
      toMs % 60_000,
      Math.floor(toMs / 60_000),
    ]);
    return { left, runs, quantities: screen.doubted[0]?.quantities };
  }
  const rms = (values) => values.map((phaseRmsDeg) => ({ phaseRmsDeg, sigmaArcsec: 1, humidityPct: 20 }));

  test('has a frozen run void from its start, in every measure of it', () => {
    const { left, runs, quantities } = screened(rms([...moving(60), ...Array(20).fill(1), 2]));
    expect([runs, quantities]).toEqual([[['void', 60, 1, 79]], ['phaseRmsDeg', 'pathRmsUm', 'sigmaArcsec']]);
    expect(left.slice(74, 76)).toEqual([
      [false, rms([1])[0]],
      [true, { humidityPct: 20 }],
    ]);
  });

  test('has a shorter run held from where it became unusual, unless that was its last row', () => {
    const withRuns = (length) =>
      rms([...moving(60), ...Array(length).fill(1), ...moving(60), ...Array(length).fill(1)]);
    expect(screened(withRuns(4)).runs).toEqual([
      ['held', 62, 1, 63],
      ['held', 126, 1, 127],
    ]);
    expect(screened(withRuns(3)).runs).toEqual([]);
  });

  test.each([
    ['a column that never changed', rms(Array(40).fill(1))],
    ['time that goes back', [...rms(moving(60)), ...times(40, (minute) => ({ minute, phaseRmsDeg: 1 }))]],
    ['another measure', [...rms(moving(60)), ...Array(40).fill({ sigmaArcsec: 1 })]],
    ['another instrument', [...moving(60), ...Array(40).fill(1)].map((tau225) => ({ tau225 }))],
  ])('is left alone after %s', (_, rows) => {
    const { left, runs } = screened(rows);
    expect([runs, left.some(([isDropped]) => isDropped)]).toEqual([[], false]);
  });
});
