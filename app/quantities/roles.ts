/** The jobs that an instrument can do. The humidity sensor gives all of the weather. */
export const ROLES = ['phase', 'humidity', 'opacity'] as const;
export type Role = (typeof ROLES)[number];

/** The telescope is set up as an instrument is, but gives the target and no readings. */
export const INSTRUMENT_ROLES = [...ROLES, 'telescope'] as const;
export type InstrumentRole = (typeof INSTRUMENT_ROLES)[number];
