import type { InstrumentRole } from '../quantities/roles';
import type { DriverName, PortSettings } from './catalogue';
import { quantitiesIn, type Frame } from './frame';
import type { ModbusMapName } from './modbus-map';
import { serves } from './roles';
import type { Trouble } from './status';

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
  modbusTcp?: boolean;
}

/** One way to read a Modbus probe's reply, which does not say which register is which. */
export interface MapChoice extends Pick<Frame, 'values' | 'reason'> {
  map: ModbusMapName;
}

export type Detection =
  | { state: 'trying'; trying: string; step: number; steps: number }
  | { state: 'found'; found: Detected; choices?: MapChoice[] }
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

/** Why these settings may be no use in that role. Empty if the preview has read what the role needs. */
export function doubtAbout({ lines, trouble, byteCount }: Preview, role: InstrumentRole): string {
  const isOfUse = (line: Frame) =>
    role === 'telescope' ? line.pointing?.target : quantitiesIn(line).some((quantity) => serves(quantity, role));
  if (lines.some(isOfUse)) return '';
  if (trouble) return trouble.cause;
  const reason = lines.findLast((line) => line.reason)?.reason;
  return reason
    ? `${reason}.`
    : byteCount > 0
      ? 'No whole message with its value has come.'
      : 'Nothing has arrived yet.';
}

/** A preview that no screen has read for this long lets go of its port. */
export const PREVIEW_LEASE_MS = 5000;
