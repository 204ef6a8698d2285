// IRAM's .sou. `!` starts a comment:
//   NAME|ALIAS  [EQ 2000 | GA]  longitude  latitude  [LSR velocity]  [FLUX jansky index]
import type { Frame } from '../../app/targets/coordinates';
import { fluxList, readPosition, type ListBuilder, type Row } from './list-builder';

const SYSTEM = /^(EQ|GA|HO|EC|DA)[A-Z]*$/i;
const EQUINOX = /^[JB]?((?:19|20)\d\d(?:\.\d*)?)$/i;
const EQUINOX_FRAMES: Record<number, Frame> = { 2000: 'J2000', 1950: 'B1950' };

const withoutComment = (line: string) => line.replace(/!.*/, '').trim();

function partsOf(line: string) {
  const fields = (withoutComment(line)
    .replace(/\s*\|\s*/g, '|')
    .match(/"[^"]*"|\S+/g) ?? []) as string[];
  // A name may hold spaces where a system marks its end.
  const systemAt = fields.findIndex((field, at) => at > 0 && (at === 1 ? SYSTEM : /^(EQ|GA)$/i).test(field));
  const names = fields.splice(0, Math.max(systemAt, 1)).join(' ').replaceAll('"', '').split('|');
  const system = systemAt > 0 ? fields.shift()?.slice(0, 2).toUpperCase() : undefined;
  const year = EQUINOX.exec(fields[0] ?? '')?.[1];
  if (year) fields.shift();
  return { names, system, year, coordinates: fields.slice(0, 2), rest: fields.slice(2) };
}

export function isIramRow(line: string): boolean {
  const { names, system, coordinates, rest } = partsOf(line);
  const hasKeyword = system !== undefined || /^(LSR?|HE|EA|NULL|FLUX)/i.test(rest[0] ?? '');
  const areAngles = coordinates.length === 2 && coordinates.every((text) => /^[+\-−]?\d[\d.:]*$/.test(text));
  return hasKeyword && areAngles && !/[,;]/.test(names.join(''));
}

function frameOf({ system = 'EQ', year }: ReturnType<typeof partsOf>, list: ListBuilder): Frame {
  if (system === 'GA') return 'galactic';
  if (system === 'HO') throw new Error('it is a fixed azimuth and elevation, not a source in the sky');
  if (system !== 'EQ') throw new Error(`the coordinate system ${system} is not supported`);
  const frame = year ? EQUINOX_FRAMES[Number(year)] : list.ask('equinox');
  if (!frame) throw new Error(year ? `the equinox ${year} is neither 2000 nor 1950` : 'it could be J2000 or B1950');
  return frame;
}

export function readIram(lines: string[], list: ListBuilder): void {
  const rows = lines.flatMap((text, index) =>
    withoutComment(text) ? [{ line: index + 1, text, ...partsOf(text) }] : [],
  );
  // The format has hours, but a value past 24 shows that this file's author meant something else.
  const isInDoubt = rows.some(({ system = 'EQ', coordinates }) => system === 'EQ' && Number(coordinates[0]) > 24);
  const unitOfRa = (isSexagesimal: boolean) => (isSexagesimal || !isInDoubt ? 'hours' : list.ask('raUnit'));
  for (const row of rows) {
    list.add(row.line, row.text, (): Row => {
      const [name = '', ...aliases] = row.names;
      if (!/\d/.test(row.coordinates[1] ?? '')) throw new Error('it is not a name and two coordinates');
      const position = readPosition(frameOf(row, list), row.coordinates, unitOfRa);
      const fluxAt = row.rest.findIndex((field) => /^FL(UX?)?$/i.test(field));
      const fluxes = fluxAt < 0 ? [] : fluxList(list.ask('fluxWavelengthMm'), Number(row.rest[fluxAt + 1]));
      return { name, aliases, position, fluxes };
    });
  }
}
