import { eventsOf, type AlarmEvent } from '../alarms/events';
import { arcsec, duration, utDate, utDateTime, utSecond } from '../common/format';
import type { InstrumentHealth } from '../instruments/status';
import { CHARTED_QUANTITIES } from '../quantities/table';
import type { Setup } from '../sky/setup';
import type { State } from '../station/state';
import { assumptionWarnings, exampleWarnings, inputRows, inputSections } from './content/inputs';
import { nowCards } from './content/now-cards';
import { listSection, type ReportModel, type Row, type Section } from './content/report-model';
import { summaryCards, summaryWarnings } from './content/summary-cards';
import { STATISTICS_FOOTNOTE, summarySections } from './content/summary-sections';
import { elapsed, siteTime, spanInWords, timeFormatFor } from './content/wording';
import type { SpanRecord } from './record';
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
const NOW_FOOTNOTE =
  'Signal is that expected from a point source, unless the target has a size; flicker is its 10 to 90 % range.';

const instrumentsOf = (state: State) => Object.entries(state.instruments) as [string, InstrumentHealth][];
const noteSection = (note: string | null): Section[] => (note ? [{ heading: 'Note', rows: [['', note]] }] : []);

function ageText({ configured, status, ageS }: InstrumentHealth): string {
  if (!configured) return 'not set up';
  const age = ageS === null ? null : duration(Math.ceil(ageS));
  if (status === 'live' && age) return age;
  return `${status.toUpperCase()}, ${age ? `last reading ${age} ago` : 'no reading yet'}`;
}

function alarmRow({
  title,
  alsoTitles,
  severity,
  raisedAtMs,
  acknowledged,
  quiet,
  blind,
  shelvedForS,
}: AlarmEvent): Row {
  const course = [
    severity,
    `since ${utDateTime(raisedAtMs)} UT`,
    quiet ? 'quiet' : acknowledged ? 'acknowledged' : 'not acknowledged',
  ];
  if (blind) course.push('held for lack of data');
  if (shelvedForS !== null) course.push('shelved');
  return ['', `${[title, ...alsoTitles].join(', ')} (${course.join(', ')})`];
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

function nowModel({ takenAtMs, trigger, note, simulated, setup, record }: Snapshot, state: State): ReportModel {
  const { name, zone } = setup.site;
  const alarms = eventsOf(state.alarms)
    .filter(({ active }) => active)
    .map(alarmRow);
  const unjudged = state.overall.unjudged.map(({ what, why }): Row => ['', `${what}. ${why}`.trim()]);
  const ages = instrumentsOf(state).map(([role, health]) => `${role} ${ageText(health)}`);
  return {
    title: `${name} conditions, ${utDate(takenAtMs)} ${utSecond(takenAtMs)} UT`,
    subtitle: `${setup.target ? `Target ${setup.target.name}. ` : ''}Site time ${siteTime(takenAtMs, zone)} (${zone})${TRIGGERS[trigger]}`,
    simulated,
    warnings: [...nowWarnings(state, takenAtMs), ...exampleWarnings([setup])],
    cards: nowCards(state),
    chart: record.chart,
    sections: [
      ...noteSection(note),
      listSection(
        'Alarms',
        alarms,
        Infinity,
        state.overall.level === 'clear' ? 'none' : 'none raised, but not everything is judged',
      ),
      ...(unjudged.length > 0 ? [{ heading: 'Not judged', rows: unjudged }] : []),
      { heading: 'Age of data', rows: [['', ages.join('; ')]] },
      { heading: 'Inputs', rows: inputRows(setup) },
    ],
    footnote: NOW_FOOTNOTE,
  };
}

function stretchModel({ takenAtMs, note, simulated, setup, record }: Snapshot): ReportModel {
  const { summary, setups, chart } = record;
  const age = `the stretch ended ${elapsed((takenAtMs - summary.toMs) / 1000)} before this snapshot`;
  return {
    title: `${(setups.at(-1)?.setup ?? setup).site.name} conditions over a stretch`,
    subtitle: spanInWords(summary),
    simulated,
    warnings: [
      ...summaryWarnings(summary),
      ...assumptionWarnings(setups, summary.sigmaArcsec.coveredS > 0),
      ...exampleWarnings(setups.map((period) => period.setup)),
    ],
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

export const snapshotModel = (snapshot: Snapshot): ReportModel =>
  snapshot.state ? nowModel(snapshot, snapshot.state) : stretchModel(snapshot);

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
  const { summary, setups, alarms, notes, clockSteps } = record;
  // A state's counters are for screens only.
  const conditions = { ...state, notices: undefined, annunciation: undefined, revisions: undefined };
  const body = state ? { setup, conditions } : { summary, alarms, notes, clockSteps };
  const series = CHARTED_QUANTITIES.map((quantity) => {
    const rows = sky[quantity].map(({ fromMs, toMs, value, min, max }) =>
      JSON.stringify(min === max ? [fromMs, toMs, value] : [fromMs, toMs, value, min, max]),
    );
    return `    "${quantity}": [${rows.join(',')}]`;
  });
  // Indenting the series would triple the file.
  const indented = JSON.stringify({ ...head, ...body, setups }, null, 2).slice(0, -2);
  return `${indented},\n  "series": {\n${series.join(',\n')}\n  }\n}\n`;
}
