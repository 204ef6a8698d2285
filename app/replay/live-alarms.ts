// The alarms that Live had. A replay cannot raise those of instruments or the disk, and may have other thresholds.
import { rankOf, type AlarmTransition } from '../alarms/alarm';
import type { Overall } from '../alarms/overall';
import type { Span } from '../common/clock';

/** A time through which one alarm was active, at one severity. */
export type LiveAlarm = Span & Pick<AlarmTransition, 'id' | 'title' | 'severity'>;

const BEGINNINGS: AlarmTransition['transition'][] = ['raised', 'worsened', 'eased', 'resumed'];
const ENDINGS: AlarmTransition['transition'][] = [...BEGINNINGS, 'cleared', 'suspended'];

/** From transitions in the order in which they were recorded. Only the parts within the station's runs count. */
export function liveAlarmsOf(transitions: (AlarmTransition & { timeMs: number })[], runs: Span[]): LiveAlarm[] {
  const alarms: LiveAlarm[] = [];
  const open = new Map<string, LiveAlarm>();
  for (const { id, title, severity, transition, timeMs } of transitions) {
    if (!ENDINGS.includes(transition)) continue;
    const before = open.get(id);
    if (before) before.toMs = timeMs;
    open.delete(id);
    if (!BEGINNINGS.includes(transition)) continue;
    const alarm = { id, title, severity, fromMs: timeMs, toMs: Infinity };
    alarms.push(alarm);
    open.set(id, alarm);
  }
  return alarms
    .flatMap((alarm) =>
      runs.map((run) => ({
        ...alarm,
        fromMs: Math.max(alarm.fromMs, run.fromMs),
        toMs: Math.min(alarm.toMs, run.toMs),
      })),
    )
    .filter(({ fromMs, toMs }) => fromMs < toMs);
}

const rankOfLevel = ({ level }: Overall) => (level === 'clear' || level === 'unknown' ? -1 : rankOf(level));

/** The replay's own word, unless one of these alarms was worse. */
export function noCalmerThan(standing: LiveAlarm[], overall: Overall): Overall {
  const [worst] = [...standing].sort((a, b) => rankOf(b.severity) - rankOf(a.severity));
  if (!worst || rankOf(worst.severity) <= rankOfLevel(overall)) return overall;
  return { ...overall, level: worst.severity, text: `Live had the alarm “${worst.title}”`, detail: '', alarmId: null };
}
