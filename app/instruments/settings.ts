import { INSTRUMENT_ROLES, type InstrumentRole, type Role } from '../quantities/roles';
import { QUANTITIES, QUANTITY_NAMES, type Quantity } from '../quantities/table';
import { filePath, isFilePort, isNetworkPort, isRedisPort, isSharedPort, redisAddress, tcpAddress } from './address';
import { DRIVER_NAMES, DRIVERS, driversFor, FRAMINGS, type DriverName, type PortSettings } from './catalogue';
import { FIELD_NAMES, fieldInfo, fieldUnit, isQuantity, type FieldName } from './fields';
import { customMapSchema, MODBUS_MAP_NAMES, modbusMapOf } from './modbus-map';
import { RMS_OF, serves, USUAL_QUANTITY } from './roles';
import { smaxKeyOf } from './smax-keys';
import * as z from 'zod';

export const portSchema = z
  .string()
  .trim()
  .min(1, 'expected a device path or tcp://host:port')
  .max(500)
  .refine((port) => !isNetworkPort(port) || isSharedPort(port) || tcpAddress(port), 'expected tcp://host:port')
  .refine((port) => !isFilePort(port) || filePath(port), 'expected file:///path/of/a/log, with three slashes')
  .refine(
    (port) => !isRedisPort(port) || redisAddress(port),
    'expected redis://host:port; in a password, write a space as %20 and a quote as %22',
  );

const fieldSchema = z.strictObject({
  quantity: z.enum(FIELD_NAMES),
  column: z.int().min(1).max(200).optional(),
  label: z.string().trim().min(1).max(80).optional(),
  unit: z.string().max(20).optional(),
});
export type Field = z.output<typeof fieldSchema>;
export type TextField = Field & { quantity: Quantity };

const smaxKey = z.string().trim().max(200).refine(smaxKeyOf, 'expected TABLE:FIELD or TABLE:FIELD[6]');

const armSchema = z.strictObject({
  offsetQV: z.number().default(0),
  offsetIV: z.number().default(0),
  gainQ: z.number().positive().default(1),
  gainI: z.number().positive().default(1),
  /** Of the ellipse's axes, from I towards Q. The gains lie along those axes. */
  tiltDeg: z.number().min(-360).max(360).optional(),
});
export type Arm = z.output<typeof armSchema>;

const transducerId = z.string().max(40).optional();
const transducersSchema = z.strictObject({
  humidityPct: transducerId,
  temperatureC: transducerId,
  pressureHpa: transducerId,
});

/** The quantities for which one of a station's several transducers can be chosen. */
export const TRANSDUCERS = transducersSchema.keyof().options;

const seconds = z.number().positive().max(86_400);

