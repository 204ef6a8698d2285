import { rejected, type Frame } from '../../app/instruments/frame';
import { MODBUS_MAP_NAMES } from '../../app/instruments/modbus-map';
import type { Protocol } from '../../app/instruments/settings';
import type { Role } from '../../app/instruments/status';
import { createDriver } from './drivers';

const BINARY_DRIVERS = ['modbus', 'davis'];

const listenerFor = (protocol: Protocol, role: Role) => createDriver({ protocol, role, send() {} });

/** The known maps differ in address or function, so a capture shows which it is. */
function withFittingMap(protocol: Protocol, role: Role, head: Buffer): Protocol {
  if (protocol.driver !== 'modbus' || protocol.map) return protocol;
  const fits = (candidate: Protocol) =>
    listenerFor(candidate, role)
      .push(head)
      .some(({ verdict }) => verdict !== 'rejected');
  return MODBUS_MAP_NAMES.map((map) => ({ ...protocol, map })).find(fits) ?? protocol;
}

/** Undoes what an editor or a Windows shell does to a capture of text as it saves it. */
function restorerFor(head: Buffer): (bytes: Buffer) => Buffer {
  const start = head.toString('latin1', 0, 8);
  const isLittleEndian = /^(\xff\xfe|([^\0]\0){4})/.test(start);
  if (!isLittleEndian && !/^(\xfe\xff|(\0[^\0]){4})/.test(start)) return (bytes) => bytes;
  const decoder = new TextDecoder(isLittleEndian ? 'utf-16le' : 'utf-16be');
  return (bytes) => Buffer.from(decoder.decode(bytes, { stream: true }));
}

/** The frames in a saved capture, a batch for each chunk. Its first line is taken as whole. */
export async function* decodeCapture(
  chunks: AsyncIterable<Buffer>,
  protocol: Protocol,
  role: Role,
): AsyncGenerator<Frame[]> {
  const isBinary = BINARY_DRIVERS.includes(protocol.driver);
  let driver;
  let restore = (bytes: Buffer) => bytes;
  for await (const chunk of chunks) {
    if (!driver && !isBinary) restore = restorerFor(chunk);
    driver ??= listenerFor(withFittingMap(protocol, role, chunk), role);
    yield driver.push(restore(chunk));
  }
  if (!driver || isBinary) return;
  // The other formats show whether a value is complete. A plain 2.7 may be the start of 2.75.
  const unfinished = rejected('The last line has no line ending, so it may have been cut');
  yield driver
    .push(Buffer.from('\n'))
    .map((frame) => (protocol.driver === 'text' ? { ...frame, ...unfinished } : frame));
}
