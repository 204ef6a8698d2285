import { once } from 'node:events';
import { connect } from 'node:net';
import { ClosedByPeer, type Link } from './link';

const CONNECT_TIMEOUT_MS = 4000;
const KEEP_ALIVE_MS = 10_000;
/** A device server gathers bytes before it sends them, so a line can pause for longer than on a wire. */
const SETTLE_MS = 300;

export async function openTcp(address: { host: string; port: number }, signal: AbortSignal): Promise<Link> {
  const socket = connect({ ...address, timeout: CONNECT_TIMEOUT_MS, noDelay: true });
  const closed = new Promise<void>((resolve) => socket.once('close', () => resolve()));
  socket.on('timeout', () => socket.destroy(new Error('ETIMEDOUT')));
  // Errors reach the caller through `read`.
  socket.on('error', () => undefined);
  try {
    await once(socket, 'connect', { signal });
  } catch (error) {
    socket.destroy();
    throw error;
  }
  socket.setTimeout(0).setKeepAlive(true, KEEP_ALIVE_MS);
  const chunks = socket[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  return {
    settleMs: SETTLE_MS,
    async read() {
      const next = await chunks.next();
      if (next.done) throw new ClosedByPeer('The device server closed the connection');
      return next.value;
    },
    write: (bytes) =>
      new Promise((resolve, reject) => socket.write(bytes, (error) => (error ? reject(error) : resolve()))),
    close() {
      socket.destroy();
      return closed;
    },
  };
}
