// What a Modbus probe's registers and exceptions mean, however they travelled.
import { empty, failed, reading, type Decoded } from '../../../app/instruments/frame';
import { wordsIn, type Register } from '../../../app/instruments/modbus-map';
import { NEXT_TO_NOTHING } from '../../../app/quantities/table';
import type { Values } from '../../../app/quantities/values';

const EXCEPTIONS: Record<number, string> = {
  1: 'no such function',
  2: 'no such register',
  3: 'bad request',
  4: 'device failure',
  10: 'the gateway has no path to it',
  11: 'it does not answer the gateway',
};
const BUSY = [5, 6];
const PROBE_HINT = 'Check the probe and its sensor head.';
const SIGN_BIT = 0x8000;
const FROST_BASE = 10_000;
const DEEPEST_FROST_TENTHS = 950;

function countIn(words: Buffer, { type, quantity, scale }: Register): number {
  if (type === 'float32-high-first') return Number(words.readFloatBE().toPrecision(7));
  if (type === 'float32-low-first') return Number(Buffer.from(words).swap16().readFloatLE().toPrecision(7));
  const word = words.readUInt16BE();
  if (type === 'uint16') return word;
  if (type === 'sign-magnitude') return word >= SIGN_BIT ? SIGN_BIT - word : word;
  if (type === '10000-magnitude') return word >= FROST_BASE ? FROST_BASE - word : word;
  // Copies of one probe spell frost in three ways. In tenths of a degree the other two can mean nothing else.
  const base = word > SIGN_BIT + 1 ? SIGN_BIT : FROST_BASE;
  const isFrost = quantity === 'temperatureC' && scale === 0.1 && word > base && word < base + DEEPEST_FROST_TENTHS;
  return isFrost ? base - word : words.readInt16BE();
}

/** `data` holds the registers from `first` on. */
export function decodeRegisters(registers: Register[], first: number, data: Buffer): Decoded {
  const held = registers.flatMap((entry) => {
    const from = 2 * (entry.register - first);
    const to = from + 2 * wordsIn(entry);
    return from >= 0 && to <= data.length ? { entry, words: data.subarray(from, to) } : [];
  });
  const quantities = held.map(({ entry }) => entry.quantity);
  const isAll = (words: Buffer, byte: number) => words.every((each) => each === byte);
  const filler = [0, 0xff].find((byte) => held.every(({ words }) => isAll(words, byte)));
  // A temperature alone can be 0 or −0.1 °C.
  if (filler !== undefined && quantities.includes('humidityPct'))
    return failed(
      quantities,
      `Every register is ${filler ? '0xFFFF' : 0}, which marks its values as missing`,
      PROBE_HINT,
    );
  const [values, printed]: [Values, Values] = [{}, {}];
  for (const { entry, words } of held) {
    const sent = countIn(words, entry);
    const isFilled = entry.quantity !== 'temperatureC' && isAll(words, 0xff);
    // A probe whose humidity element has failed leaves that register at 0, and goes on giving the temperature.
    const isUnset = entry.quantity === 'humidityPct' && Math.abs(sent * entry.scale) <= NEXT_TO_NOTHING;
    const count = isFilled || isUnset ? NaN : sent;
    [values[entry.quantity], printed[entry.quantity]] = [count * entry.scale, count];
  }
  // The usual markers are decimal figures, which a count such as 9999 for 999.9 hPa only looks like.
  return { ...reading(values), printed };
}

export function decodeException(registers: Register[], code: number): Decoded {
  if (BUSY.includes(code)) return empty('The probe is busy');
  const quantities = registers.map(({ quantity }) => quantity);
  const advice = code <= 3 ? 'Choose the register map that its manual gives.' : PROBE_HINT;
  return failed(quantities, `The probe refused the request: ${EXCEPTIONS[code] ?? `exception ${code}`}`, advice);
}
