// The record may be more doubtful than Live was, and never calmer.
import { afterAll, expect, test } from 'vitest';
import { Player } from '../../../app/replay/player';
import { setupOf } from '../../../app/settings/setup';
import { siteArchive } from '../../../main/archive/location';
import { withArchive } from '../../../main/archive/reader';
import { readRecording } from '../../../main/history/read-recording';
import { readScan } from '../../../main/scan/read-scan';
import { reportOf } from '../../support/reports';
import { playRun } from './faulty-run';

const FAULTY_RUNS = Number(process.env.AGREEMENT_RUNS ?? 1000);
const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
const LEVELS = ['clear', 'unknown', 'advisory', 'warning', 'critical'];
const LONG_AFTER_MS = Date.UTC(2030, 0);

/** Whether refraction dominates, or null where the band is in doubt. */
const verdictOf = ({ doubts, dominated }) => (doubts.length > 0 ? null : dominated);
const holds = (spans, timeMs) => spans.some(({ fromMs, toMs }) => fromMs <= timeMs && timeMs < toMs);
const seen = { doubts: new Set(), seconds: 0, judgedLive: 0, judgedAfter: 0 };

const failIn = (run, timeMs, what) =>
  expect.fail(`${what}, ${(timeMs - run.states[0].timeMs) / 1000} s into: ${run.faults.join('; ')}`);

function checkReport(run, report) {
  const episodes = report.alarms.map((each) => ({
    ...each,
    fromMs: each.raisedAtMs,
    toMs: each.clearedAtMs ?? Infinity,
  }));
  for (const { timeMs, bands, alarms } of run.states) {
    const midMs = timeMs + 500;
    bands.forEach((band, index) => {
      const { judgedIntervals, dominatedIntervals } = report.bands[index];
      const [live, reported] = [
        verdictOf(band),
        holds(judgedIntervals, midMs) ? holds(dominatedIntervals, midMs) : null,
      ];
      if (reported !== null && reported !== live)
        failIn(run, timeMs, `${band.name} was ${live}, and is reported ${reported}`);
      for (const doubt of band.doubts) seen.doubts.add(doubt);
      seen.judgedLive += live !== null;
      seen.judgedAfter += reported !== null;
    });
    for (const { id } of run.lostData ? [] : alarms.filter(({ active, quiet }) => active && !quiet))
      if (
        !holds(
          episodes.filter((episode) => episode.id === id),
          midMs,
        )
      )
        failIn(run, timeMs, `The report lacks the alarm ${id}`);
  }
}

function checkReplay(run, recording) {
  const player = new Player(recording, run.settings.alarms);
  for (const { timeMs, bands, overall } of run.states) {
    player.advanceTo(timeMs);
    const { conditions, overall: replayed } = player.moment;
    const least = run.lostData && overall.level !== 'clear' ? 'unknown' : overall.level;
    if (LEVELS.indexOf(replayed.level) < LEVELS.indexOf(least))
      failIn(
        run,
        timeMs,
        `Live said "${overall.text}" (${overall.level}), and Replay "${replayed.text}" (${replayed.level})`,
      );
    conditions.bands.forEach((band, index) => {
      const [live, again] = [verdictOf(bands[index]), verdictOf(band)];
      if (again !== null && again !== live) failIn(run, timeMs, `${band.name} was ${live}, and is replayed ${again}`);
    });
  }
}

/** No band of a scan has more time judged, or more time free of refraction, than it had on Live. */
function checkScan(run, scan) {
  const states = run.states.filter(({ timeMs }) => holds([scan], timeMs));
  const shareOf = (isCounted) => (1000 * states.filter(isCounted).length) / (scan.toMs - scan.fromMs);
  scan.bands.forEach(({ name, grade, judgedShare, dominatedShare }, index) => {
    const judged = shareOf(({ bands }) => verdictOf(bands[index]) !== null);
    const calm = shareOf(({ bands }) => verdictOf(bands[index]) === false);
    if (
      judgedShare > judged + 1e-9 ||
      judgedShare * (1 - dominatedShare) > calm + 1e-9 ||
      (grade === 'good' && calm < 0.8)
    )
      failIn(
        run,
        scan.fromMs,
        `${name} is ${grade} and judged for ${judgedShare}, where Live judged ${judged}, ${calm} calm`,
      );
  });
}

/** Each stretch in which Live's verdicts stood still, so that one wrong second in any of them shows. */
function stretchesOf({ states }) {
  const stretches = [];
  for (const { timeMs, bands } of states) {
    const [key, last] = [bands.map(verdictOf).join(), stretches.at(-1)];
    if (last?.key === key && last.toMs === timeMs) last.toMs += 1000;
    else stretches.push({ key, fromMs: timeMs, toMs: timeMs + 1000 });
  }
  return stretches.map(({ fromMs, toMs }) => ({ fromMs, toMs }));
}

async function recordOf(run) {
  const span = { fromMs: run.states[0].timeMs, toMs: run.states.at(-1).timeMs + 1000 };
  const setup = setupOf(run.settings);
  return withArchive(siteArchive(run.dataDir), async (archive) => ({
    report: await reportOf(run.dataDir),
    recording: readRecording(archive, span, setup),
    scans: [span, ...stretchesOf(run)].map((each) => readScan(archive, each, setup, LONG_AFTER_MS)),
  }));
}

test.each(seeds(FAULTY_RUNS))('in faulty run %d, no second of the record is calmer than Live', async (seed) => {
  const run = await playRun(seed);
  const { report, recording, scans } = await recordOf(run);
  checkReport(run, report);
  checkReplay(run, recording);
  for (const scan of [...scans, ...run.scans]) checkScan(run, scan);
  seen.seconds += run.states.length;
});

test.each(seeds(FAULTY_RUNS / 20))('healthy run %d has no alarm, and is good throughout', async (seed) => {
  const run = await playRun(seed, { isHealthy: true });
  const { report, recording, scans } = await recordOf(run);
  const player = new Player(recording, run.settings.alarms);
  const levels = run.states.flatMap(
    ({ timeMs, overall }) => (player.advanceTo(timeMs), [overall, player.moment.overall]),
  );
  expect(new Set(levels.map(({ text }) => text))).toEqual(new Set(['No alarms']));
  expect(report.alarms).toEqual([]);
  const whole = { grade: 'good', coverage: 1, judgedShare: 1 };
  expect(scans[0]).toMatchObject({ grade: 'good', coverage: 1, bands: [whole, whole] });
});

afterAll(() => {
  if (process.env.SHOW_NOTICE_TIMES) console.log(seen);
  // A record that doubted everything would pass the other checks.
  expect(seen.judgedAfter / seen.judgedLive).toBeGreaterThan(0.9);
  // The rarest doubt needs every run.
  if (process.env.AGREEMENT_RUNS) return;
  expect([...seen.doubts].sort()).toEqual([
    ...['closed', 'disputed-target', 'held-opacity', 'held-seeing', 'lost-elevation', 'no-flux', 'no-opacity'],
    ...['no-seeing', 'target-set', 'too-large', 'uncertain-target'],
  ]);
});
