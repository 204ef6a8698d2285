// Davis Vantage. LF wakes the console, which answers LF CR; `LOOP n` LF then brings ACK and n packets of 99 bytes.
// Little-endian, by offset: 0 "LOO"; 7 barometer, inHg/1000, corrected to sea level; 12 outside °F/10, signed;
// 14 wind, mph; 33 outside RH, 1 to 100; 97 XMODEM CRC, which makes that of the whole packet 0.
import crc16xmodem from 'crc/calculators/crc16xmodem';
import { empty, reading, rejected, type Decoded } from '../../../app/instruments/frame';
import { celsiusFromFahrenheit, HPA_PER, MS_PER } from '../../../app/quantities/unit-lists';
import type { DriverFactory } from './driver';
import { mayStartWith, packetReader, type Match } from './packets';

const PACKET_BYTES = 99;
const PACKETS_A_REQUEST = 100;
const PACKET_START = Buffer.from('LOO');
const AWAKE = Buffer.from('\n\r');
/** Packets come every 2 to 2.5 s, and polls every 2 s. */
const QUIET_POLLS_BEFORE_WAKING = 3;

const unless = (missing: number, value: number) => (value === missing ? NaN : value);

function decode(packet: Buffer): Decoded {
  if (crc16xmodem(packet) !== 0) return rejected('Its CRC is wrong');
  return reading({
    humidityPct: unless(0, unless(0xff, packet.readUInt8(33))),
    temperatureC: celsiusFromFahrenheit(unless(0x7fff, packet.readInt16LE(12)) / 10),
    pressureHpa: (unless(0, packet.readUInt16LE(7)) / 1000) * HPA_PER.inHg,
    windSpeedMps: unless(0xff, packet.readUInt8(14)) * MS_PER.mph,
  });
}

export const davis: DriverFactory = ({ send }) => {
  let isWaking = false;
  let packetsDue = 0;
  let quietPolls = 0;

  function match(bytes: Buffer): Match {
    if (isWaking && mayStartWith(bytes, AWAKE)) {
      if (bytes.length < AWAKE.length) return 'incomplete';
      [isWaking, packetsDue, quietPolls] = [false, PACKETS_A_REQUEST, 0];
      send(`LOOP ${PACKETS_A_REQUEST}\n`);
      return { length: AWAKE.length, decoded: empty('The console is awake') };
    }
    if (!mayStartWith(bytes, PACKET_START)) return 'none';
    if (bytes.length < PACKET_BYTES) return 'incomplete';
    [packetsDue, quietPolls] = [packetsDue - 1, 0];
    return { length: PACKET_BYTES, decoded: decode(bytes.subarray(0, PACKET_BYTES)) };
  }

  const reader = packetReader(match);
  return {
    ...reader,
    poll() {
      quietPolls += 1;
      if (packetsDue > 0 && quietPolls < QUIET_POLLS_BEFORE_WAKING) return;
      // Half a packet that never ended would otherwise swallow the answer.
      if (quietPolls >= QUIET_POLLS_BEFORE_WAKING) reader.cut();
      isWaking = true;
      send('\n');
    },
  };
};
