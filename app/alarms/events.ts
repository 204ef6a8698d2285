import type { Alarm } from './alarm';

/** The alarms of one cause, as the operator sees them: the most urgent speaks for all. */
export interface AlarmEvent extends Alarm {
  ids: string[];
  /** The titles of the others that are as active as it is. */
  alsoTitles: string[];
}

/** From alarms that are listed most urgent first. Shelved ones are an event of their own. */
export function eventsOf(alarms: Alarm[]): AlarmEvent[] {
  const events = new Map<string, AlarmEvent>();
  for (const alarm of alarms) {
    const key = `${alarm.cause} ${alarm.shelvedForS === null}`;
    const event = events.get(key);
    if (!event) {
      events.set(key, { ...alarm, ids: [alarm.id], alsoTitles: [] });
      continue;
    }
    event.ids.push(alarm.id);
    event.acknowledged &&= alarm.acknowledged;
    if (alarm.active !== event.active) continue;
    event.alsoTitles.push(alarm.title);
    event.raisedAtMs = Math.min(event.raisedAtMs, alarm.raisedAtMs);
    // The event is easing only when all of it is.
    if (event.easing && !alarm.easing && !alarm.blind) event.easing = false;
  }
  return [...events.values()];
}
