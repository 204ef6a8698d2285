// Every quantity is described here and nowhere else. The state, the archive, History, reports, import, export and the
// metrics all follow this table.
import type { Role } from './roles';
import * as units from './unit-lists';

interface QuantityInfo {
  /** Stored in every row of the archive: never renumber or reuse one. */
  id: number;
  label: string;
  /** The instrument that it is expected from. */
  role: Role;
  /** As it is shown. */
  unit: string;
  decimals: number;
  /** Those that it may arrive in. It is kept in the first. */
  units: units.Unit[];
  /** A value must lie strictly between these to be a measurement. */
  above: number;
  below: number;
  /** Values which devices and logs print for "none". */
  missing: number[];
  /** How long it may stand exactly still. Null for one that can rest for any time. */
  frozenAfterS: number | null;
  /** Its heading in the CSV that we write. */
  column: string;
  /** Its headings in other people's logs, less the unit and any word for "average". */
  heading: RegExp;
  /** A heading that starts with this word may be it too, though that is too little to go on without asking. */
  firstWord?: string;
  /** An import leaves it out, and says so, rather than ask about a column or unit that is in doubt. */
  incidental?: true;
  /** Its name after `seeing_`, and the factor to Prometheus's base unit. */
  metric?: { name: string; help: string; factor?: number };
  /** A charted quantity is also binned, and summarised in reports. Its axis shows at least from `from` to `to`. */
  chart?: { from: number; to: number; historyKey?: string };
}

/** What loggers write when they have no value. 999 and 999.9 are not here: they are real pressures. */
export const USUAL_MISSING = [-999, -999.9, -999.99, -999.999, -32768].concat(
  [6999, 7999, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999].flatMap((value) => [value, -value]),
);

/** A field filled with nines. Each is listed only for the quantities that it is unlikely to be a real value of. */
const NINES = [999.9, 999.99, 999.999];
const SHORT_NINES = [99.9, 99.99, 99.999, 999, ...NINES];

const RAW = {
  role: 'phase',
  decimals: 2,
  above: -1e9,
  below: 1e9,
  missing: [...USUAL_MISSING, ...NINES, 32767, -32767],
  frozenAfterS: 900,
} satisfies Partial<QuantityInfo>;
/**
 * An rms or opacity of 0 or less is how records spell "missing", and so is a tiny number that stands in for 0. No sky
 * comes within a factor of ten of this, in any of their units.
 */
export const NEXT_TO_NOTHING = 1e-4;

const RMS = {
  role: 'phase',
  decimals: 2,
  above: NEXT_TO_NOTHING,
  missing: [...USUAL_MISSING, ...SHORT_NINES],
  frozenAfterS: 900,
} satisfies Partial<QuantityInfo>;
const WEATHER = {
  role: 'humidity',
  decimals: 1,
  missing: USUAL_MISSING,
  frozenAfterS: 3600,
} satisfies Partial<QuantityInfo>;

