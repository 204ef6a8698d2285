// Vaisala WXT510/520/530. They stream, or answer `0R2` CR LF, with
//   <address>R<n>,Ta=-3.0C,Ua=12.5P,Pa=615.2H
// The mean wind, `Sm=4.9M`, comes in the answer to `0R1`, or in a composite message.
// The last letter of a field is its unit; `#` there voids it. After a lower-case `r`, three CRC characters end the line.
import crc16 from 'crc/calculators/crc16';
import { empty, reading, rejected, type Decoded } from '../../../app/instruments/frame';
import type { Quantity } from '../../../app/quantities/table';
import { celsiusFromFahrenheit, HPA_PER, MS_PER } from '../../../app/quantities/unit-lists';
import type { Values } from '../../../app/quantities/values';
import { sendersOf, type DriverFactory } from './driver';
import { askingDriver, trimNoise } from './lines';
import { fromOtherAddress } from './senders';

const ADDRESSES = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

/** Vaisala uses the same letters in its NMEA sentences. */
export const HPA_PER_LETTER: Record<string, number> = {
  H: HPA_PER.hPa,
  P: HPA_PER.Pa,
  B: HPA_PER.bar,
  M: HPA_PER.mmHg,
  I: HPA_PER.inHg,
};

export const MS_PER_LETTER: Record<string, number> = {
  M: MS_PER['m/s'],
  K: MS_PER['km/h'],
  S: MS_PER.mph,
  N: MS_PER.knots,
};

export const celsius = (value: number, unit = ''): number =>
  unit === 'C' ? value : unit === 'F' ? celsiusFromFahrenheit(value) : unit === 'K' ? value - 273.15 : NaN;

function crcOf(text: string): string {
  const crc = crc16(Buffer.from(text, 'latin1'));
  return String.fromCharCode(0x40 | (crc >> 12), 0x40 | ((crc >> 6) & 63), 0x40 | (crc & 63));
}

const QUANTITY_OF: Record<string, Quantity> = { Ta: 'temperatureC', Pa: 'pressureHpa', Sm: 'windSpeedMps' };

function decodeFields(fields: string[]): Decoded {
  const values: Values = {};
  const printed: Values = {};
  const seen = new Set<string>();
  for (const field of fields) {
    const [, name = '', digits, unit = ''] = /^([A-Z][a-z])=([-+]?\d+(?:\.\d+)?)([A-Za-z#])$/.exec(field) ?? [];
    if (/^Id=[^=]*$/.test(field)) continue;
    if (!name || seen.has(name)) return rejected('A field is broken or repeated, as if two lines had run together');
    seen.add(name);
    const converted = QUANTITY_OF[name];
    if (converted) printed[converted] = Number(digits);
    if (name === 'Ta') values.temperatureC = celsius(Number(digits), unit);
    if (name === 'Ua') values.humidityPct = unit === 'P' ? Number(digits) : NaN;
    if (name === 'Pa') values.pressureHpa = Number(digits) * (HPA_PER_LETTER[unit] ?? NaN);
    if (name === 'Sm') values.windSpeedMps = Number(digits) * (MS_PER_LETTER[unit] ?? NaN);
  }
  return reading(values, printed);
}

function decode(line: string, refuseStranger: (sender: string) => Decoded | null): Decoded {
  const text = trimNoise(line);
  const [, sender, kind = ''] = /^([\dA-Za-z])([Rr]\d|[Tt]X)(?:,|$)/.exec(text) ?? [];
  if (!sender) return rejected('It is not a WXT message');
  if (text.length === 3) return empty('It is the echo of the poll');
  const hasCrc = /^[rt]/.test(kind);
  const body = hasCrc ? text.slice(0, -3) : text;
  if (hasCrc && crcOf(body) !== text.slice(-3)) return rejected('Its CRC is wrong');
  // One flipped bit turns `r` into `R`, and a closing free-text field would then hide the CRC.
  if (!hasCrc && crcOf(text.slice(0, -3).replace(/(?<=^.)R/, 'r')) === text.slice(-3))
    return rejected('Its CRC is wrong');
  if (kind.endsWith('X')) return empty('It is a notice from the sensor');
  if (/^[Rr][135]/.test(kind) && /,(Ta|Ua|Pa)=/.test(body)) return rejected('Two messages have run together');
  const decoded = decodeFields(body.split(',').slice(1));
  return (decoded.verdict !== 'rejected' && refuseStranger(sender)) || decoded;
}

export const vaisalaWxt: DriverFactory = (options) => {
  const { protocol, send } = options;
  const senders = sendersOf(options);
  const address = protocol.address === undefined ? undefined : ADDRESSES.charAt(protocol.address);
  const { poll = `${address ?? 0}R2\r\n` } = protocol;
  let wantsWind = false;

  function refuseStranger(sender: string): Decoded | null {
    const read = address ?? senders.choose('address', sender, sender === poll?.[0]);
    return sender === read ? null : fromOtherAddress(sender, read, address !== undefined);
  }

  function decodeAndAskOn(line: string): Decoded {
    const decoded = decode(line, refuseStranger);
    // The line may be half duplex, so the wind is asked for once the first answer is in.
    if (wantsWind && /^.[Rr]2,/.test(trimNoise(line)) && decoded.verdict !== 'rejected') {
      wantsWind = false;
      send(`${address ?? 0}R1\r\n`);
    }
    return decoded;
  }

  return askingDriver({ decode: decodeAndAskOn, marksItsStart: true }, () => {
    wantsWind = protocol.poll === undefined;
    if (poll) send(poll);
  });
};
