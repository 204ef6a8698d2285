// NMEA 0183 weather sentences, streamed. `*hh`, the XOR of the bytes between `$` and `*`, is optional.
//   $--MDA,<inHg>,I,<bar>,B,<air>,C,<water>,C,<RH>,…
//   $--XDR,<type>,<value>,<unit>,<id>,…      in groups of four
import { empty, reading, rejected, type Decoded } from '../../../app/instruments/frame';
import { numberIn } from '../../../app/instruments/text-line';
import { entriesOf, type Quantity, type Values } from '../../../app/quantities';
import type { DriverFactory } from './driver';
import { lineDriver } from './lines';
import { celsius, HPA_PER_LETTER } from './vaisala-wxt';

const AIR_IDS = /^(|TEMP|AIR_?TEMP|TEMP_?AIR|ENV_OUT(AIR|SIDE)_T)$/i;
const INDOOR_IDS = /INSIDE|INAIR|INDOOR|CABIN/i;
const MDA_FIELDS = 20;

const hectopascals = (value?: string, unit = '') => numberIn(value) * (HPA_PER_LETTER[unit] ?? NaN);

function checksumOf(body: string): string {
  const sum = Buffer.from(body, 'latin1').reduce((xor, byte) => xor ^ byte, 0);
  return sum.toString(16).toUpperCase().padStart(2, '0');
}

const hasBrokenStar = (body: string) => [-3, -2].some((end) => checksumOf(body.slice(0, end)) === body.slice(-2));

function decodeMda(fields: string[], isVouchedFor: boolean): Decoded {
  if (!isVouchedFor && fields.length < MDA_FIELDS) return rejected('It is cut short');
  if (!isVouchedFor && fields.length > MDA_FIELDS)
    return rejected('It has too many fields, as if two lines had run together');
  const [first, firstUnit, second, secondUnit, air, airUnit, , , humidity] = fields;
  // The bar field is the finer one, unless the first is in pascals.
  const pressures = [hectopascals(second, secondUnit), hectopascals(first, firstUnit)];
  if (firstUnit === 'P') pressures.reverse();
  return reading({
    humidityPct: numberIn(humidity),
    temperatureC: celsius(numberIn(air), airUnit),
    pressureHpa: pressures.find(Number.isFinite) ?? NaN,
  });
}

function decodeXdr(fields: string[]): Decoded {
  const groups = Array.from({ length: fields.length / 4 }, (_, index) => fields.slice(4 * index, 4 * index + 4));
  const isGroup = ([type = '', value]: string[]) => /^[A-Z]?$/.test(type) && !/^[A-Z]$/.test(value ?? '');
  if (fields.length % 4 !== 0 || !groups.every(isGroup)) return rejected('Its fields are not in groups of four');
  // A WXT numbers its air sensors with its address, and its inside and heater temperatures with the next two.
  const airNumber = groups.find(([type]) => type === 'H' || type === 'P')?.[3] ?? '0';
  const values: Values = {};
  for (const [type, value, unit, id = ''] of groups) {
    const isAir = /^\d+$/.test(id) ? id === airNumber : AIR_IDS.test(id);
    if (type === 'C' && isAir) values.temperatureC ??= celsius(numberIn(value), unit);
    if (type === 'H' && unit === 'P' && !INDOOR_IDS.test(id)) values.humidityPct ??= numberIn(value);
    if (type === 'P') values.pressureHpa ??= hectopascals(value, unit);
  }
  return reading(values);
}

export const nmea: DriverFactory = () => {
  // A talker that has sent a checksum once always does, so a sentence without one has been damaged.
  const checksummed = new Set<string>();
  // A station may leave a field of MDA empty for ever and send that value in XDR. Only its giver can void it.
  const givers = new Map<Quantity, string>();

  function decode(line: string): Decoded {
    const sentence = line.slice(Math.max(0, line.lastIndexOf('$'))).trimEnd();
    const [, body, checksum] = /^\$([A-Z\d]{4,6}(?:,[ -)+-~]*)?)(?:\*([\dA-Fa-f]{2}))?$/.exec(sentence) ?? [];
    if (!body) return rejected('It is not an NMEA sentence');
    const [name = '', ...fields] = body.split(',');
    if (checksum && checksumOf(body) !== checksum.toUpperCase()) return rejected('Its checksum is wrong');
    if (!/^..(MDA|XDR)$/.test(name)) return empty(`${name} has no humidity, temperature or pressure`);
    if (checksum) checksummed.add(name);
    else if (checksummed.has(name) || hasBrokenStar(body)) return rejected('It has lost its checksum');
    const { voided, ...decoded } = name.endsWith('MDA') ? decodeMda(fields, Boolean(checksum)) : decodeXdr(fields);
    for (const [quantity] of entriesOf(decoded.values)) givers.set(quantity, name);
    return voided ? { ...decoded, voided: voided.filter((quantity) => givers.get(quantity) === name) } : decoded;
  }

  return lineDriver({ decode, marksItsStart: true });
};
