import { HOUR_MS, MINUTE_MS, type Span } from '../common/clock';
import { utDateTime } from '../common/format';
import { assumptionWarnings } from '../night/content/inputs';
import type { Seeing } from '../night/statistics/sky';
import { lengthMs } from '../night/statistics/slices';
import { periodsByTarget } from '../night/statistics/targets';
import type { Origin, Samples } from '../quantities/sample';
import { pointingAt } from '../sky/pointing';
import { periodAt, type SetupPeriod } from '../sky/setup';
import { cardsOf, type Cards } from './cards';
import { GRADING_RULE, gradingOf, type Grading } from './grade';

const LONGEST_SCAN_HOURS = 48;

/** One observation, graded. */
export interface Scan extends Span, Grading {
  version: 1;
  simulated: boolean;
  /** Where its seeing and its cards' values came from. */
  origins: Origin[];
  /** Those that the console had, from the one that it had for longest. */
  targets: string[];
  /** Whether it rests on example values that the site has not confirmed. */
  usesExamples: boolean;
  /** What must be known before the grade is trusted, in whole sentences. */
  caveats: string[];
  /** The width of the stored means used, or null where every reading was. */
  binWidthS: number | null;
  cards: Cards;
  rule: string;
}

/** What the archive holds for an observation. */
export interface ScanInputs extends Seeing {
  span: Span;
  simulated: boolean;
  binWidthS: number | null;
  setups: [SetupPeriod, ...SetupPeriod[]];
  /** Where the station's record ends, if that is in the past and before the observation's end. */
  recordEndMs: number | null;
  /** The readings that were fresh at each end. Null for an end that is still to come. */
  atStart: Samples;
  atEnd: Samples | null;
}

/** Why a span cannot be an observation, if it cannot. */
export function spanProblem(span: Span): string | null {
  if (lengthMs(span) <= 0) return 'the end must be later than the start';
  const isTooLong = lengthMs(span) > LONGEST_SCAN_HOURS * HOUR_MS;
  return isTooLong ? `an observation may last at most ${LONGEST_SCAN_HOURS} hours` : null;
}

/** From the periods on one target. The telescope's elevation is that of a moment, and serves for a minute beyond it. */
function elevationAt(periods: SetupPeriod[], timeMs: number): number | null {
  const period = periodAt(periods, timeMs);
  const { setup, fromMs, toMs, isAssumed } = period;
  if (isAssumed || setup.telescope === 'uncertain' || setup.disputedBy !== undefined || setup.target?.isElevationLost)
    return null;
  const isNear = timeMs >= fromMs - MINUTE_MS && timeMs <= toMs + MINUTE_MS;
  const target = setup.target && { ...setup.target, elevationDeg: undefined };
  return pointingAt(isNear ? setup : { ...setup, target }, timeMs).elevationDeg;
}

function caveatsOf({ recordEndMs, setups, sigmaArcsec }: ScanInputs): string[] {
  const uncovered =
    recordEndMs !== null &&
    `The archive does not yet cover this time: its record ends at ${utDateTime(recordEndMs)} UT. ` +
      'The console has stopped, or cannot write.';
  return [...(uncovered ? [uncovered] : []), ...assumptionWarnings(setups, sigmaArcsec.length > 0)];
}

export function scanOf(inputs: ScanInputs): Scan {
  const { span, simulated, binWidthS, setups, atStart, atEnd, sigmaArcsec, bands, belowHorizon } = inputs;
  const groups = periodsByTarget(setups);
  // The elevations are of the target that OBJECT names, even if the slew to it ended a moment after the start.
  const periods = groups[0]?.periods ?? setups;
  const moment = (timeMs: number, samples: Samples | null) => ({
    timeMs,
    samples: samples ?? {},
    elevationDeg: samples && elevationAt(periods, timeMs),
  });
  const sources = [...sigmaArcsec, ...Object.values(atStart), ...Object.values(atEnd ?? {})];
  return {
    version: 1,
    ...span,
    simulated,
    origins: [...new Set(sources.map(({ origin }) => origin))].sort(),
    targets: groups.flatMap(({ name }) => name ?? []),
    usesExamples: setups.some((period) => period.setup.examples),
    caveats: caveatsOf(inputs),
    binWidthS,
    ...gradingOf({ seconds: lengthMs(span) / 1000, sigmaArcsec, bands, belowHorizon }),
    cards: cardsOf(groups[0]?.name ?? null, moment(span.fromMs, atStart), moment(span.toMs, atEnd)),
    rule: GRADING_RULE,
  };
}
