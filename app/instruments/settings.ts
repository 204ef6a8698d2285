import * as z from 'zod';
import { QUANTITIES, QUANTITY_NAMES, type Quantity } from '../quantities';
import { isNetworkPort, tcpAddress } from './address';
import { DRIVER_NAMES, DRIVERS, driversFor, FRAMINGS, type DriverName, type PortSettings } from './catalogue';
import { customMapSchema, MODBUS_MAP_NAMES, modbusMapOf } from './modbus-map';
import { RMS_OF, ROLE_OF, serves, USUAL_QUANTITY } from './roles';
import { ROLES, type Role } from './status';
import { unitOf, UNITS } from './units';

export const portSchema = z
  .string()
  .trim()
  .min(1, 'expected a device path or tcp://host:port')
  .max(500)
  .refine((port) => !isNetworkPort(port) || tcpAddress(port) !== null, 'expected tcp://host:port');

const fieldSchema = z.strictObject({
  quantity: z.enum(QUANTITY_NAMES),
  column: z.int().min(1).max(200).optional(),
  label: z.string().trim().min(1).max(40).optional(),
  unit: z.string().max(20).optional(),
});
export type TextField = z.output<typeof fieldSchema>;

const armSchema = z.strictObject({
  offsetQV: z.number().default(0),
  offsetIV: z.number().default(0),
  gainQ: z.number().positive().default(1),
  gainI: z.number().positive().default(1),
});
export type Arm = z.output<typeof armSchema>;

const seconds = z.number().positive().max(86_400);

/** How a device is spoken to and understood, wherever it is plugged in. */
const protocolSchema = z.strictObject({
  driver: z.enum(DRIVER_NAMES),
  ...fieldSchema.partial().shape,
  fields: z.array(fieldSchema).min(1).max(QUANTITY_NAMES.length).optional(),
  columnCount: z.int().min(1).max(200).optional(),
  decimalComma: z.boolean().optional(),
  poll: z.string().min(1).max(100).nullable().optional(),
  pollEveryS: seconds.min(0.1).optional(),
  address: z.int().min(0).max(255).optional(),
  map: z
    .union([z.enum(MODBUS_MAP_NAMES), customMapSchema], `expected ${MODBUS_MAP_NAMES.join(', ')} or a register map`)
    .optional(),
  arms: z.tuple([armSchema, armSchema]).optional(),
  wavelengthUm: z.number().positive().max(1e6).optional(),
});
export type Protocol = z.output<typeof protocolSchema>;

/** Checked for form only: an instrument that is still being set up may not yet give what its role needs. */
export const instrumentSchema = z.strictObject({
  ...protocolSchema.shape,
  port: portSchema,
  baud: z.int().min(50).max(4_000_000).optional(),
  framing: z.enum(FRAMINGS).optional(),
  staleAfterS: seconds.optional(),
  frozenAfterS: seconds.nullable().optional(),
});
export type InstrumentSettings = z.output<typeof instrumentSchema>;

const HIGHEST_ADDRESS: Partial<Record<DriverName, number>> = { 'vaisala-wxt': 61, rotronic: 99 };

const POLLED = ['pollEveryS', 'address'] as const;

/** The keys that mean something to each driver. */
export const DRIVER_KEYS: Record<DriverName, readonly (keyof Protocol)[]> = {
  text: ['quantity', 'column', 'label', 'unit', 'fields', 'columnCount', 'decimalComma', 'poll', 'pollEveryS'],
  'adam-4017': [...POLLED, 'arms', 'wavelengthUm'],
  'vaisala-ascii': [...POLLED, 'poll'],
  'vaisala-wxt': [...POLLED, 'poll'],
  nmea: [],
  modbus: [...POLLED, 'map'],
  davis: [],
  rotronic: POLLED,
};

export function textFieldsOf({ fields, quantity, column, label, unit }: Protocol, role: Role): TextField[] {
  return fields ?? [{ quantity: quantity ?? USUAL_QUANTITY[role], column, label, unit }];
}

/** The quantities that an instrument is known to give before it has sent anything. */
export function promisedQuantities(protocol: Protocol, role: Role): Quantity[] {
  if (protocol.driver === 'text') return textFieldsOf(protocol, role).map(({ quantity }) => quantity);
  if (protocol.driver === 'modbus') return modbusMapOf(protocol.map).registers.map(({ quantity }) => quantity);
  return [protocol.driver === 'adam-4017' ? 'pathUm' : 'humidityPct'];
}

