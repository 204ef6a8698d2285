import type { Column } from '../../../app/import/table-options';

const BRACKETED = /[([{]([^()[\]{}]*)[)\]}]$/;

/** `AirTF_Avg`, `air tf avg` and `AIRTF-AVG` are one name. */
export const nameKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/μ/g, 'u')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** A heading, less a unit in brackets. */
export const bareName = (name: string): string => name.normalize('NFKC').replace(BRACKETED, '').trim();

export const wordsOf = (name: string): string[] =>
  name
    .normalize('NFKC')
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);

export function columnOf(index: number, name = '', unit = ''): Column {
  const written = unit.replace(/^[([{]|[)\]}]$|^-+$/g, '') || BRACKETED.exec(name.normalize('NFKC'))?.[1];
  return { index, name, unit: written?.trim() ?? '' };
}

const UNIT =
  /^([^a-z\d]*|[([].*[)\]]|[^a-z\d]?[cfk]|%\s?rh|deg.?[cf]?|degrees?|arcsec|[uµμnm]?m|m?s|sec|[hk]?pa|mb(ar)?|inhg|m\/s|np|utc?|(yy|hh|dd).*[-:/].*)$/i;

/** Tells a line of units from the line of headings above it. */
export const isUnit = (cell: string): boolean => UNIT.test(cell);
