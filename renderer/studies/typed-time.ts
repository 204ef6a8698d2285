import { messageOf } from '../../app/common/errors';
import { typedDate } from '../controls/typed-date';

/** A UT date, with or without a time, as typed with the year first. NaN if it is none. */
export function parseUt(typed: string): number {
  const match = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[ T]+(\d\d?):(\d\d)(?::(\d\d))?)? *(?:Z|UTC?)?$/i.exec(
    typed.trim(),
  );
  if (!match) return NaN;
  const [year, month, day, hour, minute, second] = match.slice(1).map((part = '0') => part.padStart(2, '0'));
  const iso = `${year}-${month}-${day}T${hour}:${minute}:${second}.000Z`;
  const timeMs = Date.parse(iso);
  // Date.parse takes 30 February as 2 March.
  return !Number.isNaN(timeMs) && new Date(timeMs).toISOString() === iso ? timeMs : NaN;
}

/** What is wrong with text that `parseUt` refuses. */
function faultOf(typed: string): string {
  try {
    typedDate(typed.trim().split(/[ T]/i)[0] ?? '');
    return 'The time of day runs from 00:00 to 23:59, in UT.';
  } catch (error) {
    return messageOf(error);
  }
}

/** The time in a field, or `whenEmptyMs` for an empty one. */
export function typedTime(label: string, typed: string, whenEmptyMs: number): number {
  const timeMs = typed.trim() === '' ? whenEmptyMs : parseUt(typed);
  if (Number.isNaN(timeMs)) throw new Error(`${label}: expected a time such as 2026-03-01 09:30. ${faultOf(typed)}`);
  return timeMs;
}
