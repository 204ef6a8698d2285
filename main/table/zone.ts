import { FixedOffsetZone, IANAZone, type Zone } from 'luxon';
import { DAY_MS, MINUTE_MS } from '../../app/common/clock';
import { Question, quoted } from '../../app/import/question';

export function zoneNamed(name: string): Zone {
  const fixed = /^(?:utc?|gmt|z)?\s*(?:([+-])(\d\d?)(?::?([0-5]\d))?)?$/i.exec(name.replace('−', '-'));
  const minutes = Number(fixed?.[2] ?? 0) * 60 + Number(fixed?.[3] ?? 0);
  if (fixed && minutes <= 14 * 60) return FixedOffsetZone.instance(fixed[1] === '-' ? -minutes : minutes);
  // The system would take BST as Bangladesh and PST as having summer time.
  if (/^(?!hst)[a-z]{2,3}t$/i.test(name)) {
    throw new Question(
      'zone',
      `${quoted(name)} can mean more than one time zone: name a place, or an offset as UTC-7.`,
    );
  }
  if (!IANAZone.isValidZone(name)) throw new Question('zone', `The time zone ${quoted(name)} is not known.`);
  return IANAZone.create(name);
}

/**
 * Returns a function from a log's successive wall-clock times to UTC, or to the reason why there is no answer.
 * In the hour that repeats when summer time ends, the order of the rows tells the first pass from the second.
 */
export function wallClockReader(zone: Zone): (wallMs: number) => number | string {
  const offsetAt = (timeMs: number) => Math.round(zone.offset(timeMs) * MINUTE_MS);
  let day = { index: NaN, beforeMs: 0, afterMs: 0 };
  let previousMs = NaN;
  let stepMs = NaN;

  const nearChange = (wallMs: number): number | string => {
    const [early, late] = [day.beforeMs, day.afterMs]
      .filter((offsetMs) => offsetAt(wallMs - offsetMs) === offsetMs)
      .map((offsetMs) => wallMs - offsetMs);
    if (early === undefined) return 'a local time that the change to summer time skips';
    if (late === undefined) return early;
    if (Number.isNaN(stepMs)) return 'a local time that occurs twice as summer time ends';
    const [first, second] = stepMs > 0 ? [early, late] : [late, early];
    const isSecondPass = first === previousMs ? Math.abs(stepMs) >= late - early : (first - previousMs) * stepMs < 0;
    return isSecondPass ? second : first;
  };

  return (wallMs) => {
    const index = Math.floor(wallMs / DAY_MS);
    if (index !== day.index) {
      day = { index, beforeMs: offsetAt((index - 1) * DAY_MS), afterMs: offsetAt((index + 2) * DAY_MS) };
    }
    const timeMs = day.beforeMs === day.afterMs ? wallMs - day.beforeMs : nearChange(wallMs);
    if (typeof timeMs === 'number' && timeMs !== previousMs) [stepMs, previousMs] = [timeMs - previousMs, timeMs];
    return timeMs;
  };
}
