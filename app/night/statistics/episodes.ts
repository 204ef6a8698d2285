import { rankOf, type AlarmTransition, type Severity } from '../../alarms/alarm';
import { causeOfId } from '../../alarms/rules';
import type { Span } from '../../common/clock';

/** One alarm from its rise to its end. */
export interface AlarmEpisode {
  id: string;
  title: string;
  text: string;
  /** The worst that it reached. */
  severity: Severity;
  /** Null if it rose too long before the span to be found. */
  raisedAtMs: number | null;
  acknowledgedAtMs: number | null;
  /** Null if it had not cleared by the end of the span, or the console stopped first. */
  clearedAtMs: number | null;
  /** Why it ended, if that was not because the readings improved. */
  endedBecause: string | null;
  shelved: boolean;
  cause: string;
}

const ONLY_WHILE_ACTIVE: AlarmTransition['transition'][] = ['raised', 'worsened', 'eased', 'cleared'];

/** The alarms that were on during `span`, from transitions in the order in which they were recorded. */
export function episodesOf(transitions: (AlarmTransition & { timeMs: number })[], span: Span): AlarmEpisode[] {
  const episodes = new Set<AlarmEpisode>();
  const latest = new Map<string, AlarmEpisode>();
  for (const {
    id,
    transition,
    title,
    text,
    severity,
    timeMs,
    cause = causeOfId(id),
    endedBecause = null,
  } of transitions) {
    let episode = latest.get(id);
    const isNew =
      transition === 'raised' ||
      (transition === 'resumed' && (!episode || (episode.clearedAtMs ?? Infinity) <= span.fromMs));
    if (isNew || (!episode && ONLY_WHILE_ACTIVE.includes(transition))) {
      if (episode && timeMs <= span.fromMs && (episode.raisedAtMs ?? -Infinity) < span.fromMs) episodes.delete(episode);
      const raisedAtMs = isNew ? timeMs : null;
      episode = {
        id,
        title,
        text,
        severity,
        raisedAtMs,
        acknowledgedAtMs: null,
        clearedAtMs: null,
        endedBecause: null,
        shelved: false,
        cause,
      };
      episodes.add(episode);
      latest.set(id, episode);
    }
    if (!episode) continue;
    if (rankOf(severity) > rankOf(episode.severity)) Object.assign(episode, { severity, title, text });
    if (transition === 'acknowledged') episode.acknowledgedAtMs ??= timeMs;
    if (transition === 'cleared') Object.assign(episode, { clearedAtMs: timeMs, endedBecause });
    if (transition === 'suspended') Object.assign(episode, { clearedAtMs: timeMs, endedBecause: 'The clock was set.' });
    if (transition === 'resumed') Object.assign(episode, { clearedAtMs: null, endedBecause: null });
    if (transition === 'shelved') episode.shelved = true;
  }
  // A clock that was set back can end an alarm before it rose.
  return [...episodes].filter(
    ({ raisedAtMs, clearedAtMs }) =>
      clearedAtMs === null || clearedAtMs > span.fromMs || (raisedAtMs ?? -Infinity) >= span.fromMs,
  );
}

/** Alarms with one cause that were on together, as one. It takes its words from the most severe. */
export function alarmEventsOf(episodes: AlarmEpisode[]): (AlarmEpisode & { titles: string[] })[] {
  const events: (AlarmEpisode & { titles: string[] })[] = [];
  for (const episode of episodes) {
    const { cause, title, text, severity, raisedAtMs, clearedAtMs, endedBecause } = episode;
    const event = events.findLast((each) => each.cause === cause);
    if (!event || (raisedAtMs ?? -Infinity) > (event.clearedAtMs ?? Infinity)) {
      events.push({ ...episode, titles: [title] });
      continue;
    }
    if (!event.titles.includes(title)) event.titles.push(title);
    if (rankOf(severity) > rankOf(event.severity)) Object.assign(event, { severity, title, text });
    if ((clearedAtMs ?? Infinity) > (event.clearedAtMs ?? Infinity))
      Object.assign(event, { clearedAtMs, endedBecause });
    event.acknowledgedAtMs ??= episode.acknowledgedAtMs;
    event.shelved ||= episode.shelved;
  }
  return events;
}
