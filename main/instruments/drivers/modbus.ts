// Modbus RTU. Every frame ends in a CRC-16, low byte first.
//   request    address, function, first register (2), count (2)
//   reply      address, function, byte count, the registers
//   exception  address, function + 0x80, code
// A reply does not name its registers, so one request, always the same, covers the whole map.
import crc16modbus from 'crc/calculators/crc16modbus';
import { empty, reading, rejected, type Decoded } from '../../../app/instruments/frame';
import { blockOf, modbusMapOf, wordsIn, type Register } from '../../../app/instruments/modbus-map';
import type { Values } from '../../../app/quantities';
import type { DriverFactory } from './driver';
import { mayStartWith, packetReader, type Match } from './packets';

const EXCEPTIONS = ['', 'no such function', 'no such register', 'bad request', 'device failure'];
const REQUEST_BYTES = 8;

function requestFor(address: number, code: number, first: number, count: number): Buffer {
  const request = Buffer.from([address, code, first >> 8, first & 255, count >> 8, count & 255, 0, 0]);
  request.writeUInt16LE(crc16modbus(request.subarray(0, -2)), 6);
  return request;
}

function valueAt(words: Buffer, { type, scale }: Register): number {
  if (type === 'int16') return words.readInt16BE() * scale;
  if (type === 'uint16') return words.readUInt16BE() * scale;
  const float = type === 'float32-high-first' ? words.readFloatBE() : Buffer.from(words).swap16().readFloatLE();
  return Number(float.toPrecision(7)) * scale;
}

export const modbus: DriverFactory = ({ protocol, send }) => {
  const map = modbusMapOf(protocol.map);
  const address = protocol.address ?? map.address;
  const block = blockOf(map.registers);
  const request = requestFor(address, map.function, block.first, block.count);
  const [replyStart, exceptionStart] = [Buffer.of(address, map.function), Buffer.of(address, map.function | 0x80)];
  // A capture of the line may hold another master's requests; each then says what the next reply holds.
  let asked = block;
  let hasAsked = false;

  function decodeReply(data: Buffer): Decoded {
    if (hasAsked && data.length !== 2 * asked.count) return rejected('It answers some other request');
    const values: Values = {};
    for (const entry of map.registers) {
      const from = 2 * (entry.register - asked.first);
      const to = from + 2 * wordsIn(entry);
      if (from >= 0 && to <= data.length) values[entry.quantity] = valueAt(data.subarray(from, to), entry);
    }
    return reading(values);
  }

  function match(bytes: Buffer): Match {
    const isException = mayStartWith(bytes, exceptionStart);
    if (!isException && !mayStartWith(bytes, replyStart)) return 'none';
    if (bytes.length < 5) return 'incomplete';
    const isSound = (length: number) => bytes.length >= length && crc16modbus(bytes.subarray(0, length)) === 0;
    const third = bytes.readUInt8(2);
    if (isException) {
      const refusal = empty(`The probe refused the request: ${EXCEPTIONS[third] || `exception ${third}`}`);
      return { length: 5, decoded: isSound(5) ? refusal : rejected('Its CRC is wrong') };
    }
    const length = 5 + third;
    const mayBeReply = third > 0 && third % 2 === 0 && third <= 2 * asked.count;
    if (mayBeReply && !mayStartWith(bytes, request) && isSound(length)) {
      return { length, decoded: decodeReply(bytes.subarray(3, length - 2)) };
    }
    if (isSound(REQUEST_BYTES) && bytes.readUInt16BE(4) <= 125 && (!mayBeReply || mayStartWith(bytes, request))) {
      asked = { first: bytes.readUInt16BE(2), count: bytes.readUInt16BE(4) };
      return { length: REQUEST_BYTES, decoded: empty('It is a request, or its echo') };
    }
    const needed = mayBeReply && !mayStartWith(bytes, request) ? length : REQUEST_BYTES;
    return bytes.length < needed ? 'incomplete' : { length: needed, decoded: rejected('Its CRC or length is wrong') };
  }

  const reader = packetReader(match);
  return {
    ...reader,
    poll() {
      [asked, hasAsked] = [block, true];
      send(request);
    },
  };
};
