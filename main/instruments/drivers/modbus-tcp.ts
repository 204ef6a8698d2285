// Modbus TCP. In place of a CRC, each message starts with a transaction number (2), 0 (2), the count of the bytes that
// follow (2) and the address. A reply repeats its request's number.
import { empty, rejected, type Decoded } from '../../../app/instruments/frame';
import { blockOf, modbusMapOf } from '../../../app/instruments/modbus-map';
import type { DriverFactory } from './driver';
import { decodeException, decodeRegisters } from './modbus-registers';
import { packetReader, type Match } from './packets';

const HEADER_BYTES = 6;
const REQUEST_BYTES = 12;

export const modbusTcp: DriverFactory = ({ protocol, send, live }) => {
  const map = modbusMapOf(protocol.map);
  const address = protocol.address ?? map.address;
  const { first, count } = blockOf(map.registers);
  let transaction = 0;

  function decode(packet: Buffer): Decoded {
    if (packet.length === REQUEST_BYTES) return empty('It is a request');
    if (live && packet.readUInt16BE() !== transaction) return empty('It answers some other request');
    if (packet.readUInt8(7) & 0x80) return decodeException(map.registers, packet.readUInt8(8));
    const data = packet.subarray(9);
    const isWhole = data.length === 2 * count && packet.readUInt8(8) === data.length;
    return isWhole ? decodeRegisters(map.registers, first, data) : rejected('It answers some other request');
  }

  function match(bytes: Buffer): Match {
    if (bytes.length < 9) return 'incomplete';
    const length = HEADER_BYTES + bytes.readUInt16BE(4);
    const isOurs = bytes.readUInt8(6) === address && (bytes.readUInt8(7) & 0x7f) === map.function;
    if (bytes.readUInt16BE(2) !== 0 || length < 9 || length > 260 || !isOurs) return 'none';
    return bytes.length < length ? 'incomplete' : { length, decoded: decode(bytes.subarray(0, length)) };
  }

  return {
    ...packetReader(match),
    poll() {
      transaction = (transaction + 1) & 0xffff;
      const request = Buffer.of(0, 0, 0, 0, 0, 6, address, map.function, first >> 8, first & 255, 0, count);
      request.writeUInt16BE(transaction);
      send(request);
    },
  };
};