/** The quantity that the instrument is there for, as it sends it. */
export function mainQuantityOf(protocol: Protocol, role: Role): Quantity {
  return promisedQuantities(protocol, role).find((quantity) => serves(quantity, role)) ?? USUAL_QUANTITY[role];
}

export function portSettingsOf(settings: Protocol & Partial<PortSettings>): PortSettings {
  const usual = settings.driver === 'modbus' ? modbusMapOf(settings.map) : DRIVERS[settings.driver];
  return { baud: settings.baud ?? usual.baud, framing: settings.framing ?? usual.framing };
}

export const pollEveryS = (protocol: Protocol): number => protocol.pollEveryS ?? DRIVERS[protocol.driver].pollEveryS;

export function staleAfterS(settings: InstrumentSettings, role: Role): number {
  const isRaw = mainQuantityOf(settings, role) in RMS_OF;
  const usualS = isRaw ? 15 : role === 'opacity' ? 1800 : 180;
  return settings.staleAfterS ?? Math.max(usualS, 3 * pollEveryS(settings));
}

type Problem = [key: string, message: string];

function* textProblems(protocol: Protocol, role: Role): Generator<Problem> {
  const { fields, quantity, column, label, unit } = protocol;
  if (fields && (quantity ?? column ?? label ?? unit) !== undefined) {
    yield ['fields', 'give either fields, or quantity with its column, label and unit'];
  }
  for (const field of textFieldsOf(protocol, role)) {
    const ways = [field.column, field.label].filter((way) => way !== undefined).length;
    if (ways > 1) yield [fields ? 'fields' : 'column', 'give a column or a label, not both'];
    if (ways === 0 && fields && fields.length > 1) yield ['fields', 'each needs a column or a label'];
    if (!unitOf(field.quantity, field.unit)) {
      const names = UNITS[field.quantity].map(({ name }) => name);
      yield [fields ? 'fields' : 'unit', `the unit of ${field.quantity} is one of ${names.join(', ')}`];
    }
  }
}

/** Keys that are each well formed but do not make sense together. */
export function* protocolProblems(protocol: Protocol, role: Role): Generator<Problem> {
  const { driver } = protocol;
  for (const key of new Set(Object.values(DRIVER_KEYS).flat())) {
    if (protocol[key] !== undefined && !DRIVER_KEYS[driver].includes(key)) yield [key, `is not used by ${driver}`];
  }
  const highest = HIGHEST_ADDRESS[driver] ?? Infinity;
  if ((protocol.address ?? 0) > highest) yield ['address', `is at most ${highest} for ${driver}`];
  if (driver === 'text') yield* textProblems(protocol, role);
  const quantities = promisedQuantities(protocol, role);
  const key = driver === 'modbus' ? 'map' : 'fields';
  if (new Set(quantities).size < quantities.length) yield [key, 'a quantity is named twice'];
  if (quantities.filter((quantity) => ROLE_OF[quantity] === 'phase').length > 1) {
    yield [key, 'only one measure of phase or seeing can be used'];
  }
}

function* roleProblems(protocol: Protocol, role: Role): Generator<Problem> {
  if (!driversFor(role).includes(protocol.driver)) {
    yield ['driver', `${protocol.driver} gives no ${role}; expected ${driversFor(role).join(', ')}`];
  } else if (!promisedQuantities(protocol, role).some((quantity) => serves(quantity, role))) {
    const wanted = role === 'phase' ? 'phase, path or seeing' : QUANTITIES[USUAL_QUANTITY[role]].label.toLowerCase();
    yield [protocol.fields ? 'fields' : protocol.map ? 'map' : 'quantity', `this instrument must give ${wanted}`];
  }
}

export const instrumentsSchema = z
  .strictObject({
    phase: instrumentSchema.optional(),
    humidity: instrumentSchema.optional(),
    opacity: instrumentSchema.optional(),
  })
  .superRefine((instruments, context) => {
    for (const role of ROLES) {
      const instrument = instruments[role];
      if (!instrument) continue;
      const problems = [...roleProblems(instrument, role), ...protocolProblems(instrument, role)];
      const owner = ROLES.find((other) => instruments[other]?.port === instrument.port);
      if (owner !== role) problems.push(['port', `is already the port of the ${owner} instrument`]);
      for (const [key, message] of problems) context.addIssue({ code: 'custom', path: [role, key], message });
    }
  });
