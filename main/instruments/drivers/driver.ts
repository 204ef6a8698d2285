import type { FieldName } from '../../../app/instruments/fields';
import type { Decoded, Frame } from '../../../app/instruments/frame';
import type { Protocol } from '../../../app/instruments/settings';
import type { InstrumentRole } from '../../../app/quantities/roles';
import type { SignalTest } from './adam-signal';
import type { LineKinds } from './line-kinds';
import { Senders } from './senders';

/** One conversation with one device. It knows nothing of the link or of time, and its memory is bounded. */
export interface Driver {
  /** Takes bytes, split anywhere, and returns the frames that they complete. */
  push(bytes: Buffer): Frame[];
  /** Bytes were missed, so what comes next may start in mid-frame. */
  cut(): void;
  /** Nothing has come for a while, so what comes next starts a message, unless one is under way. */
  rest?(): void;
  /** Called once the link has settled, and then every `pollEveryS`. */
  poll(): void;
}

/** What has been learnt of a device. It outlives a connection, so that a stranger cannot take over at the next. */
export interface DriverMemory {
  senders?: Senders;
  lineKinds?: LineKinds;
  hasSignal?: SignalTest;
  /** Whether a Modbus device behind a socket has answered to Modbus TCP or to RTU. */
  isModbusTcp?: boolean;
  modbusTries?: number;
  /** The last write of each SMA-X value, and why it was of no use if it was not. */
  smaxWrites?: Partial<Record<FieldName, { stampS: number; problem?: Decoded }>>;
}

export interface DriverOptions {
  protocol: Protocol;
  role: InstrumentRole;
  send: (bytes: Buffer | string) => void;
  /** Nothing is sent that would change the device. */
  onlyReads?: boolean;
  /** Absent for a capture, whose requests were someone else's. */
  live?: { memory: DriverMemory; isSocket: boolean; reopen: () => void };
}

export type DriverFactory = (options: DriverOptions) => Driver;

export const sendersOf = ({ live }: DriverOptions): Senders =>
  live ? (live.memory.senders ??= new Senders()) : new Senders();

export const hex = (bytes: Buffer): string => bytes.toString('hex').replace(/..(?!$)/g, '$& ');
