import { expect, test } from 'vitest';
import { causeOfId } from '../../../app/alarms/rules';
import { Player } from '../../../app/replay/player';
import { cli } from '../../support/cli';
import { differences } from '../../support/differences';
import { atMinute, MINUTES, NIGHT, runNight, SPAN, STEP_MS } from './night';
import { expectedAlarms, expectedConditions, mean, median } from './reference';
import { HOLD_S } from './rig';

/** An alarm may wait for one more reading, and then for a heartbeat. */
const ALARM_SLACK_MS = STEP_MS + 2000;
const STOP = { fromMs: atMinute(MINUTES.stop), toMs: atMinute(MINUTES.start) };
const UNPLUGGED = { fromMs: atMinute(MINUTES.unplug), toMs: atMinute(MINUTES.plugIn) };
const STATION_ALARMS = [
  { id: 'instrument/phase', raisedAtMs: UNPLUGGED.fromMs, clearedAtMs: UNPLUGGED.toMs },
  { id: 'archive/settings', raisedAtMs: atMinute(MINUTES.breakSettings), clearedAtMs: atMinute(MINUTES.mendSettings) },
];

function agree(what, actual, expected, within = 0) {
  expect.soft(differences(actual, expected, within).slice(0, 5), what).toEqual([]);
}

const episodes = (alarms) =>
  alarms
    .map(({ id, raisedAtMs, clearedAtMs }) => ({ id, raisedAtMs, clearedAtMs }))
    .sort((one, other) => one.id.localeCompare(other.id) || one.raisedAtMs - other.raisedAtMs);

/** Every alarm that a run of states or frames listed, as it was last seen. */
function listedIn(states) {
  const listed = states.flatMap(({ alarms }) => alarms);
  return episodes([...new Map(listed.map((alarm) => [`${alarm.id} ${alarm.raisedAtMs}`, alarm])).values()]);
}

function checkLive({ moments }, conditions, skyAlarms) {
  const states = moments.map(({ state }) => state);
  agree('live conditions', states, conditions);
  expect
    .soft(new Set(states.flatMap(({ alarms }) => alarms.map(({ rule }) => rule))))
    .toEqual(new Set('refraction signal seeing humidity-varying humidity-high dew instrument archive'.split(' ')));

  // An acknowledged alarm leaves the list as it clears, so the first state without it gives its end.
  const live = listedIn(states).map(({ id, raisedAtMs, clearedAtMs }) => {
    const isOver = ({ timeMs, alarms }) => timeMs > raisedAtMs && !alarms.some((alarm) => alarm.id === id);
    return { id, raisedAtMs, clearedAtMs: clearedAtMs ?? states.find(isOver)?.timeMs ?? null };
  });
  agree('live alarms', live, episodes([...skyAlarms, ...STATION_ALARMS]), ALARM_SLACK_MS);
  const restarted = states.find(({ timeMs }) => timeMs === STOP.toMs).alarms.filter(({ active }) => active);
  agree('alarms after the restart', restarted, [{ id: 'refraction/0.45 mm', acknowledged: true }]);
  return live;
}

async function checkHistory({ call }, conditions, live) {
  const history = await call('history', { span: SPAN });
  expect(history.binMs, 'each point is one reading').toBe(STEP_MS);
  const line = (pick) =>
    conditions
      .filter((sky) => pick(sky) !== null)
      .flatMap((sky, index, all) => {
        const point = [sky.timeMs, pick(sky), pick(sky), pick(sky)];
        return sky.timeMs - all[index - 1]?.timeMs > HOLD_S * 1000 ? [null, point] : [point];
      });
  const [sigma, humidity, tau225] = ['sigmaArcsec', 'humidityPct', 'tau225'].map((key) => line((sky) => sky[key]));
  agree('History', history, { sigma, humidity, tau225 }, 1e-4);
  for (const [index, { name }] of conditions[0].bands.entries()) {
    const band = history.bands.find((drawn) => drawn.name === name);
    const signal = line(({ bands }) => bands[index].signal && 100 * bands[index].signal);
    agree(`History of the signal at ${name}`, band.signal, signal, 0.005);
    const limits = new Map(conditions.map(({ timeMs, bands }) => [timeMs, bands[index].criticalSigmaArcsec]));
    const corners = band.critical.filter(Boolean).map(([timeMs, value]) => [timeMs, value]);
    const expected = corners.map(([timeMs]) => [timeMs, limits.get(timeMs)]);
    agree(`History of the critical seeing at ${name}`, corners, expected, 1e-4);
    expect.soft(corners.map(([timeMs]) => timeMs)).toContain(atMinute(MINUTES.targetChange));
  }
  const marked = (kind) => history.marks.filter((mark) => mark.kind === kind).map(({ timeMs }) => timeMs);
  expect.soft(marked('target')).toEqual([atMinute(MINUTES.targetChange)]);
  // An alarm that joins a standing event needs no mark of its own.
  const isFirst = ({ id, raisedAtMs }) =>
    !live.some(
      (other) =>
        causeOfId(other.id) === causeOfId(id) &&
        other.raisedAtMs < raisedAtMs &&
        (other.clearedAtMs ?? Infinity) >= raisedAtMs,
    );
  expect
    .soft(marked('alarm'))
    .toEqual(expect.arrayContaining(live.filter(isFirst).map(({ raisedAtMs }) => raisedAtMs)));
}

