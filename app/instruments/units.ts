import type { Quantity } from '../quantities';

interface Unit {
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

const ANGLE = [unit('deg', 1, '°', 'degs', 'degree', 'degrees'), unit('rad', 180 / Math.PI)];
const PATH = [unit('um', 1, 'µm', 'μm', 'micron', 'microns'), unit('mm', 1000)];

/** The first unit of each quantity is the one that it is kept in. */
export const UNITS: Record<Quantity, Unit[]> = {
  phaseDeg: ANGLE,
  pathUm: PATH,
  phaseRmsDeg: ANGLE,
  pathRmsUm: PATH,
  sigmaArcsec: [unit('arcsec', 1, '"', '″', "''", 'asec')],
  humidityPct: [unit('%', 1, '%rh'), unit('fraction', 100)],
  temperatureC: [
    unit('C', 1, "'c", '°c', 'degc'),
    { ...unit('F', 1, "'f", '°f', 'degf'), convert: celsiusFromFahrenheit },
    { ...unit('K', 1), convert: (kelvin) => kelvin - 273.15 },
  ],
  pressureHpa: [
    unit('hPa', 1, 'mbar', 'mb'),
    unit('Pa', HPA_PER.Pa),
    unit('kPa', HPA_PER.kPa),
    unit('bar', HPA_PER.bar),
    unit('mmHg', HPA_PER.mmHg, 'torr'),
    unit('inHg', HPA_PER.inHg),
    unit('psi', HPA_PER.psi),
  ],
  tau225: [unit('nepers', 1, 'np')],
};

const SPELLINGS = new Set(Object.values(UNITS).flatMap((units) => units.flatMap(({ spellings }) => spellings)));

export const isUnit = (text: string): boolean => SPELLINGS.has(text.toLowerCase());

/** The unit of `quantity` that is spelt so, or its own unit when none is named. */
export function unitOf(quantity: Quantity, spelling?: string): Unit | undefined {
  const wanted = spelling?.toLowerCase();
  return UNITS[quantity].find(({ spellings }) => wanted === undefined || spellings.includes(wanted));
}
