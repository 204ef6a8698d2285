// The names under which SMA-X keeps values, as the settings write them: `TABLE:FIELD` or `TABLE:FIELD[6]`.

export interface SmaxKey {
  table: string;
  field: string;
  /** Into an array, from 0. */
  index: number | null;
}

/** The field follows the last colon. Null if it is no key. */
export function smaxKeyOf(text: string): SmaxKey | null {
  const [, table, field, digits] = /^([^\s[\]]+):([^\s:[\]]+)(?:\[(\d{1,6})\])?$/.exec(text) ?? [];
  return table && field ? { table, field, index: digits === undefined ? null : Number(digits) } : null;
}

/** The SMA writes a right ascension in hours, and says so in the name. */
export const impliedUnit = (name: string, key: string): string | undefined =>
  name === 'raDeg' && /hours?(?![a-z])[^:]*$/i.test(key) ? 'hours' : undefined;

/** What the link has found under one key. `stampS` is by the server's clock, and tells one write from another. */
export type SmaxAnswer = { key: string } & ({ problem: string } | { text: string; stampS: number; ageS: number });
