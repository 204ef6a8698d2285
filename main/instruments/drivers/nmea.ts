// NMEA 0183 weather sentences, streamed. `*hh`, the XOR of the bytes between `$` and `*`, is optional.
//   $--MDA,<inHg>,I,<bar>,B,<air>,C,<water>,C,<RH>,…,<wind>,N,<wind>,M
//   $--MWV,<angle>,<R or T>,<wind>,<unit>,<A if valid>
//   $--MHU,<RH>,…      $--MTA,<air>,C      $--MMB,<inHg>,I,<bar>,B
//   $--XDR,<type>,<value>,<unit>,<id>,…      in groups of four
import { empty, quantitiesIn, reading, rejected, without, type Decoded } from '../../../app/instruments/frame';
import { numberIn } from '../../../app/instruments/text-line';
import type { Quantity } from '../../../app/quantities/table';
import { entriesOf, nounOf, type Values } from '../../../app/quantities/values';
import { sendersOf, type DriverFactory } from './driver';
import { lineDriver } from './lines';
import { celsius, HPA_PER_LETTER, MS_PER_LETTER } from './vaisala-wxt';

const AIR_IDS =
  /^(|T|TA|AIR|(AIR|OUT(SIDE|DOOR)?|AMB(IENT)?)?[_ ]?TEMP(ERATURE)?[_ ]?(AIR|OUT(SIDE)?)?([_#]?\d)?|ENV_OUT(AIR|SIDE)_T)$/i;
const NOT_AIR_IDS = /^(\d+|WCHR|WCHT|HINX)$/;
const INDOOR_IDS = /INSIDE|INAIR|INDOOR|CABIN/i;
const MDA_FIELDS = 20;
/** Two sentences whose values are this close, in %, °C or hPa, are one station saying the same thing twice. */
const AGREEMENT = 2;
const CHOOSE_HINT = 'In Settings, enter the id of the transducer that you want.';

type Chosen = Partial<Record<Quantity, string>>;
/** With the id of the transducer behind each value, and the ids that were passed over. */
type Sentence = Decoded & { ids?: Chosen; others?: [Quantity, string][]; unreadTemperature?: string };

const hectopascals = (value?: string, unit = '') => numberIn(value) * (HPA_PER_LETTER[unit] ?? NaN);

const metresPerS = (value?: string, unit = '') => numberIn(value) * (MS_PER_LETTER[unit] ?? NaN);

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
    windSpeedMps: [metresPerS(fields[18], fields[19]), metresPerS(fields[16], fields[17])].find(Number.isFinite) ?? NaN,
  });
}

function decodeMwv([, , speed, unit, status, ...extra]: string[]): Decoded {
  if (status === undefined || extra.length > 0) return rejected('It does not have five fields');
  return reading({ windSpeedMps: status === 'A' ? metresPerS(speed, unit) : NaN });
}

function decodeXdr(sent: string[], isVouchedFor: boolean, chosen: Chosen): Sentence {
  // Some stations leave the last id out, and some end with a comma.
  const fields =
    sent.length % 4 === 3 && isVouchedFor
      ? [...sent, '']
      : sent.length % 4 === 1 && sent.at(-1) === ''
        ? sent.slice(0, -1)
        : sent;
  const groups = Array.from({ length: fields.length / 4 }, (_, index) => fields.slice(4 * index, 4 * index + 4));
  const isGroup = ([type = '', value]: string[]) => /^[A-Z]?$/.test(type) && !/^[A-Z]$/.test(value ?? '');
  if (fields.length % 4 !== 0 || !groups.every(isGroup)) return rejected('Its fields are not in groups of four');
  // A WXT numbers its air sensors with its address, and its inside and heater temperatures with the next two.
  const airNumber = groups.find(([type]) => type === 'H' || type === 'P')?.[3] ?? '0';
  const [values, printed, ids]: [Values, Values, Chosen] = [{}, {}, {}];
  const others: [Quantity, string][] = [];
  let unreadTemperature: string | undefined;
  for (const [type, value, unit, id = ''] of groups) {
    const take = (quantity: Quantity, isLikely: boolean, converted: number) => {
      if (chosen[quantity] === undefined ? !isLikely : chosen[quantity] !== id) return;
      if (quantity in values) others.push([quantity, id]);
      else [values[quantity], printed[quantity], ids[quantity]] = [converted, numberIn(value), id];
    };
    const isAir = /^\d+$/.test(id) ? id === airNumber : AIR_IDS.test(id);
    if (type === 'C') take('temperatureC', isAir, celsius(numberIn(value), unit));
    if (type === 'C' && ids.temperatureC !== id && !NOT_AIR_IDS.test(id)) unreadTemperature ??= id;
    if (type === 'H' && unit === 'P') take('humidityPct', !INDOOR_IDS.test(id), numberIn(value));
    if (type === 'P') take('pressureHpa', true, hectopascals(value, unit));
  }
  // A WXT sends the least, the mean and the greatest speed.
  const speeds = groups.filter(([type]) => type === 'S');
  if (speeds.length === 3) values.windSpeedMps = metresPerS(speeds[1]?.[1], speeds[1]?.[2]);
  return { ...reading(values, printed), ids, others, unreadTemperature };
}

