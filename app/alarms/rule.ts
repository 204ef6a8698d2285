import type * as z from 'zod';
import type { Quantity } from '../quantities/table';
import type { Severity } from './alarm';
import type { Situation } from './situation';
import type { Timing } from './timing';
import type { Finding, RuleVerdict } from './verdict';

/** A number in the settings, with its field on the form. Emptying it switches the rule off. */
export interface Limit {
  schema: z.ZodNumber;
  usual: number;
  label: string;
  unit: string;
}

export interface Rule<Name extends string, Key extends string, OthersKey extends string = never> {
  name: Name;
  label: string;
  /** What it tells the operator, until the site writes its own advice. */
  advice: string;
  /** Alarms with one cause are one event for the operator. Without it, each stands alone. */
  cause?: string;
  /** Whether read-only screens get its words. Not if they may name a folder or a port, or quote a device. */
  isShared: boolean;
  /** The samples that it judges. Its alarms clear only when all of them are fresh. */
  needs: Quantity[];
  limits: Record<Key, Limit>;
  /** A rule that is off, or does not apply, gives no verdict. */
  evaluate: (situation: Situation, settings: Timing & Record<NoInfer<Key> | OthersKey, number | null>) => RuleVerdict[];
}

export const defineRule = <const Name extends string, Key extends string = never, OthersKey extends string = never>(
  rule: Rule<Name, Key, OthersKey>,
) => rule;

/** Grades a value, given as a multiple of its limit. */
export function grade(
  ratio: number,
  { deadbandPct, grossFactor }: Timing,
  [usual, gross]: [Severity, Severity] = ['warning', 'critical'],
): Pick<Finding, 'level' | 'severity'> {
  if (ratio >= grossFactor) return { level: 'gross', severity: gross };
  return { level: ratio > 1 ? 'over' : ratio > 1 - deadbandPct / 100 ? 'near' : 'clear', severity: usual };
}

/** The part of a verdict that `findingAt` gives, for a limit that is one number in the settings. */
export const against = (limit: number, value: number | null, findingAt: (value: number) => Finding) => ({
  finding: value === null ? null : findingAt(value),
  comparison: {
    value: value ?? undefined,
    basis: [limit],
    findingAt: (other?: number) => (other === undefined ? null : findingAt(other)),
  },
});
