import type { Span } from '../clock';
import type { ArchivedEvent } from '../events';
import { chartOf, type Chart, type Mark } from './sheet/chart-data';
import { episodesOf, type AlarmEpisode } from './statistics/episodes';
import { bandSeriesOf, type SetupPeriod, type Sky } from './statistics/sky';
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
  chart: Chart;
}

const isWithin = ({ fromMs, toMs }: Span, timeMs: number) => fromMs <= timeMs && timeMs < toMs;

/** The periods that start with another target than the one before. */
export const targetChanges = (setups: SetupPeriod[]): SetupPeriod[] =>
  setups.filter(({ setup }, index) => setup.target?.name !== setups[index - 1]?.setup.target?.name);

/** `events` are in time order: the notes to list, and the alarm transitions up to the end of the span. */
export function recordOf(sky: Sky, events: ArchivedEvent[]): SpanRecord {
  const bands = bandSeriesOf(sky);
  const alarms = episodesOf(
    events.filter((event) => event.kind === 'alarm'),
    sky.span,
  );
  const notes = events.filter(({ kind }) => kind === 'note').map(({ timeMs, text }) => ({ timeMs, text }));
  const newTargets = targetChanges(sky.setups).filter(({ fromMs }) => fromMs > sky.span.fromMs);
  const marks = [
    ...newTargets.map(({ fromMs }): Mark => ({ timeMs: fromMs, kind: 'target' })),
    ...notes.map(({ timeMs }): Mark => ({ timeMs, kind: 'note' })),
    ...alarms.map(({ raisedAtMs }): Mark => ({ timeMs: raisedAtMs ?? -Infinity, kind: 'alarm' })),
  ].filter(({ timeMs }) => isWithin(sky.span, timeMs));
  return { summary: summaryOf(sky, bands), setups: sky.setups, alarms, notes, chart: chartOf(sky, bands, marks) };
}
