export type Frame = 'J2000' | 'B1950' | 'galactic';

export interface Position {
  raDeg: number;
  decDeg: number;
}

type Vector = [number, number, number];

const RADIANS = Math.PI / 180;

/** The rows give J2000's x, y and z. B1950 is FK4 without its E-terms, which are under 0.4″. */
const TO_J2000: Record<Exclude<Frame, 'J2000'>, Vector[]> = {
  B1950: [
    [0.9999256782, -0.0111820611, -0.0048579477],
    [0.011182061, 0.9999374784, -0.0000271765],
    [0.0048579479, -0.0000271474, 0.9999881997],
  ],
  galactic: [
    [-0.0548755604, 0.4941094279, -0.867666149],
    [-0.8734370902, -0.44482963, -0.1980763734],
    [-0.4838350155, 0.7469822445, 0.4559837762],
  ],
};

const rounded = (degrees: number) => Number(degrees.toFixed(6)) + 0;
const positionOf = (raDeg: number, decDeg: number) => ({
  raDeg: rounded(rounded(raDeg + 360) % 360),
  decDeg: rounded(decDeg),
});

export function toJ2000(frame: Frame, longitudeDeg: number, latitudeDeg: number): Position {
  if (frame === 'J2000') return positionOf(longitudeDeg, latitudeDeg);
  const [longitude, latitude] = [longitudeDeg * RADIANS, latitudeDeg * RADIANS];
  const [x, y, z] = TO_J2000[frame].map(
    ([a, b, c]) => (a * Math.cos(longitude) + b * Math.sin(longitude)) * Math.cos(latitude) + c * Math.sin(latitude),
  ) as Vector;
  return positionOf(Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS);
}

export interface Angle {
  /** In the unit of its first field. */
  value: number;
  isSexagesimal: boolean;
  /** Where the text itself says. */
  unit: 'hours' | 'degrees' | null;
}

/** Reads `70.72`, `04:42:53.6`, `4h42m53.6s`, `- 00 54 56.5` or `+36°06′53″`. Null if it is no angle. */
export function readAngle(written: string): Angle | null {
  const text = written.normalize('NFKC').trim().toLowerCase().replace(/[−–]/, '-').replace(',', '.');
  const fields = text
    .replace(/^[+-]\s*/, '')
    .split(/(?:deg|[\s:hdms°o'"′’”])+/)
    .filter((field, at) => field !== '' || at === 0);
  const isWellFormed = (field: string, at: number) =>
    (at === fields.length - 1 ? /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/ : /^\d+$/).test(field);
  const [whole = NaN, minutes = 0, seconds = 0] = fields.map(Number);
  // Catalogues round 59.996 s up to 60.00.
  if (fields.length > 3 || !fields.every(isWellFormed) || minutes >= 60 || seconds > 60) return null;
  return {
    value: (whole + minutes / 60 + seconds / 3600) * (text.startsWith('-') ? -1 : 1),
    isSexagesimal: fields.length > 1,
    unit: text.includes('h') ? 'hours' : /[d°o]/.test(text) ? 'degrees' : null,
  };
}
