import type { InstrumentRole } from '../quantities/roles';

export const DRIVER_NAMES = [
  'text',
  'adam-4017',
  'vaisala-ascii',
  'vaisala-wxt',
  'nmea',
  'modbus',
  'davis',
  'rotronic',
  'smax',
] as const;
export type DriverName = (typeof DRIVER_NAMES)[number];

/** Data bits, parity and stop bits. */
export const FRAMINGS = ['8N1', '8N2', '8E1', '8O1', '7E1', '7O1', '7N1', '7N2', '7E2', '7O2'] as const;
export type Framing = (typeof FRAMINGS)[number];

export interface PortSettings {
  baud: number;
  framing: Framing;
}

interface DriverInfo extends PortSettings {
  label: string;
  roles: readonly InstrumentRole[];
  pollEveryS: number;
}

const sensor = (label: string, baud: number, framing: Framing = '8N1'): DriverInfo => ({
  label,
  roles: ['humidity'],
  baud,
  framing,
  pollEveryS: 2,
});

/** Each driver with the port settings that its devices usually leave the factory with. */
export const DRIVERS: Record<DriverName, DriverInfo> = {
  text: { ...sensor('Lines of text', 9600), roles: ['phase', 'humidity', 'opacity', 'telescope'] },
  'adam-4017': { ...sensor('ADAM-4017 I/Q (BIMA, CARMA)', 9600), roles: ['phase'], pollEveryS: 1 },
  'vaisala-ascii': sensor('Vaisala HMT, HMP, PTU (ASCII)', 4800, '7E1'),
  'vaisala-wxt': sensor('Vaisala WXT', 19_200),
  nmea: sensor('NMEA 0183 weather station', 4800),
  modbus: sensor('Modbus probe', 19_200, '8N2'),
  davis: sensor('Davis Vantage', 19_200),
  rotronic: sensor('Rotronic HC2', 19_200),
  smax: { ...sensor('SMA-X on Redis', 9600), roles: ['phase', 'humidity', 'opacity', 'telescope'], pollEveryS: 0.5 },
};

export const ROLE_LABELS: Record<InstrumentRole, string> = {
  phase: 'Phase monitor',
  humidity: 'Humidity sensor',
  opacity: 'Opacity meter',
  telescope: 'Telescope',
};

export const driversFor = (role: InstrumentRole): DriverName[] =>
  DRIVER_NAMES.filter((name) => DRIVERS[name].roles.includes(role));
