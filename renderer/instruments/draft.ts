import { takesPortSettings } from '../../app/instruments/address';
import type { DriverName, Framing } from '../../app/instruments/catalogue';
import { fieldUnit, type FieldName } from '../../app/instruments/fields';
import type { ModbusMap, ModbusMapName } from '../../app/instruments/modbus-map';
import {
  DRIVER_KEYS,
  fieldsOf,
  portSettingsOf,
  textFieldsOf,
  type Arm,
  type Field,
  type InstrumentSettings,
  type TextField,
} from '../../app/instruments/settings';
import { numberIn } from '../../app/instruments/text-line';
import type { InstrumentRole } from '../../app/quantities/roles';
import type { Quantity } from '../../app/quantities/table';
import { unitOf } from '../../app/quantities/units';

export const LINE_ENDINGS = { CR: '\r', LF: '\n', 'CR LF': '\r\n', none: '' };
type LineEnding = keyof typeof LINE_ENDINGS;

export interface FieldDraft {
  quantity: Quantity;
  unit: string;
  foundBy: 'alone' | 'column' | 'label';
  column: number;
  label: string;
}

/** `where` is an SMA-X key, or a label or column number in a telescope's lines. A null unit is the usual one. */
export interface NamedDraft {
  name: FieldName;
  where: string;
  unit: string | null;
}

/** An instrument as its form holds it: every driver's keys at once, so that trying another driver loses nothing. */
export interface Draft {
  role: InstrumentRole;
  port: string;
  driver: DriverName;
  baud: number;
  framing: Framing;
  fields: FieldDraft[];
  named: NamedDraft[];
  columnCount: number | null;
  decimalComma: boolean;
  /** Null keeps to the first kind of line. */
  prefix: string | null;
  transducers: NonNullable<InstrumentSettings['transducers']>;
  /** With commas or spaces between. */
  missing: string;
  /** Without its line ending, and with control bytes written as \x05. */
  poll: string;
  pollEnding: LineEnding;
  listenOnly: boolean;
  pollEveryS: number | null;
  address: number | null;
  map: ModbusMapName | 'custom';
  customMap: ModbusMap;
  /** Null finds it out. */
  modbusTcp: boolean | null;
  signalFloorV: number | null;
  arms: [Required<Arm>, Required<Arm>];
  wavelengthUm: number | null;
  staleAfterS: number | null;
  frozenAfterS: number | null;
  watchFrozen: boolean;
}

const PLAIN_ARM = { offsetQV: 0, offsetIV: 0, gainQ: 1, gainI: 1, tiltDeg: 0 };

export const escapeBytes = (text: string): string =>
  text.replace(/[^ -~]|\\(?=[xrn])/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);

