// Rotronic HygroClip 2. `{F99RDD}` CR, where 99 is any address, is answered by
//   {F00rdd <probe>;<RH>;%rh;<alarm>;<trend>;<T>;°C;…;<alarm byte>;<checksum> CR
// The checksum character is the byte sum up to the last `;`, mod 64, plus 32. Dashes fill a missing value.
import { empty, reading, rejected, without, type Decoded } from '../../../app/instruments/frame';
import { numberIn } from '../../../app/instruments/text-line';
import { sendersOf, type DriverFactory } from './driver';
import { lineDriver } from './lines';
import { fromOtherAddress } from './senders';
import { celsius } from './vaisala-wxt';

const ANY_ADDRESS = 99;
/** A device answers only to the letter of its own type, or to a space. */
const TYPE_IDS = 'FH P';
const SIMULATED_BITS = [
  ['humidityPct', 64],
  ['temperatureC', 128],
] as const;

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
  const decoded = reading(
    { humidityPct: numberIn(humidity), temperatureC: celsius(numberIn(temperature), unit.trim()[1]) },
    { temperatureC: numberIn(temperature) },
  );
  const alarmByte = numberIn(message.slice(0, -2).split(';').at(-1));
  const simulated = SIMULATED_BITS.filter(([, bit]) => alarmByte & bit).map(([quantity]) => quantity);
  if (simulated.length === 0) return decoded;
  const advice = 'Switch the probe’s simulator mode off.';
  return { ...without(decoded, simulated, 'The probe says that it sends a simulated value', 'voided'), advice };
}

export const rotronic: DriverFactory = (options) => {
  const { address = ANY_ADDRESS } = options.protocol;
  const asked = String(address).padStart(2, '0');
  const senders = sendersOf(options);
  let answeredId: string | undefined;
  let polls = 0;

  function decodeOwn(line: string): Decoded {
    const decoded = decode(line);
    const [, id, sender] = /\{(.)(\d\d)rdd [^{]*.$/.exec(line) ?? [];
    if (!sender || decoded.verdict === 'rejected') return decoded;
    const read = address === ANY_ADDRESS ? senders.choose('address', sender) : asked;
    if (sender !== read) return fromOtherAddress(sender, read, address !== ANY_ADDRESS);
    answeredId = id;
    return decoded;
  }

  const poll = () => options.send(`{${answeredId ?? TYPE_IDS.charAt(polls++ % TYPE_IDS.length)}${asked}RDD}\r`);
  return lineDriver({ decode: decodeOwn, marksItsStart: true, poll });
};
