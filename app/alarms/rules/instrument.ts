import { ROLES, type Health, type InstrumentHealth, type Role } from '../../instruments/status';
import type { Severity } from '../alarm';
import type { Finding, Rule, Verdict } from '../rule';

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

/** The dew rule needs a temperature, which can fail while the humidity beside it goes on. */
function temperatureVerdict({ status, quantities: { temperatureC } }: InstrumentHealth): Verdict {
  const finding = status === 'live' && temperatureC ? findingOf(temperatureC, 'warning') : null;
  const title = `Air temperature ${temperatureC?.status}`;
  return { id: 'instrument/temperature', rule: 'instrument', title, longestDelayS: DELAY_S, finding };
}

export const instrument: Rule = ({ instruments }, { dewMarginC }) => {
  if (!instruments) return [];
  const configured = ROLES.filter((role) => instruments[role]?.configured);
  // A real station with no instrument at all has lost its settings.
  const verdicts = (configured.length > 0 ? configured : (['phase'] as const)).map((role): Verdict => {
    const health = instruments[role] as InstrumentHealth;
    const { name, severity } = WATCHED[role];
    const title = `${name} ${health.configured ? health.status : 'not set up'}`;
    return {
      id: `instrument/${role}`,
      rule: 'instrument',
      title,
      longestDelayS: DELAY_S,
      finding: findingOf(health, severity),
    };
  });
  if (instruments.humidity.configured && dewMarginC !== null) verdicts.push(temperatureVerdict(instruments.humidity));
  return verdicts;
};