const unescapeBytes = (text: string) =>
  text.replace(/\\(?:x([\da-f]{2})|([rn]))/gi, (_, hex?: string, letter?: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : letter === 'r' ? '\r' : '\n',
  );

export function fieldDraftOf({ quantity, unit, column, label }: TextField): FieldDraft {
  const foundBy = label ? 'label' : column ? 'column' : 'alone';
  return { quantity, unit: unitOf(quantity, unit)?.name ?? '', foundBy, column: column ?? 1, label: label ?? '' };
}

function namedDraftsOf(settings: InstrumentSettings, role: InstrumentRole): NamedDraft[] {
  const draft = (name: FieldName, where = '', unit?: string) => ({
    name,
    where,
    unit: (unit && fieldUnit(name, unit)?.name) ?? null,
  });
  const keys = Object.entries(settings.keys ?? {}) as [FieldName, string][];
  if (keys.length > 0) return keys.map(([name, key]) => draft(name, key, settings.units?.[name]));
  return fieldsOf(settings, role).map(({ quantity, label, column, unit }) =>
    draft(quantity, role === 'telescope' ? (label ?? column?.toString()) : '', unit),
  );
}

function telescopeFieldOf({ name, where, unit }: NamedDraft): Field {
  const place = where.trim();
  const found = /^\d+$/.test(place) ? { column: Number(place) } : { label: place || undefined };
  return { quantity: name, ...found, unit: unit ?? undefined };
}

export function draftOf(role: InstrumentRole, saved?: InstrumentSettings): Draft {
  const settings = structuredClone(saved) ?? { driver: role === 'humidity' ? 'vaisala-ascii' : 'text', port: '' };
  const { poll, map = 'vaisala' } = settings;
  const pollEnding = (['CR LF', 'CR', 'LF'] as const).find((name) => (poll ?? '\r').endsWith(LINE_ENDINGS[name]));
  return {
    role,
    named: namedDraftsOf(settings, role),
    port: settings.port,
    driver: settings.driver,
    ...portSettingsOf(settings),
    fields: textFieldsOf(settings, role).map(fieldDraftOf),
    columnCount: settings.columnCount ?? null,
    decimalComma: settings.decimalComma ?? false,
    prefix: settings.prefix ?? null,
    transducers: settings.transducers ?? {},
    missing: settings.missing?.join(', ') ?? '',
    modbusTcp: settings.modbusTcp ?? null,
    signalFloorV: settings.signalFloorV ?? null,
    poll: escapeBytes(poll?.replace(/(\r\n|\r|\n)$/, '') || (poll ?? '')),
    pollEnding: pollEnding ?? 'none',
    listenOnly: poll === null,
    pollEveryS: settings.pollEveryS ?? null,
    address: settings.address ?? null,
    map: typeof map === 'string' ? map : 'custom',
    customMap:
      typeof map === 'string'
        ? { function: 3, registers: [{ quantity: 'humidityPct', register: 0, type: 'int16', scale: 0.1 }] }
        : map,
    arms: [
      { ...PLAIN_ARM, ...settings.arms?.[0] },
      { ...PLAIN_ARM, ...settings.arms?.[1] },
    ],
    wavelengthUm: settings.wavelengthUm ?? null,
    staleAfterS: settings.staleAfterS ?? null,
    frozenAfterS: settings.frozenAfterS ?? null,
    watchFrozen: settings.frozenAfterS !== null,
  };
}

export function useUsualPortSettings(draft: Draft): void {
  Object.assign(
    draft,
    portSettingsOf({ driver: draft.driver, map: draft.map === 'custom' ? draft.customMap : draft.map }),
  );
}

function textFieldOf({ quantity, unit, foundBy, column, label }: FieldDraft): TextField {
  return {
    quantity,
    ...(unit !== unitOf(quantity)?.name && { unit }),
    ...(foundBy === 'column' && { column }),
    ...(foundBy === 'label' && { label }),
  };
}

/** Only the keys that the driver uses, and that differ from their defaults. */
export function settingsOf(draft: Draft): InstrumentSettings {
  const { driver } = draft;
  const port = draft.port.trim();
  const fields = draft.role === 'telescope' ? draft.named.map(telescopeFieldOf) : draft.fields.map(textFieldOf);
  const units = draft.named.flatMap(({ name, unit }) => (unit === null ? [] : [[name, unit] as const]));
  const poll = draft.poll === '' ? undefined : unescapeBytes(draft.poll);
  const ending = /[\r\n]$/.test(poll ?? '') ? '' : LINE_ENDINGS[draft.pollEnding];
  const missing = draft.missing
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((word) => (Number.isNaN(numberIn(word)) ? word : Number(word)));
  const armOf = (arm: Required<Arm>): Arm => ({ ...arm, tiltDeg: arm.tiltDeg || undefined });
  const protocol: Partial<InstrumentSettings> = {
    ...(fields.length === 1 ? fields[0] : { fields }),
    keys: Object.fromEntries(draft.named.map(({ name, where }) => [name, where.trim()])),
    units: units.length > 0 ? Object.fromEntries(units) : undefined,
    columnCount: (fields.some(({ column }) => column) && draft.columnCount) || undefined,
    decimalComma: draft.decimalComma || undefined,
    poll: draft.listenOnly && driver !== 'text' ? null : poll && poll + ending,
    pollEveryS: draft.pollEveryS ?? undefined,
    address: draft.address ?? undefined,
    map: draft.map === 'custom' ? draft.customMap : draft.map,
    arms:
      JSON.stringify(draft.arms) === JSON.stringify([PLAIN_ARM, PLAIN_ARM])
        ? undefined
        : [armOf(draft.arms[0]), armOf(draft.arms[1])],
    prefix: draft.prefix ?? undefined,
    transducers: Object.values(draft.transducers).some((id) => id !== undefined) ? draft.transducers : undefined,
    modbusTcp: takesPortSettings(port) ? undefined : (draft.modbusTcp ?? undefined),
    signalFloorV: draft.signalFloorV ?? undefined,
    wavelengthUm: draft.wavelengthUm ?? undefined,
  };
  const settings = {
    driver,
    port,
    ...(takesPortSettings(port) && { baud: draft.baud, framing: draft.framing }),
    ...Object.fromEntries(DRIVER_KEYS[driver].map((key) => [key, protocol[key]])),
    missing: missing.length > 0 ? missing : undefined,
    staleAfterS: draft.staleAfterS ?? undefined,
    frozenAfterS: draft.watchFrozen ? (draft.frozenAfterS ?? undefined) : null,
  };
  // A plain copy, with the undefined keys gone, that can cross to the main process.
  return JSON.parse(JSON.stringify(settings)) as InstrumentSettings;
}
