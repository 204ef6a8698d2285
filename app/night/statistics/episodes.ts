import { rankOf, type AlarmTransition, type Severity } from '../../alarms/alarm';
import type { Span } from '../../clock';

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
  shelved: boolean;
}

const ONLY_WHILE_ACTIVE: AlarmTransition['transition'][] = ['raised', 'worsened', 'eased', 'cleared'];

/** The alarms that were on during `span`, from transitions in time order. */
export function episodesOf(transitions: (AlarmTransition & { timeMs: number })[], span: Span): AlarmEpisode[] {
  const episodes = new Set<AlarmEpisode>();
  const latest = new Map<string, AlarmEpisode>();
  for (const { id, transition, title, text, severity, timeMs } of transitions) {
    let episode = latest.get(id);
    if (transition === 'raised' || (!episode && ONLY_WHILE_ACTIVE.includes(transition))) {
      if (episode && timeMs <= span.fromMs) episodes.delete(episode);
      const raisedAtMs = transition === 'raised' ? timeMs : null;
      episode = { id, title, text, severity, raisedAtMs, acknowledgedAtMs: null, clearedAtMs: null, shelved: false };
      episodes.add(episode);
      latest.set(id, episode);
    }
    if (!episode) continue;
    if (rankOf(severity) > rankOf(episode.severity)) Object.assign(episode, { severity, title, text });
    if (transition === 'acknowledged') episode.acknowledgedAtMs ??= timeMs;
    if (transition === 'cleared') episode.clearedAtMs = timeMs;
    if (transition === 'shelved') episode.shelved = true;
  }
  return [...episodes].filter(({ clearedAtMs }) => clearedAtMs === null || clearedAtMs > span.fromMs);
}
