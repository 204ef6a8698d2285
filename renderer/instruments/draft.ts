import { isNetworkPort } from '../../app/instruments/address';
import type { DriverName, Framing } from '../../app/instruments/catalogue';
import type { ModbusMap, ModbusMapName } from '../../app/instruments/modbus-map';
import {
  DRIVER_KEYS,
  portSettingsOf,
  textFieldsOf,
  type Arm,
  type InstrumentSettings,
  type TextField,
} from '../../app/instruments/settings';
import type { Role } from '../../app/instruments/status';
import { unitOf } from '../../app/instruments/units';
import type { Quantity } from '../../app/quantities';

export const LINE_ENDINGS = { CR: '\r', LF: '\n', 'CR LF': '\r\n', none: '' };
type LineEnding = keyof typeof LINE_ENDINGS;

export interface FieldDraft {
  quantity: Quantity;
  unit: string;
  foundBy: 'alone' | 'column' | 'label';
  column: number;
  label: string;
}

/** An instrument as its form holds it: every driver's keys at once, so that trying another driver loses nothing. */
export interface Draft {
  port: string;
  driver: DriverName;
  baud: number;
  framing: Framing;
  fields: FieldDraft[];
  columnCount: number | null;
  decimalComma: boolean;
  /** Without its line ending, and with control bytes written as \x05. */
  poll: string;
  pollEnding: LineEnding;
  listenOnly: boolean;
  pollEveryS: number | null;
  address: number | null;
  map: ModbusMapName | 'custom';
  customMap: ModbusMap;
  arms: [Arm, Arm];
  wavelengthUm: number | null;
  staleAfterS: number | null;
  frozenAfterS: number | null;
  watchFrozen: boolean;
}

const PLAIN_ARM: Arm = { offsetQV: 0, offsetIV: 0, gainQ: 1, gainI: 1 };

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

export function draftOf(role: Role, saved?: InstrumentSettings): Draft {
  const settings = structuredClone(saved) ?? { driver: role === 'humidity' ? 'vaisala-ascii' : 'text', port: '' };
  const { poll, map = 'vaisala' } = settings;
  const pollEnding = (['CR LF', 'CR', 'LF'] as const).find((name) => (poll ?? '\r').endsWith(LINE_ENDINGS[name]));
  return {
    port: settings.port,
    driver: settings.driver,
    ...portSettingsOf(settings),
    fields: textFieldsOf(settings, role).map(fieldDraftOf),
    columnCount: settings.columnCount ?? null,
    decimalComma: settings.decimalComma ?? false,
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
    arms: settings.arms ?? [{ ...PLAIN_ARM }, { ...PLAIN_ARM }],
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
  const fields = draft.fields.map(textFieldOf);
  const poll = draft.poll === '' ? undefined : unescapeBytes(draft.poll);
  const ending = /[\r\n]$/.test(poll ?? '') ? '' : LINE_ENDINGS[draft.pollEnding];
  const protocol: Partial<InstrumentSettings> = {
    ...(fields.length === 1 ? fields[0] : { fields }),
    columnCount: (fields.some(({ column }) => column) && draft.columnCount) || undefined,
    decimalComma: draft.decimalComma || undefined,
    poll: draft.listenOnly && driver !== 'text' ? null : poll && poll + ending,
    pollEveryS: draft.pollEveryS ?? undefined,
    address: draft.address ?? undefined,
    map: draft.map === 'custom' ? draft.customMap : draft.map,
    arms: JSON.stringify(draft.arms) === JSON.stringify([PLAIN_ARM, PLAIN_ARM]) ? undefined : draft.arms,
    wavelengthUm: draft.wavelengthUm ?? undefined,
  };
  const settings = {
    driver,
    port,
    ...(!isNetworkPort(port) && { baud: draft.baud, framing: draft.framing }),
    ...Object.fromEntries(DRIVER_KEYS[driver].map((key) => [key, protocol[key]])),
    staleAfterS: draft.staleAfterS ?? undefined,
    frozenAfterS: draft.watchFrozen ? (draft.frozenAfterS ?? undefined) : null,
  };
  // A plain copy, with the undefined keys gone, that can cross to the main process.
  return JSON.parse(JSON.stringify(settings)) as InstrumentSettings;
}
