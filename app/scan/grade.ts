import type { Span } from '../common/clock';
import { percent } from '../common/format';
import { share } from '../night/content/wording';
import type { BandSeries } from '../night/statistics/sky';
import { lengthMs, totalS, type Slice } from '../night/statistics/slices';
import { DOUBTS, FAULT_DOUBTS, mapDoubts, type Doubt } from '../sky/doubts';

/** From the worst. What is unknown may be poor, so it ranks below marginal. */
const GRADES = ['poor', 'unknown', 'marginal', 'good'] as const;
export type Grade = (typeof GRADES)[number];

const HALF = 0.5;
const SIGNAL_FLOOR = 0.7;
const GOOD = { judgedShare: 0.9, meanSignal: 0.9, dominatedShare: 0.1 };

const pct = (fraction: number) => percent(fraction, 0);

export const GRADING_RULE =
  `Poor: the mean signal was under ${pct(SIGNAL_FLOOR)}, or the band was refraction-dominated or closed for over half ` +
  'of the time. Unknown: the seeing, the flux or a known target above the horizon was lacking for over half of the time. ' +
  `Good: judged for at least ${pct(GOOD.judgedShare)} of the time, with a mean signal of at least ` +
  `${pct(GOOD.meanSignal)}, none under ${pct(SIGNAL_FLOOR)}, refraction dominating for at most ` +
  `${pct(GOOD.dominatedShare)}, the band never closed and the target never set. Marginal: anything else.`;

/** Signals and shares are fractions. */
interface BandFigures {
  meanSignal: number | null;
  worstSignal: number | null;
  /** Of the time that was judged. */
  dominatedShare: number | null;
  /** Of the whole time: that with a signal, that with a verdict on refraction too, and that in which it was closed. */
  coverage: number;
  judgedShare: number;
  closedShare: number;
  /** Of the whole time: that with seeing data in which each doubt kept it from being judged. */
  doubtShares: Partial<Record<Doubt, number>>;
}

export interface BandGrade extends BandFigures {
  name: string;
  grade: Grade;
  /** Why it is not good. */
  reason: string | null;
}

/** The sky through some time on a source, which need not be one stretch. */
export interface Observed {
  seconds: number;
  sigmaArcsec: Slice[];
  bands: Omit<BandSeries, 'everDominated'>[];
  belowHorizon: Span[];
}

export interface Grading {
  /** That of the worst band. */
  grade: Grade;
  /** The fraction of the time for which the seeing is known. */
  coverage: number;
  meanSigmaArcsec: number | null;
  bands: BandGrade[];
}

const meanOf = (slices: Slice[]) =>
  slices.length > 0
    ? slices.reduce((sum, slice) => sum + slice.value * lengthMs(slice), 0) / 1000 / totalS(slices)
    : null;

function verdictOf(
  band: BandFigures,
  seeingShare: number,
  setShare: number,
  inDoubtShare: number,
): [Grade, string | null] {
  const { meanSignal, worstSignal, dominatedShare, coverage, judgedShare, closedShare, doubtShares } = band;
  const lasting = (doubt: Doubt, part: number) => `${DOUBTS[doubt].cause} for ${share(part)} of the time`;
  const [closed, set] = [lasting('closed', closedShare), lasting('target-set', setShare)];
  const mean = `mean signal ${percent(meanSignal)}`;
  const dominated = `refraction dominated for ${share(dominatedShare ?? 0)} of the time judged`;
  const doubtsOver = (least: number) =>
    FAULT_DOUBTS.flatMap((doubt) => {
      const part = doubtShares[doubt] ?? 0;
      return part > least ? lasting(doubt, part) : [];
    });
  const thin = (known: number) => [`judged for only ${share(known)} of the time`, ...doubtsOver(0)].join('; ');

  if (seeingShare === 0) return ['unknown', 'no seeing data'];
  if (closedShare > HALF) return ['poor', closed];
  if (setShare > HALF) return ['unknown', set];
  if (meanSignal === null || worstSignal === null || coverage < HALF) return ['unknown', thin(coverage)];
  if (meanSignal < SIGNAL_FLOOR) return ['poor', mean];
  if (doubtsOver(HALF).length > 0) return ['unknown', doubtsOver(HALF).join('; ')];
  if (judgedShare === 0 && (doubtShares['no-flux'] ?? doubtShares['too-large']))
    return ['unknown', 'no flux, or a disc too large, so refraction was not judged'];
  if (dominatedShare === null || judgedShare < HALF) return ['unknown', thin(judgedShare)];
  if (dominatedShare > HALF) return ['poor', dominated];
  const faults = [
    closedShare > 0 && closed,
    setShare > 0 && set,
    judgedShare < GOOD.judgedShare && thin(judgedShare),
    meanSignal < GOOD.meanSignal && mean,
    worstSignal < SIGNAL_FLOOR && `the signal fell to ${percent(worstSignal)}`,
    dominatedShare > GOOD.dominatedShare && dominated,
    inDoubtShare > 0 &&
      dominatedShare * judgedShare + inDoubtShare > GOOD.dominatedShare * (judgedShare + inDoubtShare) &&
      `refraction seemed to dominate for ${share(inDoubtShare)} of the time, which could not be judged`,
  ].filter(Boolean);
  return faults.length > 0 ? ['marginal', faults.join('; ')] : ['good', null];
}

const worstGrade = (bands: BandGrade[]): Grade =>
  GRADES.find((grade) => bands.some((band) => band.grade === grade)) ?? 'unknown';

/** The one grading, for a scan and for a target in the night report. */
export function gradingOf({ seconds, sigmaArcsec, bands, belowHorizon }: Observed): Grading {
  const shareOf = (spans: Span[]) => Math.min(1, totalS(spans) / seconds);
  const [coverage, setShare] = [shareOf(sigmaArcsec), shareOf(belowHorizon)];
  const graded = bands.map(({ name, signal, judged, dominated, dominatedInDoubt, doubts }): BandGrade => {
    const figures = {
      meanSignal: meanOf(signal),
      worstSignal: signal.length > 0 ? signal.reduce((least, { min }) => Math.min(least, min), Infinity) : null,
      dominatedShare: judged.length > 0 ? totalS(dominated) / totalS(judged) : null,
      coverage: shareOf(signal),
      judgedShare: shareOf(judged),
      closedShare: shareOf(doubts.closed ?? []),
      doubtShares: mapDoubts(doubts, (parts) => shareOf(parts) || undefined),
    };
    const [grade, reason] = verdictOf(figures, coverage, setShare, shareOf(dominatedInDoubt));
    return { name, grade, reason, ...figures };
  });
  return { grade: worstGrade(graded), coverage, meanSigmaArcsec: meanOf(sigmaArcsec), bands: graded };
}
