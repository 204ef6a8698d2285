import { afterAll, expect, test } from 'vitest';
import { DAY_MS, MINUTE_MS } from '../../../app/common/clock';
import { utDate } from '../../../app/common/format';
import { Player } from '../../../app/replay/player';
import { setupOf } from '../../../app/settings/setup';
import { siteArchive } from '../../../main/archive/location';
import { withArchive } from '../../../main/archive/reader';
import { historyJobs } from '../../../main/history/jobs';
import { ALL_TIME } from '../../support/logs';
import { reportOf } from '../../support/reports';
import { IMPORTED_ARCSEC, playRandomNight } from './random-night';

const NIGHTS = Number(process.env.RANDOM_NIGHTS ?? 12);
const MOVES_A_NIGHT = 30;

const holds = (spans, timeMs) => spans.some(({ fromMs, toMs }) => fromMs <= timeMs && timeMs < toMs);
const verdictOf = ({ doubts, dominated }) => (doubts.length > 0 ? null : dominated);
const verdictIn = (band, timeMs) =>
  holds(band.judgedIntervals, timeMs) ? holds(band.dominatedIntervals, timeMs) : null;
/** A time that is measured again, after the clock is set back, is not what the operator flagged. */
const isUnderFlag = ({ flags }, timeMs, run) =>
  holds(
    flags.filter((flag) => flag.run >= run),
    timeMs,
  );
const seen = {
  agreed: 0,
  dominated: 0,
  none: 0,
  imported: 0,
  flagged: 0,
  repeated: 0,
  set: 0,
  cleared: 0,
  closed: 0,
  fromOpacity: 0,
  planet: 0,
};

/** The last state of each instant, less those whose time a later run of the clock went through again. */
function finalStates({ states, runs }) {
  return states.filter(({ state, run }, index) => {
    const next = states[index + 1];
    // A run's last instant has no duration.
    if (next?.run !== run || next.state.timeMs === state.timeMs) return false;
    // Nothing records the seconds between the last reading and a crash.
    if (runs[run].crashed && !(state.timeMs <= runs[run].readMs)) return false;
    const isRepeated = runs.slice(run + 1).some(({ fromMs, toMs }) => fromMs <= state.timeMs && state.timeMs <= toMs);
    seen.repeated += isRepeated;
    return !isRepeated;
  });
}

/** A flag, or a later run of the clock through the same time, has since taken out the opacity that this state went by. */
function lacksOpacity({ flags, runs }, { timeMs, tau225, instruments }, run) {
  if (tau225 === null) return false;
  const readMs = Math.max(timeMs - 1000 * instruments.opacity.ageS, runs[run].fromMs);
  return [...flags, ...runs.slice(run + 1)].some(({ fromMs, toMs }) => fromMs <= timeMs && readMs <= toMs);
}

function checkReport(night, report, finals) {
  for (const { state, run } of finals) {
    const { timeMs } = state;
    const isFlagged = isUnderFlag(night, timeMs, run);
    const isImported = night.imports.some(({ fromMs, toMs }) => fromMs <= timeMs && timeMs <= toMs + 15_000);
    // A value from before the clock was set is still shown, but belongs to another time in the archive.
    const isMeasured =
      state.sigmaArcsec !== null && timeMs - 1000 * state.instruments.phase.ageS > night.runs[run].fromMs;
    const isJustRead = state.instruments.phase.ageS === 0 && isMeasured;
    if (!isFlagged && lacksOpacity(night, state, run)) continue;
    state.bands.forEach((band, index) => {
      const reported = verdictIn(report.bands[index], timeMs);
      const where = `${band.name} at ${new Date(timeMs).toISOString()}`;
      if (isJustRead && !isFlagged) {
        expect(holds(report.bands[index].closedIntervals, timeMs), `${where} closed`).toBe(band.closed);
        seen.closed += band.closed;
        seen.fromOpacity += band.nefdFrom === 'opacity' && band.dominated !== null;
        seen.planet += band.fluxFrom === 'planet' && band.dominated !== null;
      }
      if (isFlagged) {
        seen.flagged++;
        if (reported !== null) expect.fail(`${where} is flagged, but has a verdict`);
      } else if (reported === null) {
        seen.none++;
        if (isJustRead && verdictOf(band) !== null) expect.fail(`${where} was judged live, but not in the report`);
      } else if ((!isMeasured || band.doubts.includes('held-seeing')) && isImported && !reported) seen.imported++;
      else if (reported === verdictOf(band)) seen[reported ? 'dominated' : 'agreed']++;
      else expect.fail(`${where} was ${verdictOf(band)} (${band.doubts}) live, and is ${reported} in the report`);
    });
    seen.set += state.targetHasSet;
  }
}

