import type { Sample } from '../quantities/sample';
import type { AlarmValues, Severity } from './alarm';

/** `near` is inside the limit but within the deadband; `gross` is so far over that it cannot wait. */
export type Level = 'clear' | 'near' | 'over' | 'gross';

export interface Finding {
  level: Level;
  severity: Severity;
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
  /** It puts every band in doubt, so it is said first. */
  isOfAllBands?: boolean;
  /** No alarm tells of it, so it is said even beside one that is active. */
  isOfTarget?: boolean;
}

/** A value and its limit, for a rule whose limit can move while the sky stays as it was. */
export interface Comparison {
  /** As the instrument gave it, so that no setting changes it. Higher is worse. */
  value: number | undefined;
  /** Set where the NEFD follows the opacity. While there is none, the typed one stands in. */
  nefd?: { jy: number; isTyped: boolean };
  /** The settings that the limit comes from. */
  basis: unknown[];
  /** What the present limit would say of any value, under any NEFD. */
  findingAt: (value: number | undefined, nefdJy?: number) => Finding | null;
}

/** What a rule says of one thing that it watches. */
export interface RuleVerdict {
  id: string;
  title: string;
  /** Null when the rule cannot run. */
  finding: Finding | null;
  comparison?: Comparison;
  /** Needed only where the reason is something other than a sample that is missing or held. */
  unjudged?: Unjudged[];
  /** It rests on an input that is no longer known, and so counts as held. */
  isHeld?: boolean;
  band?: string;
  /** In place of the rule's. */
  cause?: string;
  /** The sensor that it is judged by. Only another one can make the lack of an input a lasting one. */
  sensor?: string;
  /** Set for a fault of the equipment, which does not flicker as the sky does. It caps the site's delays. */
  faultDelayS?: number;
  /** Its alarm is listed, but makes no sound and needs no acknowledgement. */
  quiet?: boolean;
}

/** The samples that a verdict rests on, as one: the oldest, and held if any is. */
export type Evidence = Pick<Sample, 'timeMs' | 'holdS' | 'quality'>;

export interface Verdict extends RuleVerdict {
  rule: string;
  cause: string;
  unjudged: Unjudged[];
  /** Null for a rule that reads no sample. */
  evidence: Evidence | null;
  /** What the telescope says of its source, while the target is its word. A change of this is a slew. */
  slewKey: string | null;
}

export const isOver = (finding: Finding | null): boolean => finding?.level === 'over' || finding?.level === 'gross';

export const isFreshVerdict = ({ evidence }: Verdict): boolean => evidence?.quality !== 'held';

/** Why the rule can never run as things are set up, if it cannot. */
export const lastingLack = ({ finding, unjudged }: Verdict): Unjudged | undefined =>
  finding ? undefined : unjudged.find(({ isLasting }) => isLasting);
