import type { Span } from '../common/clock';
import { joinSpans } from '../common/spans';
import { ROLES, type Role } from '../quantities/roles';
import { QUANTITIES, type Quantity } from '../quantities/table';

/** A span that an operator has taken out of the statistics. Its readings stay in the archive. */
export interface Flag extends Span {
  id: string;
  reason: string;
  /** The instruments whose readings it applies to. */
  roles: Role[];
}

const SUBJECTS: Record<Role, string> = { phase: 'seeing', humidity: 'weather', opacity: 'opacity' };

export const flagSubject = ({ roles }: Pick<Flag, 'roles'>): string =>
  ROLES.every((role) => roles.includes(role)) ? 'all readings' : roles.map((role) => SUBJECTS[role]).join(' and ');

/** The flagged parts of one quantity's time, in order, with none overlapping. */
export const flaggedSpans = (flags: Flag[], quantity: Quantity): Span[] =>
  joinSpans(flags.filter(({ roles }) => roles.includes(QUANTITIES[quantity].role)).sort((a, b) => a.fromMs - b.fromMs));
