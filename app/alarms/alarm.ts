import type { RuleName } from './settings';

export const SEVERITIES = ['advisory', 'warning', 'critical'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const rankOf = (severity: Severity): number => SEVERITIES.indexOf(severity);

export type AlarmValues = Record<string, number | string | null>;

/** An alarm as the screen and `/api/state` list it. */
export interface Alarm {
  id: string;
  rule: RuleName;
  title: string;
  /** What happened, with the numbers. */
  text: string;
  advice: string;
  severity: Severity;
  active: boolean;
  acknowledged: boolean;
  /** Still active only because its data is missing. */
  blind: boolean;
  /** Still active, but back inside its limit and waiting out the deadband or the off-delay. */
  easing: boolean;
  raisedAtMs: number;
  clearedAtMs: number | null;
  shelvedForS: number | null;
}

export interface AlarmTransition {
  id: string;
  transition: 'raised' | 'worsened' | 'eased' | 'cleared' | 'acknowledged' | 'reminded' | 'shelved' | 'unshelved';
  severity: Severity;
  title: string;
  text: string;
  values: AlarmValues;
}
