import type { Frame } from '../../../app/instruments/frame';
import type { Protocol } from '../../../app/instruments/settings';
import type { Role } from '../../../app/instruments/status';

/** One conversation with one device. It knows nothing of the link or of time, and its memory is bounded. */
export interface Driver {
  /** Takes bytes, split anywhere, and returns the frames that they complete. */
  push(bytes: Buffer): Frame[];
  /** Bytes were missed, so what comes next may start in mid-frame. */
  cut(): void;
  /** Called once the link has settled, and then every `pollEveryS`. */
  poll(): void;
}

export interface DriverOptions {
  protocol: Protocol;
  role: Role;
  send: (bytes: Buffer | string) => void;
}

export type DriverFactory = (options: DriverOptions) => Driver;

export const hex = (bytes: Buffer): string => bytes.toString('hex').replace(/..(?!$)/g, '$& ');
