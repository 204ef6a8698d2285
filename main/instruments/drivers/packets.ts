import { rejected, type Decoded, type Frame } from '../../../app/instruments/frame';
import { hex, type Driver } from './driver';

/** What lies at the head of the bytes: a packet, too little to tell, or nothing that starts one. */
export type Match = { length: number; decoded: Decoded } | 'incomplete' | 'none';

const STRAY_BYTES_TO_REPORT = 64;

/** Finds binary packets in a stream. A rejected one gives up only its first byte: a good one may start inside it. */
export function packetReader(match: (bytes: Buffer) => Match): Pick<Driver, 'push' | 'cut'> {
  let pending = Buffer.alloc(0);
  let stray: number[] = [];
  let reported = 0;

  function push(bytes: Buffer): Frame[] {
    const frames: Frame[] = [];
    let rest = Buffer.concat([pending, bytes]);
    while (rest.length > 0) {
      const found = match(rest);
      if (found === 'incomplete') break;
      if (found !== 'none') {
        frames.push({ raw: hex(rest.subarray(0, found.length)), ...found.decoded });
        [stray, reported] = [[], found.length];
      } else if (reported === 0 && stray.push(rest.readUInt8()) === STRAY_BYTES_TO_REPORT) {
        frames.push({ raw: hex(Buffer.from(stray.splice(0))), ...rejected('These bytes are not part of a packet') });
      }
      const used = found === 'none' || found.decoded.verdict === 'rejected' ? 1 : found.length;
      reported = Math.max(0, reported - used);
      rest = rest.subarray(used);
    }
    pending = Buffer.from(rest);
    return frames;
  }

  return { push, cut: () => void (pending = Buffer.alloc(0)) };
}

/** Whether `bytes` and `start` agree as far as both go. */
export function mayStartWith(bytes: Buffer, start: Buffer): boolean {
  const length = Math.min(bytes.length, start.length);
  return bytes[0] === start[0] && bytes.compare(start, 0, length, 0, length) === 0;
}