/** A short sentence without a checksum shows that it is whole by having all of its fields. */
const withFields =
  (count: number, valuesOf: (fields: string[]) => Values) => (fields: string[], isVouchedFor: boolean) =>
    isVouchedFor || fields.length === count ? reading(valuesOf(fields)) : rejected(`It does not have ${count} fields`);

const SENTENCES: Record<string, (fields: string[], isVouchedFor: boolean, chosen: Chosen) => Sentence> = {
  MDA: decodeMda,
  XDR: decodeXdr,
  MWV: decodeMwv,
  MHU: withFields(4, ([humidity]) => ({ humidityPct: numberIn(humidity) })),
  MTA: withFields(2, ([air, unit]) => ({ temperatureC: celsius(numberIn(air), unit) })),
  MMB: withFields(4, ([inches, inchUnit, bars, barUnit]) => ({
    pressureHpa: [hectopascals(bars, barUnit), hectopascals(inches, inchUnit)].find(Number.isFinite) ?? NaN,
  })),
};

function secondSender(quantity: Quantity, other: string, read: string) {
  return { cause: `“${other}” also sends the ${nounOf(quantity)}. Only “${read}” is read.`, advice: CHOOSE_HINT };
}

export const nmea: DriverFactory = (options) => {
  const chosen: Chosen = options.protocol.transducers ?? {};
  const senders = sendersOf(options);
  // A talker that has sent a checksum once always does, so a sentence without one has been damaged.
  const checksummed = new Set<string>();
  // A station may leave a field of MDA empty for ever and send that value in XDR. Only its giver can void it.
  const givers = new Map<Quantity, { sender: string; value: number }>();

  /** Takes each quantity from one transducer. One that has no id goes by the name of its sentence. */
  function fromOneSender(
    name: string,
    layout: string,
    { ids, others = [], unreadTemperature, voided, ...rest }: Sentence,
  ): Decoded {
    let decoded: Decoded = rest;
    const senderOf = (quantity: Quantity) => ids?.[quantity] || name;
    for (const [quantity, value] of entriesOf(rest.values)) {
      const sender = senderOf(quantity);
      // A capture may be pieced together from several stations, so there only sentences of one layout are rivals.
      const topic = options.live ? quantity : `${quantity} ${layout}`;
      const isFree = quantity === 'windSpeedMps' || (chosen[quantity] === ids?.[quantity] && quantity in chosen);
      const read = isFree ? sender : (chosen[quantity] ?? senders.choose(topic, sender));
      const giver = givers.get(quantity);
      const isRestated =
        !(quantity in chosen) &&
        (sender === name) !== /^..(MDA|MHU|MTA|MMB)$/.test(read) &&
        Math.abs(value - (giver?.value ?? NaN)) <= AGREEMENT;
      if (read === sender || isRestated) givers.set(quantity, { sender: read, value });
      else {
        decoded = without(decoded, [quantity], `The ${nounOf(quantity)} is read from “${read}”, not “${sender}”`);
        decoded.advice = CHOOSE_HINT;
        if (!(quantity in chosen)) decoded.notice = secondSender(quantity, sender, read);
      }
    }
    const [quantity, other] = others[0] ?? [];
    if (quantity && other && quantitiesIn(decoded).includes(quantity))
      decoded.notice ??= secondSender(quantity, other, senderOf(quantity));
    if (unreadTemperature !== undefined && !givers.has('temperatureC')) {
      const reason = `The temperature “${unreadTemperature}” is not read, since it may not be the air’s`;
      decoded.reason = reason;
      decoded.notice ??= { cause: `${reason}.`, advice: CHOOSE_HINT };
    }
    return voided
      ? { ...decoded, voided: voided.filter((each) => givers.get(each)?.sender === senderOf(each)) }
      : decoded;
  }

  function decode(line: string): Decoded {
    const sentence = line.slice(Math.max(0, line.lastIndexOf('$'))).trimEnd();
    const [, body, checksum] = /^\$([A-Z\d]{4,6}(?:,[ -)+-~]*)?)(?:\*([\dA-Fa-f]{2}))?$/.exec(sentence) ?? [];
    if (!body) return rejected('It is not an NMEA sentence');
    const [name = '', ...fields] = body.split(',');
    if (checksum && checksumOf(body) !== checksum.toUpperCase()) return rejected('Its checksum is wrong');
    const decodeFields = SENTENCES[name.slice(2)];
    if (!decodeFields) return empty(`${name} is not a sentence that is read`);
    if (checksum) checksummed.add(name);
    else if (checksummed.has(name) || hasBrokenStar(body)) return rejected('It has lost its checksum');
    const layout = name.endsWith('XDR') ? fields.filter((_, index) => index % 4 === 0).join('') : name;
    return fromOneSender(name, layout, decodeFields(fields, Boolean(checksum), chosen));
  }

  return lineDriver({ decode, marksItsStart: true });
};
