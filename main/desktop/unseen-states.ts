import type { State } from '../../app/station/state';

/** A window that is out of sight may still show as a thumbnail, so it is kept roughly up to date. */
const REFRESH_MS = 15_000;
/** States come at least every 1.1 s, so with this the page never waits the 3.5 s that it takes for a lost station. */
const HEARTBEAT_MS = 1500;

/** What a hidden page must learn at once: it plays the sounds, and its title names the alarm. */
const newsIn = ({ annunciation, revisions, overall, alarms, simulated, outdated }: State): string =>
  JSON.stringify([
    [annunciation.count, revisions.settings, overall.level, simulated, outdated],
    alarms.map(({ id, title, active, acknowledged, shelvedForS }) => [id, title, active, acknowledged, !shelvedForS]),
  ]);

/**
 * Chooses the text to send to the page for each state, or null for none. Drawing is most of the app's work, and a
 * page draws only what has changed. So while nobody can see it, its heartbeat is the state that it already has.
 */
export function stateTexts(): (state: State, isInSight: boolean, monotonicMs: number) => string | null {
  let drawn = { text: '', news: '', atMs: -Infinity };
  let sentMs = -Infinity;
  return (state, isInSight, monotonicMs) => {
    const news = isInSight ? '' : newsIn(state);
    const isDue = isInSight || news !== drawn.news || monotonicMs - drawn.atMs >= REFRESH_MS;
    if (isDue) drawn = { text: JSON.stringify(state), news, atMs: monotonicMs };
    else if (monotonicMs - sentMs < HEARTBEAT_MS) return null;
    sentMs = monotonicMs;
    return drawn.text;
  };
}
