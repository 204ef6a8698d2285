import type { Quantity } from '../quantities/table';
import type { Unit } from '../quantities/unit-lists';
import { unitOf } from '../quantities/units';

/** Spellings that headings use and devices do not. The wrong code page turns a degree sign into other letters. */
const ALIASES: [RegExp, string][] = [
  [/^(?:deg(?:rees?)?|o|\P{ASCII}+)?([cfk])(?:elsius|ahrenheit|elvin)?$/u, '$1'],
  [/^(rh)?(%|pct|percent)(rh)?$|^rh$/, '%'],
  [/^millimet(re|er)s?$/, 'mm'],
  [/^frac$/, 'fraction'],
  [/^radians?$/, 'rad'],
  [/^micromet(re|er)s?$/, 'um'],
  [/^(arcsec(onds?|s)|′′|”|")$/, 'arcsec'],
  [/^(mbars|millibars?)$/, 'hpa'],
  [/^incheshg$/, 'inhg'],
  [/^(neper|225(ghz)?|unitless)$/, 'np'],
];

const LABELS: Record<string, string> = { deg: '°', um: 'µm', C: '°C', F: '°F' };

export const unitLabel = (name: string): string => LABELS[name] ?? name;

export function unitNamed(quantity: Quantity, written: string): Unit | undefined {
  const key = written
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s._-]/g, '');
  const alias = ALIASES.find(([pattern]) => pattern.test(key));
  return unitOf(quantity, alias ? key.replace(...alias) : key);
}