async function checkReplay(night, finals) {
  const timesMs = finals.map(({ state }) => state.timeMs);
  const span = { fromMs: Math.floor(Math.min(...timesMs) / 1000) * 1000, toMs: Math.max(...timesMs) + 1 };
  const location = siteArchive(night.dataDir);
  const recording = await historyJobs.readRecording({ location, span, fallback: setupOf(night.settings) });
  const player = new Player(recording, night.settings.alarms);
  const read = finals.filter(({ state }) => state.instruments.phase.ageS === 0 && state.sigmaArcsec !== null);
  for (const { state, run } of read.sort((a, b) => a.state.timeMs - b.state.timeMs)) {
    player.advanceTo(state.timeMs);
    const { sigmaArcsec, bands } = player.moment.conditions;
    if (isUnderFlag(night, state.timeMs, run)) expect(sigmaArcsec).toBeNull();
    else if (!lacksOpacity(night, state, run))
      expect([sigmaArcsec, ...bands.map((band) => band.dominated)]).toEqual([
        expect.closeTo(state.sigmaArcsec, 9),
        ...state.bands.map((band) => band.dominated),
      ]);
  }
}

/** History draws the bins, so they must hold the same measured readings as a report, and no import that is outranked. */
function checkBins(archive) {
  const readings = [...archive.readings(ALL_TIME, ['sigmaArcsec'])].filter(({ quality }) => quality === 'fresh');
  const total = (items, origin, of) => items.reduce((sum, item) => sum + (item.origin === origin ? of(item) : 0), 0);
  for (const widthMs of [5000, MINUTE_MS, 20 * MINUTE_MS, DAY_MS]) {
    const bins = archive.bins(archive.extent(), widthMs).sigmaArcsec;
    expect(total(bins, 'measured', ({ sum }) => sum)).toBeCloseTo(
      total(readings, 'measured', ({ value }) => value),
      6,
    );
    expect(total(bins, 'imported', ({ count }) => count)).toBeLessThanOrEqual(total(readings, 'imported', () => 1));
  }
  for (const { origin, value } of readings)
    if (value < 2 * IMPORTED_ARCSEC !== (origin === 'imported')) expect.fail('Wrong origin');
}

const EDITS = ['target', 'flux', 'nefd', 'factor', 'samples', 'scaling', 'models', 'relation'];

function checkGoodNews({ states }) {
  // An edit that was made while an alarm was blind is weighed when its readings are back.
  const editedBlind = new Set();
  states.forEach(({ state, move }, index) => {
    const { overall, alarms, bands, instruments } = state;
    const isJudged = bands.every(({ dominated }) => dominated !== null);
    if (overall.level === 'clear' && (!isJudged || alarms.some(({ active }) => active)))
      expect.fail(`Clear at ${state.timeMs}`);
    if (overall.level === 'clear' && move === 'held') expect.fail('Clear on a held value');
    for (const { id, rule, blind } of states[index - 1]?.state.alarms.filter(({ active }) => active) ?? []) {
      if (!blind) editedBlind.delete(id);
      if (EDITS.includes(move)) editedBlind.add(id);
      const now = alarms.find((alarm) => alarm.id === id);
      if (rule === 'instrument' || !now || now.active || now.endedBecause) continue;
      seen.cleared++;
      if (!(editedBlind.has(id) ? state.sigmaArcsec !== null : instruments.phase.ageS === 0))
        expect.fail(`${id} cleared on no evidence, in ${move}`);
    }
  });
}

test.each(Array.from({ length: NIGHTS }, (_, index) => index + 1))(
  'in random night %d, the report gives each moment its live verdict or none',
  async (seed) => {
    const night = await playRandomNight(seed, MOVES_A_NIGHT);
    checkGoodNews(night);
    const finals = finalStates(night);
    for (const date of new Set(finals.map(({ state }) => utDate(state.timeMs)))) {
      const own = finals.filter(({ state }) => utDate(state.timeMs) === date);
      checkReport(night, await reportOf(night.dataDir, date), own);
      await checkReplay(night, own);
    }
    await withArchive(siteArchive(night.dataDir), checkBins);
    const lastMs = Math.max(...night.runs.map(({ toMs }) => toMs));
    expect((await reportOf(night.dataDir, utDate(lastMs + DAY_MS))).alarms).toEqual([]);
  },
);

afterAll(() =>
  expect(
    Object.keys(seen).filter((kind) => seen[kind] === 0),
    'never happened',
  ).toEqual([]),
);
