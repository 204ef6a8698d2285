// What an archive of format 1 lacks, and how it is made up for without rewriting a reading.
import type { SavedAlarms } from '../../app/alarms/alarms';
import { causeOfId } from '../../app/alarms/rules';
import { MINUTE_MS } from '../../app/common/clock';
import { STARTED, STOPPED } from '../../app/station/events';
import type { Database } from './connection';

/** A running station saved its alarms each minute. */
const SAVE_SLACK_MS = 2 * MINUTE_MS;
const EVENTS_SEARCHED = 200;
const NEVER = Number.MAX_SAFE_INTEGER;

const ADDED_COLUMNS = { readings: 'fresh_s', standby: 'fresh_s', bins: 'gap_ms' };

/** A run ended when it was stopped, or its clock was set; or else at its last sign of life, which is all that a crash leaves. */
export const RUNS_FROM_EVENTS = `
  WITH marks AS (
    SELECT id, time_ms, json_extract(body, '$.stepMs') AS step_ms, kind = 'station' AND instr(body, '${STOPPED}') AS is_stop
    FROM main.events WHERE kind = 'clock' OR (kind = 'station' AND (instr(body, '${STARTED}') OR instr(body, '${STOPPED}')))),
  with_stops AS (SELECT *, iif(lead(is_stop) OVER in_order, lead(time_ms) OVER in_order, NULL) AS stop_ms
    FROM marks WINDOW in_order AS (ORDER BY id)),
  starts AS (SELECT id, time_ms AS from_ms, stop_ms, lead(id) OVER in_order AS next_id,
      lead(time_ms) OVER in_order AS next_ms, lead(step_ms) OVER in_order AS next_step_ms
    FROM with_stops WHERE NOT is_stop WINDOW in_order AS (ORDER BY id))
  SELECT id, from_ms, coalesce(next_ms - next_step_ms, stop_ms + 1,
      -- In a time that was being repeated, the readings ahead are those of an earlier run.
      (SELECT CAST(value AS INTEGER) FROM memory WHERE key = 'repeatedUntilMs' AND next_id IS NULL),
      1 + max(from_ms,
        coalesce((SELECT max(time_ms) FROM (SELECT time_ms FROM main.events
          WHERE id >= starts.id AND id < coalesce(next_id, ${NEVER}) AND +kind IN ('alarm', 'station')
          ORDER BY id DESC LIMIT ${EVENTS_SEARCHED})), from_ms),
        coalesce((SELECT max(time_ms) FROM main.readings WHERE time_ms < coalesce(next_ms, ${NEVER})), from_ms),
        coalesce((SELECT json_extract(value, '$.savedAtMs') + ${SAVE_SLACK_MS} FROM memory
          WHERE key = 'alarms' AND next_id IS NULL), from_ms))) AS to_ms,
    id - 1 AS after_event
  FROM starts`;

/** Lets one connection read the file as format 2. Nothing is written to it. */
export function showAsFormat2(db: Database): void {
  db.exec(`PRAGMA temp_store = MEMORY; CREATE TEMP TABLE runs AS ${RUNS_FROM_EVENTS}`);
  for (const [table, column] of Object.entries(ADDED_COLUMNS))
    db.exec(`CREATE TEMP VIEW ${table} AS SELECT *, NULL AS ${column} FROM main.${table}`);
}

type SavedAlarm = SavedAlarms['alarms'][number];

interface FormerAlarm extends Omit<SavedAlarm, 'cause'> {
  cause?: string;
  source?: string;
  /** Only an alarm on a source that the telescope had named has this. */
  overBasis?: string;
  nefdsSeen?: { leastJy: number; lastJy: number };
}

/** Takes alarms as any release saved them. */
export function currentAlarms({ savedAtMs, alarms }: { savedAtMs: number; alarms: FormerAlarm[] }): SavedAlarms {
  const current = ({ source, overBasis, nefdsSeen, ...alarm }: FormerAlarm): SavedAlarm => {
    const terms = { basis: overBasis ?? '', slewKey: overBasis ?? null };
    const grounds = { ...terms, leastNefdJy: nefdsSeen?.leastJy, lastNefdJy: nefdsSeen?.lastJy };
    return { cause: causeOfId(alarm.id), sensor: source, ...((overBasis ?? nefdsSeen) && { grounds }), ...alarm };
  };
  return { savedAtMs, alarms: alarms.map(current) };
}
