// Telnet (RFC 854), and its option for setting up a serial port (RFC 2217). The byte 0xFF starts a command, and is
// doubled where it is data.
import type { PortSettings } from '../../../app/instruments/catalogue';
import type { Link } from './link';

const [SE, SB, WILL, WONT, DO, DONT, IAC] = [240, 250, 251, 252, 253, 254, 255];
const [BINARY, SUPPRESS_GO_AHEAD, COM_PORT] = [0, 3, 44];
const CR = 13;

const escaped = (bytes: Iterable<number>) => [...bytes].flatMap((byte) => (byte === IAC ? [IAC, IAC] : byte));

function portCommands({ baud, framing }: PortSettings): number[] {
  const baudBytes = Buffer.alloc(4);
  baudBytes.writeUInt32BE(baud);
  const values = [baudBytes, [Number(framing[0])], [1 + 'NOE'.indexOf(framing.charAt(1))], [Number(framing[2])]];
  return values.flatMap((value, index) => [IAC, SB, COM_PORT, index + 1, ...escaped(value), IAC, SE]);
}

/**
 * Speaks telnet if the server opens with a telnet negotiation, and otherwise passes bytes untouched.
 * With `port`, it opens the negotiation itself, and sets the server's serial port.
 */
export function withTelnet(link: Link, port?: PortSettings): Link {
  const wanted = port ? [BINARY, SUPPRESS_GO_AHEAD, COM_PORT] : [BINARY, SUPPRESS_GO_AHEAD];
  let isTelnet = port ? true : undefined;
  let opening = Buffer.alloc(0);
  /** The command under way: IAC itself, or the verb that waits for its option. */
  let command: number | null = null;
  let isInSubnegotiation = false;
  let isBinary = false;
  let lastByte = 0;
  const said = new Set<number>();

  // A lost link shows when it is read.
  const tell = (bytes: number[]) => void link.write(Buffer.from(bytes)).catch(() => undefined);

  /** Saying each thing once keeps two polite ends from answering each other for ever. */
  function say(verb: number, option: number): void {
    if (!said.has(verb * 256 + option)) tell([IAC, verb, option]);
    said.add(verb * 256 + option);
  }

  function negotiate(verb: number, option: number): void {
    if (verb === WILL) say(wanted.includes(option) ? DO : DONT, option);
    if (verb === DO) say(wanted.includes(option) ? WILL : WONT, option);
    if (verb === DO && option === COM_PORT && port) tell(portCommands(port));
    if (option === BINARY && (verb === WILL || verb === WONT)) isBinary = verb === WILL;
  }

  function dataIn(bytes: Buffer): Buffer {
    const data: number[] = [];
    for (const byte of bytes) {
      const before = command;
      command = null;
      if (before !== null && before !== IAC) negotiate(before, byte);
      else if (before === IAC && byte !== IAC) {
        if (byte >= WILL) command = byte;
        else if (byte === SB || byte === SE) isInSubnegotiation = byte === SB;
      } else if (before === null && byte === IAC) command = IAC;
      else if (!isInSubnegotiation) {
        if (isBinary || byte !== 0 || lastByte !== CR) data.push(byte);
        lastByte = byte;
      }
    }
    return Buffer.from(data);
  }

  function askForBinary(): void {
    say(WILL, BINARY);
    say(DO, BINARY);
  }

  if (port) {
    askForBinary();
    say(WILL, COM_PORT);
  }
  return {
    ...link,
    async read() {
      for (;;) {
        let bytes = await link.read();
        if (isTelnet === undefined) {
          bytes = opening = Buffer.concat([opening, bytes]);
          if (opening.length === 1 && opening[0] === IAC) continue;
          isTelnet = opening[0] === IAC && [WILL, WONT, DO, DONT].includes(opening[1] ?? 0);
          if (isTelnet) askForBinary();
        }
        const data = isTelnet ? dataIn(bytes) : bytes;
        if (data.length > 0) return data;
      }
    },
    write: (bytes) => link.write(isTelnet ? Buffer.from(escaped(bytes)) : bytes),
  };
}
