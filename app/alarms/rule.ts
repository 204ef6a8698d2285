import type { Conditions } from '../conditions';
import type { InstrumentsHealth } from '../instruments/status';
import type { AlarmValues, Severity } from './alarm';
import type { AlarmSettings, RuleName } from './settings';

/** Each is the reason that it failed, or null. */
export interface StorageProblems {
  archive: string | null;
  settings: string | null;
  setAside: string | null;
}

/** All that a rule may look at. A replay has no instruments and stores nothing. */
export interface Situation {
  conditions: Conditions;
  instruments?: InstrumentsHealth;
  storage?: StorageProblems;
}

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

export interface Verdict {
  id: string;
  rule: RuleName;
  title: string;
  /** Null when the data that the rule needs is missing. */
  finding: Finding | null;
  band?: string;
  /** Caps the site's delays, for faults that do not flicker as the sky does. */
  longestDelayS?: number;
}

/** A rule that does not apply gives no verdict. */
export type Rule = (situation: Situation, settings: AlarmSettings) => Verdict[];

/** Grades a value, given as a multiple of its limit. */
export function grade(
  ratio: number,
  { deadbandPct, grossFactor }: AlarmSettings,
  [usual, gross]: [Severity, Severity] = ['warning', 'critical'],
): Pick<Finding, 'level' | 'severity'> {
  if (ratio >= grossFactor) return { level: 'gross', severity: gross };
  if (ratio > 1) return { level: 'over', severity: usual };
  return { level: ratio > 1 - deadbandPct / 100 ? 'near' : 'clear', severity: usual };
}

/** Whether the humidity rules apply: a site may have no sensor. */
export const watchesHumidity = ({ instruments }: Situation): boolean => instruments?.humidity.configured ?? true;
