import type { AlarmTransition } from '../alarms/alarm';
import type { Flag } from '../history/flag';
import type { Change } from '../settings/changes';

export type EventBody =
  | ({ kind: 'alarm' } & AlarmTransition)
  /** Earlier releases stored no `changes`. */
  | { kind: 'target' | 'settings'; text: string; changes?: Change[] }
  | { kind: 'station' | 'note'; text: string }
  /** `file` is the path of the snapshot's files, less their extension. */
  | { kind: 'snapshot'; text: string; file: string }
  | { kind: 'report'; text: string; night: string }
  /** The computer's clock was set by `stepMs`. The event has the new time. */
  | { kind: 'clock'; text: string; stepMs: number }
  | { kind: 'flag'; text: string; flag: Flag }
  | { kind: 'unflag'; text: string; flagId: string };

export type ArchivedEvent = EventBody & { timeMs: number };
/** `serial` is the order of recording, which no clock can disturb. */
export type StoredEvent<Kind extends EventKind = EventKind> = ArchivedEvent & { kind: Kind; serial: number };
export type EventKind = EventBody['kind'];

export const STARTED = 'Monitoring started';
export const STOPPED = 'Monitoring stopped';