/** How a device is spoken to and understood, wherever it is plugged in. */
const protocolSchema = z.strictObject({
  driver: z.enum(DRIVER_NAMES),
  ...fieldSchema.partial().shape,
  fields: z.array(fieldSchema).min(1).max(QUANTITY_NAMES.length).optional(),
  columnCount: z.int().min(1).max(200).optional(),
  decimalComma: z.boolean().optional(),
  prefix: z.string().max(40).optional(),
  transducers: transducersSchema.optional(),
  missing: z
    .array(z.union([z.number(), z.string().max(40)], 'expected a number or a word'))
    .max(50)
    .optional(),
  poll: z.string().min(1).max(100).nullable().optional(),
  pollEveryS: seconds.min(0.1).optional(),
  address: z.int().min(0).max(255).optional(),
  map: z
    .union([z.enum(MODBUS_MAP_NAMES), customMapSchema], `expected ${MODBUS_MAP_NAMES.join(', ')} or a register map`)
    .optional(),
  keys: z.partialRecord(z.enum(FIELD_NAMES), smaxKey).optional(),
  units: z.partialRecord(z.enum(FIELD_NAMES), z.string().max(20)).optional(),
  modbusTcp: z.boolean().optional(),
  signalFloorV: z.number().min(0).max(5).optional(),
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

export const ADAM_WAVELENGTH_UM = 24_200;
/** Just above what offsets of 40 mV in both of an arm's channels leave when its signal has gone. */
export const ADAM_SIGNAL_FLOOR_V = 0.06;

const POLLED = ['pollEveryS', 'address'] as const;

/** The keys that mean something to each driver, besides `missing`, which all take. */
export const DRIVER_KEYS: Record<DriverName, readonly (keyof Protocol)[]> = {
  text: [
    'quantity',
    'column',
    'label',
    'unit',
    'fields',
    'columnCount',
    'decimalComma',
    'prefix',
    'poll',
    'pollEveryS',
  ],
  'adam-4017': [...POLLED, 'arms', 'wavelengthUm', 'signalFloorV'],
  'vaisala-ascii': [...POLLED, 'poll'],
  'vaisala-wxt': [...POLLED, 'poll'],
  nmea: ['transducers'],
  modbus: [...POLLED, 'map', 'modbusTcp'],
  davis: [],
  rotronic: POLLED,
  smax: ['keys', 'units', 'pollEveryS'],
};

export function fieldsOf({ fields, quantity, column, label, unit }: Protocol, role: InstrumentRole): Field[] {
  return (
    fields ?? [{ quantity: quantity ?? (role === 'telescope' ? 'target' : USUAL_QUANTITY[role]), column, label, unit }]
  );
}

export const textFieldsOf = (protocol: Protocol, role: InstrumentRole): TextField[] =>
  fieldsOf(protocol, role).filter((field): field is TextField => isQuantity(field.quantity));

/** What the settings name, for the two drivers that can be set to give anything. */
function namedFields(protocol: Protocol, role: InstrumentRole): FieldName[] {
  if (protocol.driver === 'smax') return Object.keys(protocol.keys ?? {}) as FieldName[];
  return protocol.driver === 'text' ? fieldsOf(protocol, role).map(({ quantity }) => quantity) : [];
}

/** The quantities that an instrument is known to give before it has sent anything. */
export function promisedQuantities(protocol: Protocol, role: InstrumentRole): Quantity[] {
  if (protocol.driver === 'text' || protocol.driver === 'smax') return namedFields(protocol, role).filter(isQuantity);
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

export function staleAfterS(settings: InstrumentSettings, role: InstrumentRole): number {
  const isRaw = role !== 'telescope' && mainQuantityOf(settings, role) in RMS_OF;
  const usualS = isRaw ? 15 : role === 'opacity' ? 1800 : 180;
  return settings.staleAfterS ?? Math.max(usualS, 3 * pollEveryS(settings));
}

type Problem = [key: string, message: string];

function* unitProblems(key: string, name: FieldName, unit: string | undefined): Generator<Problem> {
  if (unit === undefined || fieldUnit(name, unit)) return;
  const names = fieldInfo(name).units.map((each) => each.name);
  yield [key, names.length > 0 ? `the unit of ${name} is one of ${names.join(', ')}` : `${name} has no unit`];
}

/** A port and a driver that do not go together. */
export function* linkProblems({ port, driver }: InstrumentSettings): Generator<Problem> {
  if (driver === 'smax' && !isRedisPort(port)) yield ['port', 'smax needs redis://host:port'];
  if (driver !== 'smax' && isRedisPort(port)) yield ['driver', 'a redis:// port needs smax'];
  if (isFilePort(port) && (driver === 'modbus' || driver === 'davis'))
    yield ['driver', `a file is read line by line, and ${driver} sends no lines`];
}

function* textProblems(protocol: Protocol, role: InstrumentRole): Generator<Problem> {
  const { fields, quantity, column, label, unit } = protocol;
  if (fields && (quantity ?? column ?? label ?? unit) !== undefined) {
    yield ['fields', 'give either fields, or quantity with its column, label and unit'];
  }
  for (const field of fieldsOf(protocol, role)) {
    const ways = [field.column, field.label].filter((way) => way !== undefined).length;
    if (ways > 1) yield [fields ? 'fields' : 'column', 'give a column or a label, not both'];
    if (ways === 0 && fields && fields.length > 1) yield ['fields', 'each needs a column or a label'];
    yield* unitProblems(fields ? 'fields' : 'unit', field.quantity, field.unit);
  }
}

/** Keys that are each well formed but do not make sense together. */
export function* protocolProblems(protocol: Protocol, role: InstrumentRole): Generator<Problem> {
  const { driver } = protocol;
  for (const key of new Set(Object.values(DRIVER_KEYS).flat())) {
    if (protocol[key] !== undefined && !DRIVER_KEYS[driver].includes(key)) yield [key, `is not used by ${driver}`];
  }
  const highest = HIGHEST_ADDRESS[driver] ?? Infinity;
  if ((protocol.address ?? 0) > highest) yield ['address', `is at most ${highest} for ${driver}`];
  if (driver === 'text') yield* textProblems(protocol, role);
  const quantities = promisedQuantities(protocol, role);
  const key = driver === 'modbus' ? 'map' : driver === 'smax' ? 'keys' : 'fields';
  const named = namedFields(protocol, role);
  if ([quantities, named].some((names) => new Set(names).size < names.length)) yield [key, 'a quantity is named twice'];
  if (driver === 'smax' && named.length === 0) yield [key, 'give the SMA-X key of each value to read'];
  for (const name of named) {
    yield* unitProblems('units', name, protocol.units?.[name]);
    if (isQuantity(name) === (role === 'telescope')) yield [key, `the ${role} instrument cannot give ${name}`];
  }
  if (quantities.filter((quantity) => QUANTITIES[quantity].role === 'phase').length > 1) {
    yield [key, 'only one measure of phase or seeing can be used'];
  }
}

function* roleProblems(protocol: Protocol, role: InstrumentRole): Generator<Problem> {
  if (!driversFor(role).includes(protocol.driver)) {
    yield ['driver', `${protocol.driver} gives no ${role}; expected ${driversFor(role).join(', ')}`];
  } else if (role === 'telescope') {
    const [named, key] = [namedFields(protocol, role), protocol.driver === 'smax' ? 'keys' : 'fields'];
    if (!named.includes('target')) yield [key, 'this instrument must give target'];
    if (named.includes('raDeg') !== named.includes('decDeg')) yield [key, 'give both raDeg and decDeg, or neither'];
  } else if (!promisedQuantities(protocol, role).some((quantity) => serves(quantity, role))) {
    const wanted = role === 'phase' ? 'phase, path or seeing' : QUANTITIES[USUAL_QUANTITY[role]].label.toLowerCase();
    const key = protocol.fields ? 'fields' : protocol.map ? 'map' : protocol.driver === 'smax' ? 'keys' : 'quantity';
    yield [key, `this instrument must give ${wanted}`];
  }
}

export const instrumentsSchema = z
  .strictObject({
    phase: instrumentSchema.optional(),
    humidity: instrumentSchema.optional(),
    opacity: instrumentSchema.optional(),
    telescope: instrumentSchema.optional(),
  })
  .superRefine((instruments, context) => {
    for (const role of INSTRUMENT_ROLES) {
      const instrument = instruments[role];
      if (!instrument) continue;
      const problems = [
        ...roleProblems(instrument, role),
        ...protocolProblems(instrument, role),
        ...linkProblems(instrument),
      ];
      const owner = INSTRUMENT_ROLES.find((other) => instruments[other]?.port === instrument.port);
      if (owner !== role && !isSharedPort(instrument.port))
        problems.push(['port', `is already the port of the ${owner} instrument`]);
      for (const [key, message] of problems) context.addIssue({ code: 'custom', path: [role, key], message });
    }
  });
