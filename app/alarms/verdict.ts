import type { Sample } from '../quantities/sample';
import type { AlarmValues, Severity } from './alarm';

/** `near` is inside the limit but within the deadband; `gross` is so far over that it cannot wait. */
export type Level = 'clear' | 'near' | 'over' | 'gross';

export interface Finding {
  level: Level;
  severity: Severity;
  /** The value as a multiple of its limit, where it has one. */
  ratio?: number;
  text: string;
  values: AlarmValues;
  /** Advice for this very case, shown before the rule's own. */
  advice?: string | null;
}

/** What is not being judged, and why, in words for the operator. */
export interface Unjudged {
  what: string;
  why: string;
  /** The set-up lacks an input, so no reading can ever clear the alarm. It ends, without being called good news. */
  isLasting?: boolean;
  /** It says nothing of the other bands, so it is no blindness. */
  isOfOneBand?: boolean;
}

/** An NEFD that follows the opacity moves the limit, though the seeing stays as it was. */
export interface SkyNefd {
  /** Null while the typed one stands in. */
  nefdJy: number | null;
  /** What the present seeing would be found to be under another NEFD. */
  findingAt: (nefdJy: number) => Finding | null;
}

/** What a rule says of one thing that it watches. */
export interface RuleVerdict {
  id: string;
  title: string;
  /** Null when the rule cannot run. */
  finding: Finding | null;
  /** Needed only where the reason is something other than a missing sample. */
  unjudged?: Unjudged;
  band?: string;
  /** In place of the rule's. */
  cause?: string;
  /** The settings that its limit comes from. When they change, this alarm is judged again without its delays. */
  basis?: unknown[];
  /** The instrument that it is judged by. Only another one can make the lack of an input a lasting one. */
  source?: string;
  /** Caps the site's delays, for faults that do not flicker as the sky does. */
  longestDelayS?: number;
  /** Its alarm is listed, but makes no sound and needs no acknowledgement. */
  quiet?: boolean;
  skyNefd?: SkyNefd;
}

/** The samples that a verdict rests on, as one: the oldest, and held if any is. */
export type Evidence = Pick<Sample, 'timeMs' | 'holdS' | 'quality'>;

export interface Verdict extends RuleVerdict {
  rule: string;
  cause: string;
  /** Null for a rule that reads no sample. */
  evidence: Evidence | null;
  /** Its limit moves with the telescope's slews, and not only with the operator's choices. */
  isFollowing?: boolean;
}

export const isOver = (finding: Finding | null): boolean => finding?.level === 'over' || finding?.level === 'gross';
