import { DRIVER_NAMES } from '../../../../app/instruments/catalogue';
import crc16 from 'crc/calculators/crc16';
import crc16modbus from 'crc/calculators/crc16modbus';
import crc16xmodem from 'crc/calculators/crc16xmodem';
import { createDriver } from '../../../../main/instruments/drivers';

export const bytesOf = (data) => (typeof data === 'string' ? Buffer.from(data, 'latin1') : data);

/** A driver on its own, with what it has sent. */
export function driverFor(protocol, role = 'phase') {
  const sent = [];
  const driver = createDriver({ protocol, role, send: (bytes) => sent.push(bytes) });
  const frames = (...chunks) => chunks.flatMap((chunk) => driver.push(bytesOf(chunk)));
  const readings = (...chunks) =>
    frames(...chunks)
      .filter(({ verdict }) => verdict === 'reading')
      .map(({ values }) => values);
  return { ...driver, sent, frames, readings };
}

export function splitAt(bytes, cuts) {
  const edges = [0, ...cuts.map((cut) => cut % (bytes.length + 1)).sort((a, b) => a - b), bytes.length];
  return edges.slice(1).map((edge, index) => bytes.subarray(edges[index], edge));
}

export function nmeaSentence(body) {
  const sum = bytesOf(body).reduce((xor, byte) => xor ^ byte);
  return `$${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}\r\n`;
}

export function wxtLine(body) {
  const crc = crc16(bytesOf(body));
  return `${body}${String.fromCharCode(...[crc >> 12, (crc >> 6) & 63, crc & 63].map((bits) => 0x40 | bits))}\r\n`;
}

export function modbusFrame(...bytes) {
  const crc = crc16modbus(Buffer.from(bytes));
  return Buffer.from([...bytes, crc & 255, crc >> 8]);
}

export function davisPacket(humidityPct, tenthsF = 266, windMph = 0xff) {
  const packet = Buffer.alloc(99);
  packet.write('LOO');
  packet.writeInt16LE(tenthsF, 12);
  packet.writeUInt8(windMph, 14);
  packet.writeUInt8(humidityPct, 33);
  packet.write('\n\r', 95);
  packet.writeUInt16BE(crc16xmodem(packet.subarray(0, 97)), 97);
  return packet;
}

export function rotronicReply(humidity, temperature = ' -3.00;°C', alarmByte = '000') {
  const body = `{F03rdd 001;${humidity};%rh;000;=;${temperature};000;=;nc;---.- ;°C;000; ;001;V9;1;probe;${alarmByte};`;
  return `${body}${String.fromCharCode((bytesOf(body).reduce((sum, byte) => sum + byte) % 64) + 32)}\r`;
}

const AIR = { humidityPct: 12, temperatureC: -3 };

/** For each driver, one good message and what it means. */
export const SAMPLES = {
  text: { message: '1.84\r\n', values: { phaseRmsDeg: 1.84 } },
  'adam-4017': { message: '>+1.0000+0.0000+0.0000+1.0000\r', values: { pathUm: 3025 } },
  'vaisala-ascii': { message: "RH= 12.0 %RH T= -3.0 'C\r\n", values: AIR },
  'vaisala-wxt': { message: wxtLine('0r2,Ta=-3.0C,Ua=12.0P,Id=Roof'), values: AIR },
  nmea: { message: nmeaSentence('WIMDA,,I,,B,-3.0,C,,C,12.0,,,C,,T,,M,,N,,M'), values: AIR },
  modbus: { message: modbusFrame(240, 3, 8, 0, 0, 0x41, 0x40, 0, 0, 0xc0, 0x40), values: AIR },
  davis: { message: davisPacket(12), values: AIR },
  rotronic: { message: rotronicReply(' 12.00'), values: AIR },
};

const SAMPLE_REQUESTS = {
  'adam-4017': '#01\r',
  'vaisala-ascii': 'SEND\r',
  'vaisala-wxt': '0R2\r\n',
  modbus: modbusFrame(240, 3, 0, 0, 0, 4).toString('latin1'),
  davis: 'LOOP 100\n',
  rotronic: '{F99RDD}\r',
};

const HANDSHAKES = {
  'adam-4017': { '$012\r': '!01080600\r', '$0151F\r': '!01\r', '$016\r': '!011F\r' },
  davis: { '\n': '\n\r' },
};

/** What a device of this kind answers: its sample, a step of its handshake, or nothing. */
export function answerOf(driver, request) {
  const asked = request.toString('latin1');
  return bytesOf(asked === SAMPLE_REQUESTS[driver] ? SAMPLES[driver].message : (HANDSHAKES[driver]?.[asked] ?? ''));
}

/** Those that speak to a device. `smax` speaks to Redis, and is tested against it. */
export const WIRE_DRIVERS = DRIVER_NAMES.filter((name) => name !== 'smax');
