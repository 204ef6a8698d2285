export const SEVERITIES = ['advisory', 'warning', 'critical'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const rankOf = (severity: Severity): number => SEVERITIES.indexOf(severity);

export type AlarmValues = Record<string, number | string | null>;

/** An alarm as the screen and `/api/state` list it. */
export interface Alarm {
  id: string;
  rule: string;
  /** Alarms with the same cause are one event for the operator. */
  cause: string;
  title: string;
  /** What happened, with the numbers. */
  text: string;
  advice: string;
  severity: Severity;
  active: boolean;
  acknowledged: boolean;
  /** Still active only because it cannot be judged. */
  blind: boolean;
  /** Still active, but back inside its limit and waiting out the deadband or the off-delay. */
  easing: boolean;
  /** Listed, but it makes no sound and needs no acknowledgement. */
  quiet: boolean;
  raisedAtMs: number;
  clearedAtMs: number | null;
  /** Why it ended, if that was not because the readings improved. */
  endedBecause: string | null;
  shelvedForS: number | null;
}

export interface AlarmTransition {
  id: string;
  /** `suspended` and `resumed` stand on either side of a step of the clock. The alarm itself goes on. */
  transition:
    | 'raised'
    | 'worsened'
    | 'eased'
    | 'cleared'
    | 'acknowledged'
    | 'reminded'
    | 'shelved'
    | 'unshelved'
    | 'suspended'
    | 'resumed';
  severity: Severity;
  title: string;
  text: string;
  values: AlarmValues;
  /** Absent from what earlier releases stored. */
  cause?: string;
  /** It rose or worsened within an event that the operator had already been told of. */
  joined?: true;
  quiet?: true;
  endedBecause?: string;
}

export const USUAL_VOLUME_PCT = 70;
