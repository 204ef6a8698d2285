// Modbus RTU. Every frame ends in a CRC-16, low byte first.
//   request    address, function, first register (2), count (2)
//   reply      address, function, byte count, the registers
//   exception  address, function + 0x80, code
// A reply does not name its registers, so one request, always the same, covers the whole map.
import crc16modbus from 'crc/calculators/crc16modbus';
import { empty, rejected, type Decoded } from '../../../app/instruments/frame';
import { blockOf, modbusMapOf } from '../../../app/instruments/modbus-map';
import { entriesOf, type Values } from '../../../app/quantities/values';
import type { DriverFactory } from './driver';
import { decodeException, decodeRegisters } from './modbus-registers';
import { mayStartWith, packetReader, type Match } from './packets';

const SECOND_CLIENT = {
  cause: 'Another client is polling this probe, and its replies look like ours.',
  advice: 'Stop that client, or share the probe through a Modbus TCP gateway.',
};
/** For this many polls after another client was heard, a reply must agree with the one before. */
const WARY_POLLS = 300;
/** In %, °C or hPa. */
const AGREEMENT = 3;
const REQUEST_BYTES = 8;

function requestFor(address: number, code: number, first: number, count: number): Buffer {
  const request = Buffer.from([address, code, first >> 8, first & 255, count >> 8, count & 255, 0, 0]);
  request.writeUInt16LE(crc16modbus(request.subarray(0, -2)), 6);
  return request;
}

export const modbusRtu: DriverFactory = ({ protocol, send, live }) => {
  const map = modbusMapOf(protocol.map);
  const address = protocol.address ?? map.address;
  const block = blockOf(map.registers);
  const request = requestFor(address, map.function, block.first, block.count);
  const [replyStart, exceptionStart] = [Buffer.of(address, map.function), Buffer.of(address, map.function | 0x80)];
  // A capture of the line may hold another master's requests; each then says what the next reply holds.
  let asked = block;
  let hasAsked = live !== undefined;
  let isAwaited = false;
  let waryPolls = 0;
  let previous: Values = {};

  /** Only the first reply after a request answers it, and another client's may still slip in between the two. */
  function ifOurs(decoded: Decoded): Decoded {
    if (!hasAsked) return decoded;
    if (!isAwaited) waryPolls = WARY_POLLS;
    const doubted = { ...empty('It may answer another client'), advice: SECOND_CLIENT.advice, notice: SECOND_CLIENT };
    if (!isAwaited) return doubted;
    isAwaited = false;
    if (asked.first !== block.first && decoded.verdict !== 'reading') return decoded;
    const before = previous;
    previous = decoded.values;
    const values = entriesOf(decoded.values);
    const agrees =
      values.length === entriesOf(before).length &&
      values.every(([quantity, value]) => Math.abs(value - (before[quantity] ?? NaN)) <= AGREEMENT);
    return waryPolls === 0 || agrees ? decoded : doubted;
  }

  function decodeReply(data: Buffer): Decoded {
    if (hasAsked && data.length !== 2 * asked.count) return rejected('It answers some other request');
    return ifOurs(decodeRegisters(map.registers, asked.first, data));
  }

  function match(bytes: Buffer): Match {
    const isException = mayStartWith(bytes, exceptionStart);
    if (!isException && !mayStartWith(bytes, replyStart)) return 'none';
    if (bytes.length < 5) return 'incomplete';
    const isSound = (length: number) => bytes.length >= length && crc16modbus(bytes.subarray(0, length)) === 0;
    const third = bytes.readUInt8(2);
    if (isException) {
      return {
        length: 5,
        decoded: isSound(5) ? ifOurs(decodeException(map.registers, third)) : rejected('Its CRC is wrong'),
      };
    }
    const length = 5 + third;
    const mayBeReply = third > 0 && third % 2 === 0 && third <= 2 * asked.count;
    if (mayBeReply && !mayStartWith(bytes, request) && isSound(length)) {
      return { length, decoded: decodeReply(bytes.subarray(3, length - 2)) };
    }
    if (isSound(REQUEST_BYTES) && bytes.readUInt16BE(4) <= 125 && (!mayBeReply || mayStartWith(bytes, request))) {
      asked = { first: bytes.readUInt16BE(2), count: bytes.readUInt16BE(4) };
      isAwaited = true;
      if (!mayStartWith(bytes, request)) waryPolls = WARY_POLLS;
      return { length: REQUEST_BYTES, decoded: empty('It is a request, or its echo') };
    }
    const needed = mayBeReply && !mayStartWith(bytes, request) ? length : REQUEST_BYTES;
    return bytes.length < needed ? 'incomplete' : { length: needed, decoded: rejected('Its CRC or length is wrong') };
  }

  const reader = packetReader(match);
  return {
    ...reader,
    poll() {
      [asked, hasAsked, isAwaited, waryPolls] = [block, true, true, Math.max(0, waryPolls - 1)];
      send(request);
    },
  };
};
