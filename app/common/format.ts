/** Stands wherever a value is not known. */
export const MISSING = '—';

/** Three significant figures, with no exponent and no trailing zeros. */
export function significant(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  return Math.abs(rounded) < 1e-6 && rounded !== 0 ? rounded.toExponential() : String(rounded);
}

export function fixed(value: number | null, decimals: number, unit = ''): string {
  if (value === null) return MISSING;
  return `${value
    .toFixed(decimals)
    .replace(/^-(?=[0.]*$)/, '')
    .replace('-', '−')}${unit}`;
}

export const arcsec = (value: number | null): string => fixed(value, 2, '″');

export const percent = (fraction: number | null, decimals = 1): string =>
  fixed(fraction === null ? null : fraction * 100, decimals, ' %');

export function flux(jy: number | null): string {
  if (jy === null) return MISSING;
  if (jy === Infinity) return 'no limit';
  return jy < 0.1 ? `${significant(jy * 1000)} mJy` : `${significant(jy)} Jy`;
}

export function duration(seconds: number | null): string {
  if (seconds === null) return MISSING;
  if (seconds < 99.5) return `${seconds < 10 ? significant(seconds, 2) : Math.round(seconds)} s`;
  if (seconds < 5970) return `${significant(seconds / 60, 2)} min`;
  if (seconds < 172_800) return `${significant(seconds / 3600, 2)} h`;
  return `${significant(seconds / 86_400, 3)} days`;
}

/** For the screen: no line then breaks between a number and its unit. */
export const unbroken = (text: string): string => text.replace(/(?<=\d) (?=(?:mm|m?Jy|s|min|h|UT)\b|%|°C)/g, '\u00a0');

/** `3 rows`. `digits` is the count as it should be written. */
export const counted = (count: number, noun: string, digits = String(count)): string =>
  `${digits} ${noun}${count === 1 ? '' : 's'}`;

const iso = (timeMs: number) => new Date(timeMs).toISOString();

export const utDate = (timeMs: number): string => iso(timeMs).slice(0, 10);
export const utMinute = (timeMs: number): string => iso(timeMs).slice(11, 16);
export const utSecond = (timeMs: number): string => iso(timeMs).slice(11, 19);
export const utDateTime = (timeMs: number): string => iso(timeMs).slice(0, 16).replace('T', ' ');

/** `20260301T094210Z`, for the name of a file. */
export const utStamp = (timeMs: number): string => iso(timeMs).replace(/[-:]|\.\d+/g, '');
