import type { DriverName, PortSettings } from './catalogue';
import type { Frame } from './frame';
import type { Trouble } from './health';
import type { ModbusMapName } from './modbus-map';

export interface PortChoice {
  /** The name that survives replugging, where the system has one. */
  port: string;
  description: string;
}

export interface PreviewLine extends Frame {
  /** Null unless it is a whole line of legible text. */
  text: string | null;
  serial: number;
  timeMs: number;
}

export interface Detected extends Partial<PortSettings> {
  driver: DriverName;
  map?: ModbusMapName;
}

export type Detection =
  | { state: 'trying'; trying: string; step: number; steps: number }
  | { state: 'found'; found: Detected }
  | ({ state: 'failed' } & Trouble);

/** What the set-up screen shows of the one port that it is looking at. */
export interface Preview {
  isOpen: boolean;
  trouble: Trouble | null;
  /** The station's own readings from this port have stopped until the preview ends. */
  interrupts: boolean;
  byteCount: number;
  /** The latest few, oldest first. */
  lines: PreviewLine[];
  detection: Detection | null;
}

/** A preview that no screen has read for this long lets go of its port. */
export const PREVIEW_LEASE_MS = 5000;
