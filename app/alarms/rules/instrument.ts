import { ROLE_LABELS } from '../../instruments/catalogue';
import type { Health, InstrumentHealth } from '../../instruments/status';
import { INSTRUMENT_ROLES, type InstrumentRole, type Role } from '../../quantities/roles';
import type { Conditions } from '../../sky/conditions';
import type { Severity } from '../alarm';
import { defineRule } from '../rule';
import type { Finding, RuleVerdict } from '../verdict';

const SEVERITY: Record<InstrumentRole, Severity> = {
  phase: 'critical',
  humidity: 'warning',
  opacity: 'advisory',
  telescope: 'warning',
};

/** Long enough that a link which reopens at once raises no alarm. */
const DELAY_S = 3;

function findingOf({ status, ageS, cause, advice }: Health, severity: Severity): Finding | null {
  if (status === 'waiting') return null;
  const values = { status, ageS };
  if (status === 'live') return { level: 'clear', severity, text: 'Readings are arriving.', values };
  return { level: 'over', severity, text: cause ?? `It is ${status}.`, advice, values };
}

function verdictOn(role: InstrumentRole, health: InstrumentHealth): RuleVerdict {
  const title = `${ROLE_LABELS[role]} ${health.configured ? health.status : 'not set up'}`;
  return {
    id: `instrument/${role}`,
    title,
    cause: `instrument/${health.readBy ?? role}`,
    faultDelayS: DELAY_S,
    finding: findingOf(health, SEVERITY[role]),
    // What a silent telescope puts in doubt is said by the bands.
    unjudged: health.status === 'live' || role === 'telescope' ? [] : [{ what: title, why: health.cause ?? '' }],
  };
}

/** The dew rule needs a temperature, which can fail while the humidity beside it goes on. */
function temperatureVerdict({ status, readBy }: InstrumentHealth, temperature: Health): RuleVerdict {
  return {
    id: 'instrument/temperature',
    title: `Air temperature ${temperature.status}`,
    cause: `instrument/${readBy ?? 'humidity'}`,
    faultDelayS: DELAY_S,
    finding: status === 'live' ? findingOf(temperature, 'warning') : null,
  };
}

/** A replay knows of an instrument only that the station had it, and whether it gave a reading. */
function recordedLack(role: Role, { humidityPct, tau225 }: Conditions): RuleVerdict | [] {
  if (role === 'phase' || (role === 'humidity' ? humidityPct : tau225) !== null) return [];
  const title = `No ${role} data`;
  return { id: `instrument/${role}`, title, finding: null, unjudged: [{ what: title, why: '' }] };
}

export const instrument = defineRule<'instrument', never, 'dewMarginC'>({
  name: 'instrument',
  label: 'Instrument health',
  advice: 'Its alarms are blind until it is back.',
  isShared: false,
  needs: [],
  limits: {},
  evaluate({ instruments, setup, conditions }, { dewMarginC }) {
    if (!instruments) return (setup.measures ?? []).flatMap((role) => recordedLack(role, conditions));
    // The others are optional, but without a phase monitor there is nothing to judge.
    const verdicts = INSTRUMENT_ROLES.flatMap((role) => {
      const health = instruments[role];
      return health && (health.configured || role === 'phase') ? verdictOn(role, health) : [];
    });
    const temperature = instruments.humidity.quantities.temperatureC;
    if (temperature && dewMarginC !== null) verdicts.push(temperatureVerdict(instruments.humidity, temperature));
    return verdicts;
  },
});
