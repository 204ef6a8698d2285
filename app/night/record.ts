import { isWithin } from '../common/spans';
import { observedName, ownPeriods, type Setup, type SetupPeriod } from '../sky/setup';
import type { ArchivedEvent, EventKind } from '../station/events';
import { chartOf, type Chart, type ChartMark } from './content/chart-data';
import { alarmEventsOf, episodesOf, type AlarmEpisode } from './statistics/episodes';
import type { Sky } from './statistics/sky';
import { summaryOf, type Summary } from './statistics/summary';

export interface Note {
  timeMs: number;
  text: string;
}

/** All that a report or a snapshot says about a span. */
export interface SpanRecord {
  summary: Summary;
  setups: SetupPeriod[];
  alarms: AlarmEpisode[];
  notes: Note[];
  clockSteps: Note[];
  chart: Chart;
}

/** The periods that start with another target than the one before. An import's own target is no change of the station's. */
export function targetChanges(setups: SetupPeriod[]): SetupPeriod[] {
  const own = ownPeriods(setups).filter(({ isIdle }) => !isIdle);
  return own.filter(
    (period, index) => observedName(period) !== (index > 0 ? observedName(own[index - 1] as SetupPeriod) : null),
  );
}

/** `events` are the notes and clock steps to list, and the alarm transitions up to the end of the span, as recorded. */
export function recordOf(sky: Sky, events: ArchivedEvent[], current: Setup): SpanRecord {
  const alarms = episodesOf(
    events.filter((event) => event.kind === 'alarm'),
    sky.span,
  );
  const ofKind = (wanted: EventKind) =>
    events.filter(({ kind }) => kind === wanted).map(({ timeMs, text }) => ({ timeMs, text }));
  const notes = ofKind('note');
  const newTargets = targetChanges(sky.setups).filter(
    ({ fromMs, setup }) => fromMs > sky.span.fromMs && !setup.telescope,
  );
  const marks = [
    ...newTargets.map(({ fromMs }): ChartMark => ({ timeMs: fromMs, kind: 'target' })),
    ...notes.map(({ timeMs }): ChartMark => ({ timeMs, kind: 'note' })),
    ...alarmEventsOf(alarms).map(({ raisedAtMs }): ChartMark => ({ timeMs: raisedAtMs ?? -Infinity, kind: 'alarm' })),
  ].filter(({ timeMs }) => isWithin(sky.span, timeMs));
  return {
    summary: summaryOf(sky),
    setups: sky.setups,
    alarms,
    notes,
    clockSteps: ofKind('clock'),
    chart: chartOf(sky, marks, current),
  };
}
