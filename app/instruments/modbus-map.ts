import * as z from 'zod';
import { QUANTITIES, QUANTITY_NAMES } from '../quantities/table';
import type { PortSettings } from './catalogue';

export const MODBUS_MAP_NAMES = ['vaisala', 'xy-md02', 'humidity-first', 'temperature-first'] as const;
export type ModbusMapName = (typeof MODBUS_MAP_NAMES)[number];

export const REGISTER_TYPES = [
  'int16',
  'uint16',
  'float32-low-first',
  'float32-high-first',
  'sign-magnitude',
  '10000-magnitude',
] as const;
export const REGISTER_QUANTITIES = QUANTITY_NAMES.filter((name) => QUANTITIES[name].role === 'humidity');

const MOST_WORDS_IN_A_REPLY = 125;

const registerSchema = z.strictObject({
  quantity: z.enum(REGISTER_QUANTITIES),
  /** As sent on the wire, from 0. */
  register: z.int().min(0).max(65_535),
  type: z.enum(REGISTER_TYPES).default('int16'),
  scale: z.number().positive().default(1),
});
export type Register = z.output<typeof registerSchema>;

export const wordsIn = ({ type }: Register): number => (type.startsWith('float32') ? 2 : 1);

/** The one run of words that holds all the registers. */
export function blockOf(registers: Register[]): { first: number; count: number } {
  const first = Math.min(...registers.map(({ register }) => register));
  return { first, count: Math.max(...registers.map((entry) => entry.register + wordsIn(entry))) - first };
}

export const customMapSchema = z.strictObject({
  function: z.literal([3, 4]).default(3),
  registers: z
    .array(registerSchema)
    .min(1)
    .max(REGISTER_QUANTITIES.length)
    .refine(
      (registers) => blockOf(registers).count <= MOST_WORDS_IN_A_REPLY,
      `must lie within ${MOST_WORDS_IN_A_REPLY} registers of each other`,
    ),
});
export type ModbusMap = z.output<typeof customMapSchema>;

const tenths = (quantity: Register['quantity'], register: number): Register => ({
  quantity,
  register,
  type: 'int16',
  scale: 0.1,
});

export const MODBUS_MAPS: Record<ModbusMapName, ModbusMap & PortSettings & { label: string; address: number }> = {
  vaisala: {
    label: 'Vaisala HMP',
    baud: 19_200,
    framing: '8N2',
    address: 240,
    function: 3,
    registers: [
      { quantity: 'humidityPct', register: 0, type: 'float32-low-first', scale: 1 },
      { quantity: 'temperatureC', register: 2, type: 'float32-low-first', scale: 1 },
    ],
  },
  'xy-md02': {
    label: 'XY-MD02',
    baud: 9600,
    framing: '8N1',
    address: 1,
    function: 4,
    registers: [tenths('temperatureC', 1), tenths('humidityPct', 2)],
  },
  'humidity-first': {
    label: 'Humidity first, in tenths',
    baud: 4800,
    framing: '8N1',
    address: 1,
    function: 3,
    registers: [tenths('humidityPct', 0), tenths('temperatureC', 1)],
  },
  'temperature-first': {
    label: 'Temperature first, in tenths',
    baud: 4800,
    framing: '8N1',
    address: 1,
    function: 3,
    registers: [tenths('temperatureC', 0), tenths('humidityPct', 1)],
  },
};

export function modbusMapOf(
  map: ModbusMapName | ModbusMap = 'vaisala',
): ModbusMap & PortSettings & { address: number } {
  return typeof map === 'string' ? MODBUS_MAPS[map] : { baud: 9600, framing: '8N1', address: 1, ...map };
}
