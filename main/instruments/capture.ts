import { LogScreen } from '../../app/channels/log-screen';
import { quantitiesIn, rejected, without, type Frame } from '../../app/instruments/frame';
import { MODBUS_MAP_NAMES } from '../../app/instruments/modbus-map';
import { RMS_OF } from '../../app/instruments/roles';
import { promisedQuantities, type Protocol } from '../../app/instruments/settings';
import { isStuck, StuckSamples } from '../../app/instruments/stuck-samples';
import type { Role } from '../../app/quantities/roles';
import type { Quantity } from '../../app/quantities/table';
import { evidentEncoding } from '../common/text-encoding';
import { createDriver } from './drivers';

const BINARY_DRIVERS = ['modbus', 'davis'];

const listenerFor = (protocol: Protocol, role: Role) => createDriver({ protocol, role, send() {} });

/** The known maps differ in address or function, so a capture shows which it is, and whether it is Modbus TCP. */
function withFittingMap(protocol: Protocol, role: Role, head: Buffer): Protocol {
  if (protocol.driver !== 'modbus') return protocol;
  const fits = (candidate: Protocol) =>
    listenerFor(candidate, role)
      .push(head)
      .some(({ verdict }) => verdict !== 'rejected');
  const maps = protocol.map ? [protocol.map] : MODBUS_MAP_NAMES;
  const candidates = [false, true].flatMap((modbusTcp) => maps.map((map) => ({ modbusTcp, ...protocol, map })));
  return candidates.find(fits) ?? protocol;
}

/** Leaves stuck raw phase or a frozen rms out, as the station does. A capture has no times, so a sample a second is assumed. */
function stuckFilter(protocol: Protocol & { frozenAfterS?: number | null }, role: Role): (frame: Frame) => Frame {
  const raw = promisedQuantities(protocol, role).find((quantity) => quantity in RMS_OF);
  const samples = new StuckSamples(protocol.frozenAfterS);
  const rms = new LogScreen('phase', protocol.frozenAfterS);
  let count = 0;

  function stuckIn(frame: Frame): Quantity[] {
    if (raw) {
      const value = frame.values[raw];
      return value !== undefined && isStuck(samples.add(count++, value)) ? [raw] : [];
    }
    const kept = { ...frame.values };
    if (frame.verdict !== 'reading' || !rms.dropsFrozen(1000 * count++, kept)) return [];
    return quantitiesIn(frame).filter((quantity) => !(quantity in kept));
  }

  return (frame) => {
    const stuck = stuckIn(frame);
    if (stuck.length === 0) return frame;
    const rest = without(frame, stuck, `The ${raw ? 'raw phase' : 'rms'} is stuck at one value`);
    return rest.verdict === 'reading' ? rest : { ...rest, verdict: 'rejected' };
  };
}

/** Undoes what an editor or a Windows shell does to a capture of text as it saves it. */
function restorerFor(head: Buffer): (bytes: Buffer) => Buffer {
  const encoding = evidentEncoding(head);
  if (!encoding?.startsWith('utf-16')) return (bytes) => bytes;
  const decoder = new TextDecoder(encoding);
  return (bytes) => Buffer.from(decoder.decode(bytes, { stream: true }));
}

/** The frames in a saved capture, a batch for each chunk. Its first line is taken as whole. */
export async function* decodeCapture(
  chunks: AsyncIterable<Buffer>,
  protocol: Protocol,
  role: Role,
): AsyncGenerator<Frame[]> {
  const isBinary = BINARY_DRIVERS.includes(protocol.driver);
  const unlessStuck = stuckFilter(protocol, role);
  let driver;
  let restore = (bytes: Buffer) => bytes;
  for await (const chunk of chunks) {
    if (!driver && !isBinary) restore = restorerFor(chunk);
    driver ??= listenerFor(withFittingMap(protocol, role, chunk), role);
    yield driver.push(restore(chunk)).map(unlessStuck);
  }
  if (!driver || isBinary) return;
  // The other formats show whether a value is complete. A plain 2.7 may be the start of 2.75.
  const unfinished = rejected('The last line has no line ending, so it may have been cut');
  yield driver
    .push(Buffer.from('\n'))
    .map((frame) => (protocol.driver === 'text' ? { ...frame, ...unfinished } : frame));
}
