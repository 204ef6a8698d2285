import type { Span } from '../common/clock';
import { percent } from '../common/format';
import { share } from '../night/content/wording';
import type { BandSeries } from '../night/statistics/sky';
import { lengthMs, totalS, type Slice } from '../night/statistics/slices';
import { isUncertain, periodAt, type SetupPeriod } from '../sky/setup';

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
  /** In time order. No part of a band's series crosses from one to the next. */
  periods: SetupPeriod[];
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
  uncertainShare: number,
): [Grade, string | null] {
  const { meanSignal, worstSignal, dominatedShare, coverage, judgedShare, closedShare } = band;
  const closed = `closed by opacity for ${share(closedShare)} of the time`;
  const set = `target below the horizon for ${share(setShare)} of the time`;
  const mean = `mean signal ${percent(meanSignal)}`;
  const dominated = `refraction dominated for ${share(dominatedShare ?? 0)} of the time judged`;
  const uncertain = `target uncertain for ${share(uncertainShare)} of the time`;
  const thin = (known: number) =>
    `judged for only ${share(known)} of the time${uncertainShare > 0 ? `; ${uncertain}` : ''}`;

  if (seeingShare === 0) return ['unknown', 'no seeing data'];
  if (closedShare > HALF) return ['poor', closed];
  if (setShare > HALF) return ['unknown', set];
  if (meanSignal === null || worstSignal === null || coverage < HALF) return ['unknown', thin(coverage)];
  if (meanSignal < SIGNAL_FLOOR) return ['poor', mean];
  if (uncertainShare > HALF) return ['unknown', uncertain];
  if (dominatedShare === null) return ['unknown', 'no flux, or a disc too large, so refraction was not judged'];
  if (judgedShare < HALF) return ['unknown', thin(judgedShare)];
  if (dominatedShare > HALF) return ['poor', dominated];
  const faults = [
    closedShare > 0 && closed,
    setShare > 0 && set,
    judgedShare < GOOD.judgedShare && thin(judgedShare),
    meanSignal < GOOD.meanSignal && mean,
    worstSignal < SIGNAL_FLOOR && `the signal fell to ${percent(worstSignal)}`,
    dominatedShare > GOOD.dominatedShare && dominated,
  ].filter(Boolean);
  return faults.length > 0 ? ['marginal', faults.join('; ')] : ['good', null];
}

export const worstGrade = (bands: BandGrade[]): Grade =>
  GRADES.find((grade) => bands.some((band) => band.grade === grade)) ?? 'unknown';

/** The one grading, for a scan and for a target in the night report. */
export function gradingOf({ seconds, sigmaArcsec, bands, belowHorizon, periods }: Observed): Grading {
  const shareOf = (spans: Span[]) => Math.min(1, totalS(spans) / seconds);
  const [coverage, setShare] = [shareOf(sigmaArcsec), shareOf(belowHorizon)];
  const uncertainShare = shareOf(periods.filter(isUncertain));
  // While the telescope's feed was stale, the flux may have been another source's.
  const certain = (parts: Span[]) =>
    uncertainShare > 0 ? parts.filter(({ fromMs }) => !isUncertain(periodAt(periods, fromMs))) : parts;
  const graded = bands.map(({ name, signal, closed, ...series }): BandGrade => {
    const [judged, dominated] = [certain(series.judged), certain(series.dominated)];
    const figures = {
      meanSignal: meanOf(signal),
      worstSignal: signal.length > 0 ? signal.reduce((least, { min }) => Math.min(least, min), Infinity) : null,
      dominatedShare: judged.length > 0 ? totalS(dominated) / totalS(judged) : null,
      coverage: shareOf(signal),
      judgedShare: shareOf(judged),
      closedShare: shareOf(closed),
    };
    const [grade, reason] = verdictOf(figures, coverage, setShare, uncertainShare);
    return { name, grade, reason, ...figures };
  });
  return { grade: worstGrade(graded), coverage, meanSigmaArcsec: meanOf(sigmaArcsec), bands: graded };
}
