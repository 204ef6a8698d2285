import { rejected, type Decoded, type Frame } from '../../../app/instruments/frame';
import type { Driver } from './driver';

export const LONGEST_LINE = 1024;
const CUT = 'Its start may have been missed';
const TOO_LONG = `No line ending came within ${LONGEST_LINE} bytes`;

export const wasWhole = ({ reason }: Frame): boolean => reason !== CUT && reason !== TOO_LONG;

interface LineOptions {
  /** Gets a line with one character for each byte, and without its ending. */
  decode: (line: string) => Decoded;
  /** The format marks the start of a message, so the tail of a line cannot pass for a whole one. */
  marksItsStart?: boolean;
  poll?: () => void;
}

/** A driver for lines that end in CR, LF or both. An unfinished line is never decoded. */
export function lineDriver({ decode, marksItsStart = false, poll }: LineOptions): Driver {
  let pending = '';
  let spoilt: 'cut' | 'long' | null = null;

  function finish(): Frame[] {
    const [raw, why] = [pending, spoilt];
    [pending, spoilt] = ['', null];
    if (why === 'long' || raw.trim() === '') return [];
    return [{ raw, ...(why === 'cut' ? rejected(CUT) : decode(raw)) }];
  }

  function extend(text: string): Frame[] {
    if (spoilt === 'long') return [];
    pending += text;
    if (pending.length <= LONGEST_LINE) return [];
    const raw = `${pending.slice(0, 80)}…`;
    [pending, spoilt] = ['', 'long'];
    return [{ raw, ...rejected(TOO_LONG) }];
  }

  return {
    push: (bytes) =>
      bytes
        .toString('latin1')
        .split(/[\r\n]/)
        .flatMap((text, index) => [...(index > 0 ? finish() : []), ...extend(text)]),
    cut() {
      [pending, spoilt] = ['', marksItsStart ? null : 'cut'];
    },
    poll: () => poll?.(),
  };
}

/** Drops the control bytes that a transceiver makes as it switches on or off, and a byte-order mark. */
export const trimNoise = (line: string): string => line.replace(/^(?:ï»¿|(?!\t)[\p{Cc} ÿ])+/u, '').replace(/\0+$/, '');

/** A line as the device meant it, whether it writes ° and µ in UTF-8 or in Latin-1. Null if it is not text. */
export function textOf(line: string): string | null {
  const utf8 = /[\x80-\xff]/.test(line) ? Buffer.from(line, 'latin1').toString() : line;
  const text = trimNoise(utf8.includes('\ufffd') ? line : utf8.replace('\ufeff', ''));
  return /^[\t -~°µμ″±²³στφ]*$/.test(text) ? text : null;
}

/** For a device that may stream or may wait to be asked: asks only while nothing comes unasked. */
export function askingDriver(options: LineOptions, ask: () => void): Driver {
  let unasked = 0;
  return lineDriver({
    ...options,
    decode(line) {
      const decoded = options.decode(line);
      if (decoded.values.humidityPct !== undefined) unasked += 1;
      return decoded;
    },
    poll() {
      const isStreaming = unasked > 0;
      unasked = isStreaming ? 0 : -1;
      if (!isStreaming) ask();
    },
  });
}