async function checkReplay({ call }, conditions, skyAlarms) {
  const { settings } = await call('session');
  const player = new Player(await call('recording', { span: SPAN }), settings.alarms);
  const frames = conditions.map(({ timeMs }) => (player.advanceTo(timeMs), player.moment));
  // Replay may let the last reading before a lost link stand for its hold.
  const isSettled = ({ timeMs }) => timeMs < UNPLUGGED.fromMs || timeMs >= UNPLUGGED.fromMs + HOLD_S * 1000;
  const replayed = frames.map((moment) => moment.conditions);
  agree('replayed conditions', replayed.filter(isSettled), conditions.filter(isSettled));
  agree('replayed alarms', listedIn(frames), episodes(skyAlarms), ALARM_SLACK_MS);
}

function checkReport({ dataDir }, conditions, live) {
  const report = JSON.parse(cli('report', '--data', dataDir, '--night', NIGHT, '--json').stdout);
  agree('the night', report, SPAN);
  for (const [quantity, gaps] of Object.entries({
    sigmaArcsec: [STOP, UNPLUGGED],
    humidityPct: [STOP],
    tau225: [STOP],
  })) {
    const values = conditions.map((sky) => sky[quantity]).filter((value) => value !== null);
    const [min, max] = [Math.min(...values), Math.max(...values)];
    agree(`the range of ${quantity}`, report[quantity], { min, max });
    // The last reading before a gap stands for anything up to one step.
    const middle = { mean: mean(values), median: median(values) };
    agree(`the middle of ${quantity}`, report[quantity], middle, 0.005 * middle.mean);
    agree(`the gaps in ${quantity}`, report[quantity].gaps, gaps, STEP_MS);
    const coveredMs = report[quantity].coveredS * 1000;
    agree(`the time covered by ${quantity}`, coveredMs, values.length * STEP_MS, gaps.length * STEP_MS);
  }
  for (const [index, { name }] of conditions[0].bands.entries()) {
    const band = report.bands.find((reported) => reported.name === name);
    const judged = conditions.map(({ bands }) => bands[index]).filter(({ signal }) => signal !== null);
    const signals = judged.map(({ signal }) => signal);
    agree(`the worst signal at ${name}`, band.worstSignal, Math.min(...signals));
    agree(`the median signal at ${name}`, band.medianSignal, median(signals), 0.001);
    const dominatedMs = judged.filter(({ dominated }) => dominated).length * STEP_MS;
    agree(`the time dominated at ${name}`, band.dominatedS * 1000, dominatedMs, STEP_MS);
  }
  const changes = [
    [0, 'Faint', 0.62],
    [MINUTES.targetChange, 'Bright', 0.62],
    [MINUTES.breakSettings, 'Bright', 0.7],
  ].map(([minute, name, arcsecPerDegree]) => ({
    fromMs: atMinute(minute),
    setup: { target: { name }, conversion: { arcsecPerDegree }, samplesPerS: 4 },
  }));
  agree('the report’s inputs', report.setups, changes);
  const reported = episodes(report.alarms);
  agree('the report’s alarms', reported, live, STEP_MS);
  expect.soft(reported.map(({ raisedAtMs }) => raisedAtMs)).toEqual(live.map(({ raisedAtMs }) => raisedAtMs));
}

test('over a whole night, the live states, History, Replay and the report agree with the formulas', async () => {
  const night = await runNight();
  const conditions = expectedConditions(night.moments);
  const skyAlarms = expectedAlarms(conditions);
  const live = checkLive(night, conditions, skyAlarms);
  await checkHistory(night, conditions, live);
  await checkReplay(night, conditions, skyAlarms);
  await night.stop();
  checkReport(night, conditions, live);
}, 180_000);
