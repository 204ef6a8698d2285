export const QUANTITY_NAMES = [
  'phaseDeg',
  'pathUm',
  'phaseRmsDeg',
  'pathRmsUm',
  'sigmaArcsec',
  'humidityPct',
  'temperatureC',
  'pressureHpa',
  'tau225',
] as const;

export type Quantity = (typeof QUANTITY_NAMES)[number];

/** An absent key is a missing value. */
export type Values = Partial<Record<Quantity, number>>;

interface QuantityInfo {
  label: string;
  unit: string;
  /** Its heading in CSV. */
  column: string;
  /** A value must lie strictly between these to be a measurement. */
  above: number;
  below: number;
}

// An rms or opacity of 0 or less is how records spell "missing". Real probes stray a little outside 0–100 %.
export const QUANTITIES: Record<Quantity, QuantityInfo> = {
  phaseDeg: { label: 'Raw phase', unit: '°', column: 'phase_deg', above: -1e9, below: 1e9 },
  pathUm: { label: 'Raw path', unit: 'µm', column: 'path_um', above: -1e9, below: 1e9 },
  phaseRmsDeg: { label: 'Phase rms', unit: '°', column: 'phase_rms_deg', above: 0, below: 720 },
  pathRmsUm: { label: 'Path rms', unit: 'µm', column: 'path_rms_um', above: 0, below: 50_000 },
  sigmaArcsec: { label: 'Seeing', unit: '″', column: 'sigma_arcsec', above: 0, below: 360 },
  humidityPct: { label: 'Humidity', unit: '%', column: 'humidity_pct', above: -5, below: 110 },
  temperatureC: { label: 'Temperature', unit: '°C', column: 'temperature_c', above: -95, below: 70 },
  pressureHpa: { label: 'Pressure', unit: 'hPa', column: 'pressure_hpa', above: 300, below: 1150 },
  tau225: { label: 'Opacity at 225 GHz', unit: '', column: 'tau225', above: 0, below: 50 },
};

export function isPlausible(quantity: Quantity, value: number): boolean {
  const { above, below } = QUANTITIES[quantity];
  return value > above && value < below;
}

export function entriesOf(values: Values): [Quantity, number][] {
  return Object.entries(values) as [Quantity, number][];
}

export interface Sample {
  timeMs: number;
  value: number;
  /** How long the value may stand for the sky. A longer wait for the next one is a gap. */
  holdS: number;
}

export interface Reading extends Sample {
  quantity: Quantity;
}

/** What one instrument, or one row of a log, gave at one moment. */
export interface Measurement {
  timeMs: number;
  values: Values;
  holdS: number;
}
