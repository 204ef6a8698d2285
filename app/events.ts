import type { AlarmTransition } from './alarms/alarm';

export type EventBody =
  | ({ kind: 'alarm' } & AlarmTransition)
  | { kind: 'target' | 'settings' | 'station' | 'note'; text: string }
  /** `file` is the path of the snapshot's files, less their extension. */
  | { kind: 'snapshot'; text: string; file: string }
  | { kind: 'report'; text: string; night: string };

export type ArchivedEvent = EventBody & { timeMs: number };
export type EventKind = EventBody['kind'];
