import { HOUR_MS } from '../common/clock';
import { isOver, type Verdict } from './verdict';

/** An alarm waits this long for the telescope to come back to a source that it is true of. */
export const LONGEST_AWAY_MS = HOUR_MS;
export const MOVED_ON = 'The telescope is on another source.';

/** What an alarm's record keeps of the limits, and so of the sources, that it was found under. */
export interface LimitsSeen {
  /** The last that the sky was over. Only good seeing by that limit is a recovery. */
  overBasis?: string;
  /** The last that gave its present severity. Only that one can ease it. */
  severityBasis?: string;
}

export const basisOf = ({ basis = [], isFollowing }: Verdict): string | undefined =>
  isFollowing ? JSON.stringify(basis) : undefined;

/**
 * Whether a standing alarm is true of the source that the telescope is on, is not true of it, or cannot be told by it.
 * A slew changes the question and not the sky, so it can neither clear an alarm nor raise it afresh.
 */
export function bearingOf(record: LimitsSeen & { quiet?: boolean }, verdict: Verdict): 'true' | 'same' | 'other' {
  if (isOver(verdict.finding) && (record.quiet || !verdict.quiet)) return 'true';
  return basisOf(verdict) === record.overBasis ? 'same' : 'other';
}
