import type { Alarm } from '../alarms/alarm';
import type { Overall } from '../alarms/overall';
import { RULES } from '../alarms/rules';
import type { Health, InstrumentHealth } from '../instruments/status';
import { QUANTITY_NAMES, WEATHER_QUANTITIES, type Quantity } from '../quantities/table';
import type { State } from '../station/state';
import { all, allowed, type AllowList } from './allow-list';
import { TARGET } from './settings';

export const WITHHELD = 'The operator’s screen has the details.';

const ALARM: AllowList<Alarm> = {
  ...all('id', 'rule', 'cause', 'title', 'text', 'advice', 'severity', 'active', 'acknowledged', 'blind', 'easing'),
  ...all('raisedAtMs', 'clearedAtMs', 'endedBecause', 'shelvedForS', 'quiet'),
};

function sharedAlarm(alarm: Alarm): Alarm {
  const shared = allowed(alarm, ALARM);
  if (RULES.some(({ name, isShared }) => name === alarm.rule && isShared)) return shared;
  return { ...shared, text: WITHHELD, advice: '', endedBecause: alarm.endedBecause && WITHHELD };
}

const HEALTH = {
  ...all('status', 'ageS', 'signalV'),
  cause: (cause: string | null) => cause && WITHHELD,
  advice: () => null,
};
const INSTRUMENT: AllowList<InstrumentHealth | undefined> = {
  ...HEALTH,
  ...all('configured', 'held', 'readBy'),
  quantities: Object.fromEntries(QUANTITY_NAMES.map((name) => [name, HEALTH])) as Record<Quantity, typeof HEALTH>,
};

const STATE: AllowList<State> = {
  ...all('timeMs', 'outdated', 'simulated', 'target', 'elevationDeg', 'airmassScale', 'targetHasSet'),
  ...all('sigmaArcsec', 'monitorSigmaArcsec', 'phaseRmsDeg', 'sigmaTrend'),
  ...all(...WEATHER_QUANTITIES, 'humiditySdPct', 'dewPointC', 'weatherBand'),
  bands: {
    ...all('name', 'wavelengthMm', 'beamArcsec', 'nefdJy', 'fluxJy', 'signal', 'signalSd', 'signalP10', 'signalP90'),
    ...all('fluxLimitJy', 'dominated', 'criticalSigmaArcsec', 'marginArcsec', 'refractionSnr'),
    ...all('timeToSnrS', 'stillTimeToSnrS', 'nefdFrom', 'transmission', 'closed', 'fluxFrom', 'tooLarge', 'doubts'),
    size: all('shape', 'arcsec'),
  },
  examples: all('site', 'conversion', 'nefdOfBands', 'fluxOfBands'),
  instruments: { phase: INSTRUMENT, humidity: INSTRUMENT, opacity: INSTRUMENT, telescope: INSTRUMENT },
  telescope: { ...all('overridden', 'uncertain', 'disputedBy'), source: TARGET },
  alarms: (alarms) => alarms.map(sharedAlarm),
  overall: { ...all('level', 'text', 'detail', 'alarmId', 'pending'), unjudged: all('what', 'why') },
  notices: (notices) => notices.filter(({ shared }) => shared).map(({ timeMs, text }) => ({ timeMs, text })),
  annunciation: all('count', 'sound'),
  revisions: all('settings', 'archive'),
};

/** While an instrument is in trouble, the reasons for not judging quote it. */
function withoutReasons(overall: Overall): Overall {
  const givesReason = overall.unjudged.some(({ why }) => why !== '' && overall.detail.includes(why.trim()));
  const unjudged = overall.unjudged.map(({ what }) => ({ what, why: WITHHELD }));
  const named = unjudged.flatMap(({ what }) => (overall.detail.includes(`${what}.`) ? `${what}.` : []));
  return { ...overall, unjudged, detail: givesReason ? [...named, WITHHELD].join(' ') : overall.detail };
}

function isInTrouble({ instruments }: State): boolean {
  const configured = (Object.values(instruments) as InstrumentHealth[]).filter((health) => health.configured);
  const healths = configured.flatMap((health): Health[] => [health, ...Object.values(health.quantities)]);
  return healths.some(({ cause, advice }) => cause !== null || advice !== null);
}

/** The state as the read-only port gives it: in `/api/state`, the events and the metrics alike. */
export function sharedState(state: State): State {
  const shared = allowed(state, STATE);
  return isInTrouble(state) ? { ...shared, overall: withoutReasons(shared.overall) } : shared;
}
