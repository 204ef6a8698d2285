// Rotronic HygroClip 2. `{F99RDD}` CR, where 99 is any address, is answered by
//   {F00rdd <probe>;<RH>;%rh;<alarm>;<trend>;<T>;°C;…;<checksum> CR
// The checksum character is the byte sum up to the last `;`, mod 64, plus 32. Dashes fill a missing value.
import { empty, reading, rejected, type Decoded } from '../../../app/instruments/frame';
import { numberIn } from '../../../app/instruments/text-line';
import type { DriverFactory } from './driver';
import { lineDriver } from './lines';
import { celsius } from './vaisala-wxt';

const ANY_ADDRESS = 99;

function decode(line: string): Decoded {
  // A capture that has been through an editor has its degree signs in UTF-8.
  const message = line.slice(Math.max(0, line.lastIndexOf('{'))).replaceAll('Â°', '°');
  if (/^\{.\d\dRDD/.test(message)) return empty('It is the echo of the poll');
  if (!/^\{.\d\drdd .*;.$/.test(message)) return rejected('It is not a Rotronic reply');
  const bytes = Buffer.from(message, 'latin1');
  const sum = bytes.subarray(0, -1).reduce((total, byte) => total + byte, 0);
  if ((sum % 64) + 32 !== bytes.at(-1)) return rejected('Its checksum is wrong');
  // The checksum is blind to the top two bits of a byte, so the form of the reply has to vouch for those.
  const [, humidity = '', humidityUnit = '', , , temperature = '', unit = ''] = message.split(';');
  const isSound = /^[ -~°]*$/.test(message) && [humidity, temperature].every((field) => /^[ \d.+-]+$/.test(field));
  if (!isSound || !/^%rh$/i.test(humidityUnit.trim()) || !/^°[CF]$/.test(unit.trim())) {
    return rejected('A field is broken');
  }
  return reading({ humidityPct: numberIn(humidity), temperatureC: celsius(numberIn(temperature), unit.trim()[1]) });
}

export const rotronic: DriverFactory = ({ protocol: { address = ANY_ADDRESS }, send }) =>
  lineDriver({ decode, marksItsStart: true, poll: () => send(`{F${String(address).padStart(2, '0')}RDD}\r`) });
