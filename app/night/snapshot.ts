import type { Alarm } from '../alarms/alarm';
import { arcsec, duration, utDate, utDateTime, utSecond } from '../format';
import type { InstrumentHealth } from '../instruments/status';
import type { Setup } from '../setup';
import type { State } from '../state';
import type { SpanRecord } from './record';
import { inputRows, inputSections } from './sheet/inputs';
import { nowCards } from './sheet/now-cards';
import { listSection, type Row, type Section, type Sheet } from './sheet/sheet';
import { summaryCards, summaryWarnings } from './sheet/summary-cards';
import { STATISTICS_FOOTNOTE, summarySections } from './sheet/summary-sections';
import { elapsed, siteTime, spanInWords, timeFormatFor } from './sheet/wording';
import type { Sky } from './statistics/sky';

export type SnapshotTrigger = 'operator' | 'alarm' | 'interval';

export interface SnapshotRequest {
  takenAtMs: number;
  trigger: SnapshotTrigger;
  note: string | null;
  simulated: boolean;
  /** The one in force when it was taken. */
  setup: Setup;
  /** The present, for a snapshot of now; null for one of a stretch. */
  state: State | null;
}

/** For a snapshot of now, `sky` and `record` hold the time that leads up to it. */
export interface Snapshot extends SnapshotRequest {
  sky: Sky;
  record: SpanRecord;
}

const MOST_LISTED = 4;
/** The state is normally about a second old. It is older on waking from sleep. */
const LATE_AFTER_S = 5;
const TRIGGERS = { operator: '', alarm: ', taken on an alarm', interval: ', taken at the set interval' };
const NOW_FOOTNOTE = 'Signal is that expected from a point source; flicker is its 10 to 90 % range.';

const instrumentsOf = (state: State) => Object.entries(state.instruments) as [string, InstrumentHealth][];
const noteSection = (note: string | null): Section[] => (note ? [{ heading: 'Note', rows: [['', note]] }] : []);

function ageText({ configured, status, ageS }: InstrumentHealth): string {
  if (!configured) return 'not set up';
  const age = ageS === null ? null : duration(Math.ceil(ageS));
  if (status === 'live' && age) return age;
  return `${status.toUpperCase()}, ${age ? `last reading ${age} ago` : 'no reading yet'}`;
}

function alarmRow({ title, severity, raisedAtMs, acknowledged, blind, shelvedForS }: Alarm): Row {
  const course = [severity, `since ${utDateTime(raisedAtMs)} UT`, acknowledged ? 'acknowledged' : 'not acknowledged'];
  if (blind) course.push('held for lack of data');
  if (shelvedForS !== null) course.push('shelved');
  return ['', `${title} (${course.join(', ')})`];
}

function nowWarnings(state: State, takenAtMs: number): string[] {
  const lateS = (takenAtMs - state.timeMs) / 1000;
  const down = instrumentsOf(state).filter(
    ([role, { configured, status }]) => role !== 'phase' && configured && status !== 'live',
  );
  const blind = `BLIND: no live seeing, so signal loss and refraction noise are unknown. Phase monitor: ${ageText(state.instruments.phase)}.`;
  return [
    ...(lateS > LATE_AFTER_S ? [`NOT CURRENT: the console last worked these figures out ${duration(lateS)} ago.`] : []),
    ...(state.sigmaArcsec === null ? [blind] : []),
    ...down.map(([role, health]) => `No live ${role}: ${ageText(health)}.`),
  ];
}

function nowSheet({ takenAtMs, trigger, note, simulated, setup, record }: Snapshot, state: State): Sheet {
  const { name, zone } = setup.site;
  const alarms = state.alarms.filter(({ active }) => active).map(alarmRow);
  const ages = instrumentsOf(state).map(([role, health]) => `${role} ${ageText(health)}`);
  return {
    title: `${name} conditions, ${utDate(takenAtMs)} ${utSecond(takenAtMs)} UT`,
    subtitle: `${setup.target ? `Target ${setup.target.name}. ` : ''}Site time ${siteTime(takenAtMs, zone)} (${zone})${TRIGGERS[trigger]}`,
    simulated,
    warnings: nowWarnings(state, takenAtMs),
    cards: nowCards(state),
    chart: record.chart,
    sections: [
      ...noteSection(note),
      listSection('Alarms', alarms),
      { heading: 'Age of data', rows: [['', ages.join('; ')]] },
      { heading: 'Inputs', rows: inputRows(setup) },
    ],
    footnote: NOW_FOOTNOTE,
  };
}

function stretchSheet({ takenAtMs, note, simulated, setup, record }: Snapshot): Sheet {
  const { summary, setups, chart } = record;
  const age = `the stretch ended ${elapsed((takenAtMs - summary.toMs) / 1000)} before this snapshot`;
  return {
    title: `${(setups.at(-1)?.setup ?? setup).site.name} conditions over a stretch`,
    subtitle: spanInWords(summary),
    simulated,
    warnings: summaryWarnings(summary),
    cards: summaryCards(summary),
    chart,
    sections: [
      ...noteSection(note),
      ...summarySections(record, MOST_LISTED),
      { heading: 'Age of data', rows: [['', `${age}, taken ${utDateTime(takenAtMs)} UT`]] },
      ...inputSections(setups, timeFormatFor(summary), MOST_LISTED),
    ],
    footnote: STATISTICS_FOOTNOTE,
  };
}

export const snapshotSheet = (snapshot: Snapshot): Sheet =>
  snapshot.state ? nowSheet(snapshot, snapshot.state) : stretchSheet(snapshot);

/** One line, for the night's list. */
export function snapshotLine({ state, record: { summary }, trigger, note }: Snapshot): string {
  const sigma = state ? state.sigmaArcsec : summary.sigmaArcsec.median;
  const seeing = sigma === null ? 'no seeing data' : `${state ? '' : 'median '}seeing ${arcsec(sigma)}`;
  const subject = state ? 'Snapshot' : `Snapshot of ${spanInWords(summary)}`;
  return `${subject}${TRIGGERS[trigger]}: ${seeing}${note ? `. ${note}` : ''}`;
}

/** The figures, with all that they were worked out from. */
export function snapshotJson({ takenAtMs, trigger, note, simulated, setup, state, sky, record }: Snapshot): string {
  const kind = state ? 'now' : 'stretch';
  const head = { version: 1, kind, simulated, takenAtUtc: new Date(takenAtMs).toISOString(), trigger, note };
  const { summary, setups, alarms, notes } = record;
  // A state's counters are for screens only.
  const conditions = { ...state, notices: undefined, annunciation: undefined, revisions: undefined };
  const body = state ? { setup, conditions } : { summary, alarms, notes };
  const series = (['sigmaArcsec', 'humidityPct', 'tau225'] as const).map((quantity) => {
    const rows = sky[quantity].map(({ fromMs, toMs, value, min, max }) =>
      JSON.stringify(min === max ? [fromMs, toMs, value] : [fromMs, toMs, value, min, max]),
    );
    return `    "${quantity}": [${rows.join(',')}]`;
  });
  // Indenting the series would triple the file.
  const indented = JSON.stringify({ ...head, ...body, setups }, null, 2).slice(0, -2);
  return `${indented},\n  "series": {\n${series.join(',\n')}\n  }\n}\n`;
}
