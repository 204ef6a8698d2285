import { ROLES, type Health, type Role } from '../../instruments/status';
import type { Severity } from '../alarm';
import type { Finding, Rule } from '../rule';

const WATCHED: Record<Role, { name: string; severity: Severity }> = {
  phase: { name: 'Phase monitor', severity: 'critical' },
  humidity: { name: 'Humidity sensor', severity: 'warning' },
  opacity: { name: 'Opacity meter', severity: 'advisory' },
};

/** Long enough to ride out a link that reopens at once. */
const DELAY_S = 3;

function findingOf({ status, ageS, cause, advice }: Health, severity: Severity): Finding | null {
  if (status === 'waiting') return null;
  const values = { status, ageS };
  if (status === 'live') return { level: 'clear', severity, text: 'Readings are arriving.', values };
  return { level: 'over', severity, text: cause ?? `It is ${status}.`, advice, values };
}

export const instrument: Rule = ({ instruments }) =>
  ROLES.flatMap((role) => {
    const health = instruments?.[role];
    if (!health?.configured) return [];
    const { name, severity } = WATCHED[role];
    return {
      id: `instrument/${role}`,
      rule: 'instrument',
      title: `${name} ${health.status}`,
      longestDelayS: DELAY_S,
      finding: findingOf(health, severity),
    };
  });
