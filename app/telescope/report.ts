// What a telescope says of where it is pointing. These are no quantities: they choose the setup, and are not readings.
import { ANGLE, HOUR_ANGLE, type Unit } from '../quantities/unit-lists';

export const ANGLE_FIELDS = ['elevationDeg', 'raDeg', 'decDeg'] as const;
export const TELESCOPE_FIELDS = ['target', ...ANGLE_FIELDS] as const;
export type AngleField = (typeof ANGLE_FIELDS)[number];
export type TelescopeField = (typeof TELESCOPE_FIELDS)[number];

export const LONGEST_NAME = 60;

export const TELESCOPE_INFO: Record<TelescopeField, { label: string; units: Unit[] }> = {
  target: { label: 'Target', units: [] },
  elevationDeg: { label: 'Elevation', units: ANGLE },
  raDeg: { label: 'Right ascension', units: [...ANGLE, HOUR_ANGLE] },
  decDeg: { label: 'Declination', units: ANGLE },
};

/** A field is absent where the message does not have it, and null where it is there but void. */
export type TelescopeReport = { target?: string | null } & Partial<Record<AngleField, number | null>>;

export const isTelescopeField = (name: string): name is TelescopeField => name in TELESCOPE_INFO;

/** Null for a name that is empty, or is not text. Control systems pad names with spaces or zero bytes. */
export function nameIn(text: string): string | null {
  const name = (text.split('\0')[0] ?? '').trim().replace(/^"\s*(.*?)\s*"$/, '$1');
  return name === '' || /[\p{Cc}\ufffd]/u.test(name) ? null : name.slice(0, LONGEST_NAME).trim();
}

/** Null for an angle that the field cannot have. */
export function plausibleAngle(field: AngleField, degrees: number): number | null {
  if (field !== 'raDeg') return Math.abs(degrees) <= 90 ? degrees : null;
  return degrees >= -180 && degrees <= 360 ? (degrees < 0 ? degrees + 360 : degrees) % 360 : null;
}
