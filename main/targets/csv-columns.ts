// What the headings of a table of sources mean.
import { wordsOf } from '../table/headings';

const LIGHT_MM_GHZ = 299.792458;
/** A heading such as `S850` gives no unit, but these are no receiver's frequency. */
const USUAL_MICRONS = [450, 850, 870, 1100, 1200, 1300, 2000, 3000];

/** Each is matched by the heading's words, less units and equinoxes. The first pattern that fits any column wins. */
const HEADINGS = {
  name: [
    /^(source|target|object|src|obj)?name$/,
    /^(source|target|object|src|obj)s?$/,
    /^(mainid|designation|identifier|(source|target|object)?id)$/,
  ],
  ra: [/^(ra|rightascension|alpha|α)$/],
  dec: [/^(dec?l?|declination|delta|δ)$/],
  longitude: [/^(l|gl|glon|gal(actic)?l(on(gitude)?)?)$/],
  latitude: [/^(b|gb|glat|gal(actic)?(b|lat(itude)?))$/],
  equinox: [/^(equinox|system|frame|coordsys|cosys)$/, /^epoch$/],
  wavelength: [/^(wavelength|lambda|λ|freq(uency)?)$/],
};
const QUALIFIERS =
  /[jb]?(2000|1950)0?|icrs|fk[45]|(deg(rees?)?|hours?|hrs?|[hd]ms|(hh|dd)mmss+|[uμm]m|microns?|ghz)$|(?<=^(ra|dec))[hd]$/g;

export type Columns = Record<keyof typeof HEADINGS, number | undefined>;

const plain = (heading: string) => heading.normalize('NFKC').toLowerCase();

export function columnsOf(headings: string[]): Columns {
  const keys = headings.map((heading) =>
    wordsOf(heading.replace(/(?<=\S)\s*[([].*/, ''))
      .join('')
      .replace(QUALIFIERS, '')
      .replace(QUALIFIERS, ''),
  );
  const find = (patterns: RegExp[]) =>
    patterns.map((pattern) => keys.findIndex((key) => pattern.test(key))).find((index) => index >= 0);
  return Object.fromEntries(Object.entries(HEADINGS).map(([role, patterns]) => [role, find(patterns)])) as Columns;
}

export function raUnitOf(heading: string): 'degrees' | 'hours' | undefined {
  if (/deg|°|[^a-z]d\b/.test(plain(heading))) return 'degrees';
  return /hour|hms|hh|[^a-z]h(rs?)?\b/.test(plain(heading)) ? 'hours' : undefined;
}

/** From `850 µm`, `0.85mm`, `230 GHz` or `S850`, anywhere in the text. */
export function wavelengthMmIn(text: string): number | undefined {
  const [, digits, unit] =
    /(\d+(?:[.,p_]\d+)?)[\s_]*(mm|[uμ]m|micron|ghz)/.exec(plain(text)) ?? /(\d+)/.exec(text) ?? [];
  const value = Number(digits?.replace(/[,p_]/, '.'));
  if (!unit && !USUAL_MICRONS.includes(value)) return undefined;
  const wavelengthMm = unit === 'mm' ? value : unit === 'ghz' ? LIGHT_MM_GHZ / value : value / 1000;
  return wavelengthMm >= 0.1 && wavelengthMm <= 30 ? Number(wavelengthMm.toPrecision(3)) : undefined;
}

/** Jy in one of the unit that the text names: null for a temperature, and undefined where it names none. */
export function janskyPerUnit(text: string): number | null | undefined {
  const [, prefix] =
    /(?<![a-zμ])(milli|micro|[muμ]?)[\s_-]?(jy|jansky)/.exec(plain(text).replace(/flux|(?<=\d)[muμ]m/g, ' ')) ?? [];
  if (prefix !== undefined) return prefix === '' ? 1 : /^m(illi)?$/.test(prefix) ? 1e-3 : 1e-6;
  return /(?<![a-z])(m?k|kelvin)(?![a-z])/.test(plain(text)) ? null : undefined;
}

export function isFluxHeading(heading: string): boolean {
  const words = wordsOf(heading);
  if (words.some((word) => /^(e|err(or)?|unc(ertainty)?|sigma|rms|noise|nefd|date|ref|units?|index)$/.test(word)))
    return false;
  return /flux|jy|^[sf][\s_]?\d|^[\d.,]+\s*(mm|[uμ]m|ghz)/.test(plain(heading));
}
