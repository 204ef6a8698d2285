import type { Quantity } from '../quantities';

export interface Unit {
  /** As `--unit` takes it. */
  name: string;
  label: string;
  /** How files spell it, in lower case and without punctuation. */
  spelling: RegExp;
  toStored(value: number): number;
}

const scaled = (name: string, spelling: RegExp, factor: number, label = name): Unit => ({
  name,
  label,
  spelling,
  toStored: (value) => value * factor,
});

const PHASE = [scaled('deg', /^deg(rees?|s)?$/, 1, '°'), scaled('rad', /^rad(ians?)?$/, 180 / Math.PI)];
const PATH = [
  scaled('um', /^(um|microns?|micromet(re|er)s?)$/, 1, 'µm'),
  scaled('mm', /^mm$/, 1000),
  scaled('nm', /^nm$/, 0.001),
];

/** The first of each is the one that the archive stores. */
export const UNITS: Record<Quantity, Unit[]> = {
  phaseDeg: PHASE,
  pathUm: PATH,
  phaseRmsDeg: PHASE,
  pathRmsUm: PATH,
  sigmaArcsec: [scaled('arcsec', /^(arcsec(onds?|s)?|asec)$/, 1, '″'), scaled('mas', /^mas$/, 0.001)],
  humidityPct: [scaled('pct', /^(pct|percent)(rh)?$|^rh(pct)?$/, 1, '%'), scaled('fraction', /^frac(tion)?$/, 100)],
  temperatureC: [
    scaled('C', /^(deg(rees?)?|o)?c(elsius)?$/, 1, '°C'),
    { name: 'F', label: '°F', spelling: /^(deg(rees?)?|o)?f(ahrenheit)?$/, toStored: (f) => ((f - 32) * 5) / 9 },
    { name: 'K', label: 'K', spelling: /^(deg)?k(elvin)?$/, toStored: (kelvin) => kelvin - 273.15 },
  ],
  pressureHpa: [
    scaled('hPa', /^(hpa|mb|mbars?|millibars?)$/, 1),
    scaled('Pa', /^pa$/, 0.01),
    scaled('kPa', /^kpa$/, 10),
    scaled('inHg', /^in(ches)?hg$/, 33.86389),
    scaled('mmHg', /^(mmhg|torr)$/, 1.33322387415),
    scaled('bar', /^bar$/, 1000),
  ],
  tau225: [scaled('Np', /^(np|nepers?|225(ghz)?|unitless|none)$/, 1, 'nepers')],
};

export function unitNamed(quantity: Quantity, written: string): Unit | undefined {
  const key = written
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^("|''|′′|”)$/, 'arcsec')
    .replace('%', 'pct')
    .replace('°', 'deg')
    .replace('μ', 'u')
    .replace(/[\s._-]/g, '');
  return UNITS[quantity].find(({ spelling }) => spelling.test(key));
}
