import { readSync } from 'node:fs';
import { SerialPort } from 'serialport';
import type { PortSettings } from '../../../app/instruments/catalogue';
import type { Link } from './link';

/** An open port of serialport's binding, whose own types cannot be resolved. Windows has no poller. */
interface Port {
  fd: number | null;
  poller?: { once(event: 'readable', listener: (failure: Error | null) => void): void };
  read(buffer: Buffer, offset: number, length: number): Promise<{ bytesRead: number }>;
  write(bytes: Buffer): Promise<void>;
  set(lines: { rts: boolean; dtr: boolean }): Promise<void>;
  close(): Promise<void>;
}

export interface PortInfo {
  path: string;
  manufacturer?: string;
  pnpId?: string;
  friendlyName?: string;
}

const binding = SerialPort.binding as { open(options: object): Promise<Port>; list(): Promise<PortInfo[]> };

const READ_BYTES = 4096;
const SETTLE_CHARACTERS = 10;
const LEAST_SETTLE_MS = 100;

/**
 * serialport's own Unix read takes the 0 bytes of a hang-up for "try again", and spins for ever while its heap grows
 * (bindings-cpp issue 162). So this waits on its poller and reads the non-blocking descriptor itself.
 */
async function readInto(buffer: Buffer, port: Port): Promise<number> {
  const { poller } = port;
  if (!poller) return (await port.read(buffer, 0, buffer.length)).bytesRead;
  while (port.fd !== null) {
    const failure = await new Promise<Error | null>((resolve) => poller.once('readable', resolve));
    if (failure || port.fd === null) break;
    try {
      return readSync(port.fd, buffer);
    } catch (error) {
      if (!['EAGAIN', 'EINTR'].includes((error as NodeJS.ErrnoException).code ?? '')) break;
    }
  }
  return 0;
}

export async function openSerial(path: string, { baud, framing }: PortSettings): Promise<Link> {
  const port = await binding.open({
    path,
    baudRate: baud,
    dataBits: framing.startsWith('7') ? 7 : 8,
    parity: framing.includes('E') ? 'even' : framing.includes('O') ? 'odd' : 'none',
    stopBits: framing.endsWith('2') ? 2 : 1,
  });
  // Unix raises both lines on opening, and some devices are powered by them or wait for RTS. On Windows serialport
  // leaves RTS low. A virtual port may have no such lines, and works without them.
  if (process.platform === 'win32') await port.set({ rts: true, dtr: true }).catch(() => undefined);
  const buffer = Buffer.alloc(READ_BYTES);
  return {
    settleMs: Math.max(LEAST_SETTLE_MS, (SETTLE_CHARACTERS * 10_000) / baud),
    async read() {
      const count = await readInto(buffer, port);
      if (count === 0) throw new Error('The device hung up');
      return Buffer.from(buffer.subarray(0, count));
    },
    write: (bytes) => port.write(bytes),
    close: () => port.close().catch(() => undefined),
  };
}

export const listSerialPorts = (): Promise<PortInfo[]> => binding.list();
