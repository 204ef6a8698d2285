const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );

// Units come first, because they are spelled by what stands beside them.
const SPELLINGS: [RegExp, string][] = [
  [/√(\w+)/g, ' sqrt($1)'],
  [/°(?=[CF]\b)/g, ''],
  [/°/g, ' deg'],
  [/″/g, ' arcsec'],
  [/′/g, ' arcmin'],
  [/[µμ](?=(m|s|Jy)\b)/g, 'u'],
  [/²/g, '^2'],
  [/[‘’ʻʼ]/g, "'"],
  [/[“”„«»]/g, '"'],
  [/[−‐‑–—·•]/g, '-'],
];

const SIGNS: Record<string, string> = {
  '±': '+/-',
  '×': 'x',
  '⁄': '/',
  '√': 'sqrt',
  '≈': '~',
  '≤': '<=',
  '≥': '>=',
  '→': '->',
  '←': '<-',
  '¿': '',
  '¡': '',
  ß: 'ss',
  æ: 'ae',
  Æ: 'AE',
  œ: 'oe',
  ø: 'o',
  Ø: 'O',
  ł: 'l',
  Ł: 'L',
};

function spell(character: string): string {
  const lower = character.toLowerCase();
  const greek = GREEK[lower.charCodeAt(0) - 'α'.charCodeAt(0)];
  if (!greek) return SIGNS[character] ?? '?';
  return lower === character ? greek : greek.charAt(0).toUpperCase() + greek.slice(1);
}

/** Drops what would upset a terminal or an XML parser. Line ends become `\n`. */
export const printable = (text: string): string =>
  text
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replace(/\t/g, ' ')
    .replace(/(?!\n)[\p{Cc}\p{Cf}\p{Cs}\uFFFE\uFFFF]/gu, '');

/** Printable ASCII and line ends only. Greek letters and units are spelled out; what has no spelling becomes `?`. */
export function toAscii(text: string): string {
  return SPELLINGS.reduce((result, [pattern, spelling]) => result.replace(pattern, spelling), printable(text))
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\n -~]/gu, spell);
}
