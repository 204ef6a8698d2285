import { DAY_MS } from '../common/clock';

const formats = new Map<string, Intl.DateTimeFormat>();

/** Site time less UT at one moment. */
export function zoneOffsetMs(timeMs: number, timeZone: string): number {
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  formats.set(timeZone, format);
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(timeMs)) ?? [];
  return (sign === undefined || sign === '+' ? 1000 : -1000) * (+hours * 3600 + +minutes * 60 + +seconds);
}

/** The moment when the site's clocks show `wallMs`. A repeated hour means its first pass; a skipped one moves on. */
export function fromSiteTime(wallMs: number, timeZone: string): number {
  const before = wallMs - zoneOffsetMs(wallMs - DAY_MS, timeZone);
  const after = wallMs - zoneOffsetMs(wallMs + DAY_MS, timeZone);
  return [before, after].find((timeMs) => timeMs + zoneOffsetMs(timeMs, timeZone) === wallMs) ?? before;
}

/** `18:30` as the time since midnight. */
export const clockTimeMs = (time: string): number => Date.parse(`1970-01-01T${time}Z`);
