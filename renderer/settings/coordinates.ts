import { parseNumber } from '../controls/parse-number';

/** Degrees, from decimal degrees or from sexagesimal, which for a right ascension is in hours. NaN if neither. */
export function parseAngle(text: string, kind: 'ra' | 'dec'): number | null {
  const parts = /^\s*([+\-−]?)(\d{1,2})[:\shd°]+([0-5]?\d)(?:[:\sm'′]+([0-5]?\d(?:\.\d*)?))?[\sms"″'′]*$/.exec(text);
  if (!parts) return parseNumber(text);
  const [, sign, whole, minutes, seconds = 0] = parts;
  const size = Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600;
  return Number((size * (kind === 'ra' ? 15 : 1) * (sign && sign !== '+' ? -1 : 1)).toFixed(5));
}