const TABLE = {
  phaseDeg: {
    ...RAW,
    id: 8,
    label: 'Raw phase',
    unit: '°',
    units: units.ANGLE,
    column: 'phase_deg',
    heading: /^(raw)?phase$/,
  },
  pathUm: {
    ...RAW,
    id: 9,
    label: 'Raw path',
    unit: 'µm',
    units: units.PATH,
    column: 'path_um',
    heading: /^(raw)?path(length)?$/,
  },
  phaseRmsDeg: {
    ...RMS,
    id: 2,
    label: 'Phase rms',
    unit: '°',
    units: units.ANGLE,
    below: 720,
    column: 'phase_rms_deg',
    heading: /^(sky|phase)?rms(phase)?$/,
    metric: { name: 'phase_rms_degrees', help: 'Rms phase at the monitor.' },
  },
  pathRmsUm: {
    ...RMS,
    id: 3,
    label: 'Path rms',
    unit: 'µm',
    units: units.PATH,
    below: 50_000,
    missing: [...USUAL_MISSING, ...NINES, 99.99, 99.999, 32767],
    column: 'path_rms_um',
    heading: /^(sky|path|phase)?rms(path|phase)?(length)?$/,
  },
  sigmaArcsec: {
    ...RMS,
    id: 1,
    label: 'Seeing',
    unit: '″',
    units: units.SKY_ANGLE,
    below: 360,
    column: 'sigma_arcsec',
    heading: /^(sigma|σ|seeing|seeingsigma)$/,
    metric: { name: 'sigma_arcseconds', help: 'Rms wander of a source, per axis.' },
    chart: { from: 0, to: 0.5, historyKey: 'sigma' },
  },
  humidityPct: {
    ...WEATHER,
    id: 4,
    label: 'Humidity',
    unit: '%',
    units: units.PERCENTAGE,
    // Real probes stray a little outside 0 to 100 %.
    above: -5,
    below: 110,
    column: 'humidity_pct',
    heading: /^(air|out(side|door)?|ext|ambient)?(rh|rel(ative)?hum(id(ity)?)?|hum(id(ity)?)?)(out|air)?$/,
    metric: { name: 'humidity_ratio', help: 'Relative humidity.', factor: 0.01 },
    chart: { from: 0, to: 20, historyKey: 'humidity' },
  },
  temperatureC: {
    ...WEATHER,
    id: 5,
    label: 'Temperature',
    unit: '°C',
    units: units.TEMPERATURE,
    above: -95,
    below: 70,
    missing: [...USUAL_MISSING, -99, -99.9, -99.99],
    column: 'temperature_c',
    heading: /^((air|out(side|door)?|ext|ambient)?temp(erature)?(out|air)?|airt|tair|tamb|ta)$/,
    metric: { name: 'temperature_celsius', help: 'Air temperature.' },
  },
  pressureHpa: {
    ...WEATHER,
    firstWord: 'bar',
    id: 6,
    label: 'Pressure',
    unit: 'hPa',
    units: units.PRESSURE,
    above: 300,
    below: 1150,
    column: 'pressure_hpa',
    heading: /^((air|atm(ospheric)?|baro(metric)?|station)?pres(s(ure)?)?|baro(meter)?|bp)$/,
    metric: { name: 'pressure_pascals', help: 'Air pressure.', factor: 100 },
  },
  tau225: {
    id: 7,
    label: 'Opacity at 225 GHz',
    role: 'opacity',
    unit: '',
    decimals: 3,
    units: units.OPACITY,
    above: NEXT_TO_NOTHING,
    below: 50,
    missing: [...USUAL_MISSING, 9.99, 9.999, 9.9999],
    frozenAfterS: 3 * 3600,
    column: 'tau225',
    heading: /^(cso|wvm|zenith)?(tau|τ|opacity)(cso)?$/,
    metric: { name: 'tau225', help: 'Zenith opacity at 225 GHz.' },
    chart: { from: 0, to: 0.05 },
  },
  windSpeedMps: {
    ...WEATHER,
    id: 10,
    label: 'Wind speed',
    unit: 'm/s',
    units: units.SPEED,
    above: -0.01,
    below: 98,
    frozenAfterS: null,
    column: 'wind_speed_mps',
    heading: /^(wind(speed|spd|vel(ocity)?)?|ws|wspd?)$/,
    incidental: true,
    metric: { name: 'wind_speed_meters_per_second', help: 'Mean wind speed.' },
    chart: { from: 0, to: 10 },
  },
  pwvMm: {
    id: 11,
    label: 'Water vapour (PWV)',
    role: 'opacity',
    unit: 'mm',
    decimals: 2,
    units: units.WATER_COLUMN,
    above: NEXT_TO_NOTHING,
    below: 98,
    missing: USUAL_MISSING,
    frozenAfterS: 3 * 3600,
    column: 'pwv_mm',
    heading: /^(wvm|wvr|zenith)?(pwv|precipitablewater(vapou?r)?)$/,
    metric: { name: 'pwv_meters', help: 'Precipitable water vapour.', factor: 0.001 },
  },
} as const satisfies Record<string, QuantityInfo>;

type Table = typeof TABLE;
type Having<Fields> = { [Name in keyof Table]: Table[Name] extends Fields ? Name : never }[keyof Table];

export type Quantity = keyof Table;
/** Those that the state gives as they were measured. What the phase monitor gives is first turned into seeing. */
export type WeatherQuantity = Exclude<Quantity, Having<{ role: 'phase' }>>;
export type ChartedQuantity = Having<{ chart: object }>;
/** What History calls a charted quantity. */
export type HistoryKey<Name extends ChartedQuantity = ChartedQuantity> = Name extends unknown
  ? Table[Name]['chart'] extends { historyKey: infer Key }
    ? Key
    : Name
  : never;

export const QUANTITIES: Record<Quantity, QuantityInfo> = TABLE;
export const QUANTITY_NAMES = Object.keys(TABLE) as Quantity[];
export const WEATHER_QUANTITIES = QUANTITY_NAMES.filter(
  (name) => QUANTITIES[name].role !== 'phase',
) as WeatherQuantity[];
export const CHARTED_QUANTITIES = QUANTITY_NAMES.filter((name) => QUANTITIES[name].chart) as ChartedQuantity[];
export const QUANTITY_BY_ID = new Map(QUANTITY_NAMES.map((name) => [QUANTITIES[name].id, name]));

export const historyKeyOf = (quantity: ChartedQuantity) =>
  (QUANTITIES[quantity].chart?.historyKey ?? quantity) as HistoryKey;
