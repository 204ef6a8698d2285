// Vaisala HMT310/330, HMP155, HMP110 and PTU300. They stream, or answer `SEND [address]` CR, with
//   [prompt, address, date, time or heater state] RH= 12.5 %RH T= -3.0 'C P= 615.2 hPa
// Fields come in any order, `=` and spaces are optional, and stars fill a field that has no value.
import { empty, quantitiesIn, reading, rejected, without, type Decoded } from '../../../app/instruments/frame';
import { GARBLED } from '../../../app/instruments/advice';
import { numberIn } from '../../../app/instruments/text-line';
import type { Quantity } from '../../../app/quantities/table';
import { unitOf } from '../../../app/quantities/units';
import type { Values } from '../../../app/quantities/values';
import { sendersOf, type DriverFactory } from './driver';
import { askingDriver, textOf } from './lines';
import { fromOtherAddress } from './senders';

const FIELD = /(?<![\w.])(RH|Ta?|P[12]?)(?:\s*=\s*|\s+|(?<!P\d?))([-+]?[\d.*]+)\s*(%RH|%|['°][CF]|[a-z]+)/gi;
/** `X` is sensor heating and `H` a chemical purge, each followed by the sensor's temperature. */
const HEATING = /(?:^|[\s>])[XH] +-?[\d.]+ +(?=RH|T|P)/;
const PERCENT_RH = /%RH/gi;
/** What has a whole number in it, and is no address: a heater state, a date with spaces, or some other field. */
const NOT_ADDRESS =
  /\b[NXHS] +-?[\d.]+|\b\d\d? (?:[a-z]{3}|\d\d?) \d{2,4}\b|\b[a-z]{3} +\d\d?,? \d{4}|\b(?!addr)\w+ *= *\S+/gi;
const ADDRESS = /^[#@]?(\d{1,3}):?$/;

/** In order of preference. */
const LABELS: [Quantity, string[]][] = [
  ['humidityPct', ['RH']],
  ['temperatureC', ['T', 'TA']],
  ['pressureHpa', ['P', 'P1', 'P2']],
];

function decode(line: string): Decoded {
  const text = textOf(line);
  if (text === null) return rejected(GARBLED);
  if (/^[>\s]*(send\b.*)?$/i.test(text)) return empty('It is a prompt or the echo of the poll');
  if (/^\w[Rr]\d,/.test(text)) return rejected('It is a WXT message: choose the Vaisala WXT driver');
  const fields = [...text.matchAll(FIELD)].map(([, label = '', digits, unit = '']) => ({
    label: label.toUpperCase(),
    value: numberIn(digits),
    unit,
  }));
  const labels = fields.map(({ label }) => label);
  if (new Set(labels).size < labels.length) return rejected('It has a field twice, as if two lines had run together');
  const hasHumidity = fields.some(({ label, unit }) => label === 'RH' && unit.startsWith('%'));
  if ((text.match(PERCENT_RH)?.length ?? 0) > Number(hasHumidity)) {
    return rejected('Part of the line is missing');
  }
  const values: Values = {};
  const printed: Values = {};
  for (const [quantity, names] of LABELS) {
    const field = names.map((name) => fields.find(({ label }) => label === name)).find(Boolean);
    const unit = field && unitOf(quantity, field.unit);
    if (unit) [values[quantity], printed[quantity]] = [unit.convert(field.value), field.value];
  }
  if (Object.keys(values).length === 0) return rejected('It has no RH, T or P field');
  const decoded = reading(values, printed);
  if (!HEATING.test(text)) return decoded;
  const locked = quantitiesIn(decoded).filter((quantity) => quantity !== 'pressureHpa');
  const advice = 'It should resume within about 6 minutes.';
  return { ...without(decoded, locked, 'The sensor is heating itself, and its outputs are locked', 'held'), advice };
}

/** The address in front of the fields, where the probe is set to print one. */
function senderOf(line: string): string | null {
  const text = textOf(line) ?? '';
  const words = text
    .slice(0, text.search(FIELD))
    .replace(NOT_ADDRESS, '')
    .split(/[\s>,;=]+/);
  const [only, ...others] = words.flatMap((word) => ADDRESS.exec(word)?.[1] ?? []);
  return only === undefined || others.length > 0 ? null : String(Number(only));
}

export const vaisalaAscii: DriverFactory = (options) => {
  const { address, poll = address === undefined ? 'SEND\r' : `SEND ${address}\r` } = options.protocol;
  const senders = sendersOf(options);

  function addressToRead(sender: string): string {
    if (address !== undefined) return String(address);
    return senders.takeTurns(sender) ? senders.choose('address', sender) : sender;
  }

  function decodeOurs(line: string): Decoded {
    const decoded = decode(line);
    const sender = decoded.printed ? senderOf(line) : null;
    if (sender === null) return decoded;
    const read = addressToRead(sender);
    return sender === read ? decoded : fromOtherAddress(sender, read, address !== undefined);
  }

  return askingDriver({ decode: decodeOurs }, () => poll && options.send(poll));
};
