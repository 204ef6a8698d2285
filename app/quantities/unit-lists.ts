export interface Unit {
  /** As it is written in the settings file. */
  name: string;
  /** As devices print it, in lower case. */
  spellings: string[];
  convert: (value: number) => number;
}

const unit = (name: string, factor: number, ...spellings: string[]): Unit => ({
  name,
  spellings: [name.toLowerCase(), ...spellings],
  convert: (value) => value * factor,
});

export const celsiusFromFahrenheit = (fahrenheit: number): number => (fahrenheit - 32) / 1.8;
export const HPA_PER = { hPa: 1, Pa: 0.01, kPa: 10, bar: 1000, mmHg: 1.333224, inHg: 33.86389, psi: 68.94757 };

export const MS_PER = { 'm/s': 1, 'km/h': 1 / 3.6, mph: 0.44704, knots: 1852 / 3600 };

// The first of each list is the unit that values are kept in.
export const ANGLE = [
  unit('deg', 1, '°', 'degs', 'degree', 'degrees'),
  unit('rad', 180 / Math.PI, 'rads', 'radian', 'radians'),
];
export const HOUR_ANGLE = unit('hours', 15, 'h', 'hour', 'hr');
export const PATH = [unit('um', 1, 'µm', 'μm', 'micron', 'microns'), unit('mm', 1000)];
export const SKY_ANGLE = [unit('arcsec', 1, '"', '″', "''", 'asec', 'arcsecs', 'arcsecond', 'arcseconds')];
export const PERCENTAGE = [unit('%', 1, '%rh'), unit('fraction', 100)];
export const OPACITY = [unit('nepers', 1, 'np')];
export const WATER_COLUMN = [unit('mm', 1), unit('um', 0.001, 'µm', 'μm', 'micron', 'microns'), unit('cm', 10)];
export const TEMPERATURE = [
  unit('C', 1, "'c", '°c', 'degc'),
  { ...unit('F', 1, "'f", '°f', 'degf'), convert: celsiusFromFahrenheit },
  { ...unit('K', 1), convert: (kelvin: number) => kelvin - 273.15 },
];
export const PRESSURE = [
  unit('hPa', 1, 'mbar', 'mb'),
  unit('Pa', HPA_PER.Pa),
  unit('kPa', HPA_PER.kPa),
  unit('bar', HPA_PER.bar),
  unit('mmHg', HPA_PER.mmHg, 'torr'),
  unit('inHg', HPA_PER.inHg),
  unit('psi', HPA_PER.psi),
];
export const SPEED = [
  unit('m/s', 1, 'ms', 'mps', 'ms1', 'meters/second', 'metres/second'),
  unit('km/h', MS_PER['km/h'], 'kmh', 'kph', 'km/hr'),
  unit('mph', MS_PER.mph, 'miles/hour'),
  unit('knots', MS_PER.knots, 'knot', 'kn', 'kt', 'kts'),
];
