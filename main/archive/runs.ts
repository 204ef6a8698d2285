import { MINUTE_MS, type Span } from '../../app/common/clock';
import { joinSpans, overlap } from '../../app/common/spans';
import { STARTED, STOPPED } from '../../app/station/events';
import { Database } from './connection';
import { repeatedUntilMs } from './repeated-time';

interface Start {
  id: number;
  timeMs: number;
  /** Null unless the run began with the clock being set. */
  stepMs: number | null;
}

/** A running station saves its alarms each minute. */
const SAVE_SLACK_MS = 2 * MINUTE_MS;
const EVENTS_SEARCHED = 200;

/** When a run was stopped; or else its last sign of life, which is all that a crash leaves. */
function lastSignMs(live: Database, start: Start, next: Start | undefined): number {
  const nextId = next?.id ?? Number.MAX_SAFE_INTEGER;
  const stop = live
    .prepare(`SELECT time_ms AS timeMs FROM events WHERE kind = 'station' AND id > ? AND id < ? AND instr(body, ?)`)
    .get(start.id, nextId, STOPPED) as { timeMs: number } | undefined;
  if (stop) return stop.timeMs;
  // In a time that is being repeated, the readings ahead are those of an earlier run.
  const reachedMs = next ? null : repeatedUntilMs(live);
  const { signMs } = live
    .prepare(
      `SELECT max(:fromMs,
      coalesce((SELECT max(time_ms) FROM (SELECT time_ms FROM events WHERE id >= :id AND id < :nextId
        AND +kind IN ('alarm', 'station') ORDER BY id DESC LIMIT ${EVENTS_SEARCHED})), :fromMs),
      coalesce((SELECT max(time_ms) FROM readings WHERE time_ms < :nextMs), :fromMs),
      coalesce((SELECT json_extract(value, '$.savedAtMs') + ${SAVE_SLACK_MS} FROM memory WHERE key = 'alarms' AND :isLast), :fromMs)
      ) AS signMs`,
    )
    .get({
      id: start.id,
      fromMs: start.timeMs,
      nextId,
      nextMs: next?.timeMs ?? reachedMs ?? Number.MAX_SAFE_INTEGER,
      isLast: next ? 0 : 1,
    }) as { signMs: number };
  return signMs;
}

/**
 * The times within `span` at which the station was running, in order. Null if no start was ever recorded.
 * With `afterSerial`, only the runs that began after that event. */
export function stationRuns(live: Database | null, span: Span, afterSerial = 0): Span[] | null {
  const starts = (live
    ?.prepare(
      `SELECT id, time_ms AS timeMs, json_extract(body, '$.stepMs') AS stepMs FROM events
      WHERE kind = 'clock' OR (kind = 'station' AND instr(body, ?)) ORDER BY id`,
    )
    .all(STARTED) ?? []) as Start[];
  if (!live || starts.length === 0) return null;
  const runs = starts.flatMap((start, index) => {
    const next = starts[index + 1];
    const isOver = next?.stepMs === null && start.timeMs <= next.timeMs && next.timeMs <= span.fromMs;
    if (start.timeMs >= span.toMs || isOver || start.id <= afterSerial) return [];
    return { fromMs: start.timeMs, toMs: next?.stepMs ? next.timeMs - next.stepMs : lastSignMs(live, start, next) + 1 };
  });
  return joinSpans(runs.filter((run) => overlap(run, span)).sort((a, b) => a.fromMs - b.fromMs));
}
