import type { Quantity } from '../quantities';

export const ROLES = ['phase', 'humidity', 'opacity'] as const;
export type Role = (typeof ROLES)[number];

export const STATUSES = ['waiting', 'live', 'stale', 'frozen', 'disconnected'] as const;
export type Status = (typeof STATUSES)[number];

export interface Health {
  status: Status;
  /** Since the last good value; null if there has been none. */
  ageS: number | null;
  /** What is wrong, and what to do about it. Null when all is well. */
  cause: string | null;
  advice: string | null;
}

/** The health of the quantity that the instrument is there for, and then of each one that it gives. */
export interface InstrumentHealth extends Health {
  configured: boolean;
  quantities: Partial<Record<Quantity, Health>>;
}

/** Phase and humidity are always listed: one that is not set up is disconnected. */
export interface InstrumentsHealth {
  phase: InstrumentHealth;
  humidity: InstrumentHealth;
  opacity?: InstrumentHealth;
}
