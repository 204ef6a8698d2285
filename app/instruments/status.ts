import type { Role } from '../quantities/roles';
import type { Quantity } from '../quantities/table';

export const STATUSES = ['waiting', 'live', 'stale', 'frozen', 'disconnected'] as const;
export type Status = (typeof STATUSES)[number];

/** Shown on shared screens too, so it names no port. */
export interface Trouble {
  cause: string;
  advice: string;
}

export interface Health {
  status: Status;
  /** Since the last good value; null if there has been none. */
  ageS: number | null;
  /** What is wrong, and what to do about it. Null when all is well. */
  cause: string | null;
  advice: string | null;
  /** The amplitude of an interferometer's weaker arm. */
  signalV?: number;
}

/** The health of the quantity that the instrument is there for, and then of each one that it gives. */
export interface InstrumentHealth extends Health {
  configured: boolean;
  /** It is live, but its value is not fresh: the next one is overdue, or was unusable. */
  held?: true;
  /** The instrument whose lines carry it, if that is another. */
  readBy?: Role;
  quantities: Partial<Record<Quantity, Health>>;
}

/** Phase and humidity are always listed: one that is not set up is disconnected. */
export interface InstrumentsHealth {
  phase: InstrumentHealth;
  humidity: InstrumentHealth;
  opacity?: InstrumentHealth;
  telescope?: InstrumentHealth;
}
