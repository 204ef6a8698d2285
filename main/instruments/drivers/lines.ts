import { rejected, type Decoded, type Frame } from '../../../app/instruments/frame';
import { SET_UP_HINT } from '../../../app/instruments/advice';
import type { Driver } from './driver';

export const LONGEST_LINE = 1024;
const CUT = 'Its start may have been missed';
const TOO_LONG = `No line ending came within ${LONGEST_LINE} bytes`;

const GREETING = 'It is a device server’s greeting';
const KNOWN_GREETING = /ser2net|welcome|connected to|escape character|\bNPort|MAC address/i;
const PROSE = /[a-z]{3} [a-z]{2}/i;
const [STX, ETX] = ['\x02', '\x03'];

export const isGreeting = ({ reason }: Frame): boolean => reason === GREETING;
export const wasWhole = ({ reason }: Frame): boolean => ![CUT, TOO_LONG, GREETING].includes(reason ?? '');

interface LineOptions {
  /** Gets a line with one character for each byte, and without its ending. */
  decode: (line: string) => Decoded;
  /** The format marks the start of a message, so the tail of a line cannot pass for a whole one. */
  marksItsStart?: boolean;
  /** ETX ends a line too. The checksum after it is passed over. */
  endsAtEtx?: boolean;
  poll?: () => void;
}

/** A driver for lines that end in CR, LF or both. An unfinished line is never decoded. */
export function lineDriver({ decode, marksItsStart = false, endsAtEtx = false, poll }: LineOptions): Driver {
  let pending = '';
  /** A server joins the device's output wherever it has got to, so the line after a greeting may be a tail. */
  let spoilt: 'cut' | 'greeted' | 'long' | 'trailer' | null = null;
  let isOpening = false;

  function judge(raw: string, isCut: boolean): Decoded {
    const decoded = KNOWN_GREETING.test(raw) ? null : isCut ? rejected(CUT) : decode(raw);
    if (!decoded || (isOpening && decoded.verdict === 'rejected' && PROSE.test(raw))) {
      if (!marksItsStart) spoilt = 'greeted';
      // A device's own lines may read like prose, so only the first that is not known is taken for a greeting.
      isOpening = false;
      return { ...rejected(GREETING), advice: 'Check the device behind the server, and its cable.' };
    }
    isOpening = false;
    // Legible text shows that the baud rate is right.
    return decoded.verdict === 'rejected' && textOf(raw) ? { advice: SET_UP_HINT, ...decoded } : decoded;
  }

  function finish(): Frame[] {
    const [raw, why] = [pending, spoilt];
    const isBlank = raw.trim() === '';
    [pending, spoilt] = ['', isBlank && why === 'greeted' ? why : null];
    return isBlank ? [] : [{ raw, ...judge(raw, why !== null) }];
  }

  function extend(text: string): Frame[] {
    if (spoilt === 'trailer' && text.includes(STX)) [spoilt, text] = [null, text.slice(text.indexOf(STX))];
    if (spoilt === 'long' || spoilt === 'trailer') return [];
    pending += text;
    if (pending.length <= LONGEST_LINE) return [];
    const raw = `${pending.slice(0, 80)}…`;
    [pending, spoilt] = ['', 'long'];
    return [{ raw, ...rejected(TOO_LONG) }];
  }

  function extendFramed(text: string): Frame[] {
    return text.split(ETX).flatMap((part, index) => {
      if (index === 0) return extend(part);
      const frames = [...extend(ETX), ...finish()];
      spoilt = 'trailer';
      return [...frames, ...extend(part)];
    });
  }

  return {
    push: (bytes) =>
      bytes
        .toString('latin1')
        .split(/[\r\n]/)
        .flatMap((text, index) => [...(index > 0 ? finish() : []), ...(endsAtEtx ? extendFramed : extend)(text)]),
    cut() {
      [pending, spoilt, isOpening] = ['', marksItsStart ? null : 'cut', true];
    },
    rest() {
      if (spoilt === 'greeted' && pending === '') spoilt = null;
      isOpening = false;
    },
    poll: () => poll?.(),
  };
}

/** Drops the control bytes that a transceiver makes as it switches on or off, and a byte-order mark. */
export const trimNoise = (line: string): string => line.replace(/^(?:ï»¿|(?!\t)[\p{Cc} ÿ])+/u, '').replace(/\0+$/, '');

/** A line as the device meant it, whether it writes ° and µ in UTF-8 or in Latin-1. Null if it is not text. */
export function textOf(line: string): string | null {
  const utf8 = /[\x80-\xff]/.test(line) ? Buffer.from(line, 'latin1').toString() : line;
  const whole = utf8.includes('\ufffd') ? line : utf8.replace('\ufeff', '');
  const text = trimNoise(whole.startsWith(STX) && whole.endsWith(ETX) ? whole.slice(1, -1) : whole);
  return /^[\t -~°µμ″±²³στφ]*$/.test(text) ? text : null;
}

/** For a device that may stream or may wait to be asked: asks only while nothing comes unasked. */
export function askingDriver(options: LineOptions, ask: () => void): Driver {
  let unasked = 0;
  return lineDriver({
    ...options,
    decode(line) {
      const decoded = options.decode(line);
      if (decoded.values.humidityPct !== undefined || decoded.held) unasked += 1;
      return decoded;
    },
    poll() {
      const isStreaming = unasked > 0;
      unasked = isStreaming ? 0 : -1;
      if (!isStreaming) ask();
    },
  });
}
