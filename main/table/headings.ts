import type { Column } from '../../app/import/table-options';

const BRACKETED = /[([{]([^()[\]{}]*)[)\]}]$/;
/** Brackets that hold a serial number or the like, and no unit. */
const REMARK = /\s*[([](?:[^()[\]]*(?:s\/n|serial|#\d|: )[^()[\]]*|(?:sensor|probe|ch(?:annel)?) ?\d+)[)\]]/gi;
const AFTER_COMMA = /, *([^,\s]+)$/;
/** Brackets that say where or how a value was taken. */
const NO_UNIT = /^((at )?\d+(\.\d+)? ?m|avg|average|mean|out(side|doors?)?)$/i;

/** A word that makes a heading name something other than the plain reading in the open air. */
export const OTHER_THING =
  /^(hi(gh)?|low?|m(ax|in)(imum)?|in|in(doors?|side|ternal)|dew(point)?|wet|chill|heat|panel|cpu|box|soil|ground|mirror|gust|dir(ection)?|err(or)?|std|sd|unc(ertainty)?|time|date|state|status|flag|quality|abs(olute)?|vapou?r|trend)$/;

/** `AirTF_Avg`, `air tf avg` and `AIRTF-AVG` are one name. */
export const nameKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/μ/g, 'u')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** A heading's name, and the unit that follows it in brackets or after a comma. */
function partsOf(heading: string): [name: string, unit: string] {
  const text = heading.normalize('NFKC').replace(REMARK, '').trim();
  const afterComma = AFTER_COMMA.exec(text);
  const found = BRACKETED.exec(text) ?? (afterComma && isUnit(afterComma[1] as string) ? afterComma : null);
  if (!found) return [text, ''];
  const [name, unit] = [text.slice(0, found.index).trim(), (found[1] as string).trim()];
  return NO_UNIT.test(unit) ? partsOf(name) : [name, unit];
}

/** A heading, less its unit and any remark. */
export const bareName = (name: string): string => partsOf(name)[0];

export const wordsOf = (name: string): string[] =>
  name
    .normalize('NFKC')
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);

export function columnOf(index: number, name = '', unit = ''): Column {
  const written = unit.replace(/^[([{]|[)\]}]$|^-+$/g, '') || partsOf(name)[1];
  return { index, name, unit: written.trim() };
}

const UNIT =
  /^([^a-z\d]*|[([].*[)\]]|[^a-z\d]?[cfk]|%\s?rh|deg.?[cf]?|degrees?|arc(sec|min)|mas|rad(ians?)?|microns?|mmhg|km\/h|mph|knots|[uµμnm]?m|m?s|sec|[hk]?pa|mb(ar)?|inhg|m\/s|np|utc?|(yy|hh|dd).*[-:/].*)$/i;

/** Tells a line of units from the line of headings above it. */
export const isUnit = (cell: string): boolean => UNIT.test(cell);
