// The JCMT's catalogue. `*` starts a comment, and a sign may stand apart from its number:
//   NAME  h m s  ± d m s  SYSTEM  ± velocity  flux  …  [tag] remarks
import type { Frame } from '../../app/targets/coordinates';
import { fluxList, readPosition, type ListBuilder, type Row } from './list-builder';

const FRAMES: Record<string, Frame> = { RJ: 'J2000', RB: 'B1950', GA: 'galactic' };
const FLUX_WAVELENGTH_MM = 0.85;
const COORDINATE_FIELDS = 6;

const isComment = (line: string) => /^\s*([*%#]|$)/.test(line);
const fieldsOf = (line: string) =>
  line
    .trim()
    .replace(/(?<=\s)([+\-−])\s+(?=[\d.])/g, '$1')
    .split(/\s+/);

const systemAt = (fields: string[]) =>
  fields.findIndex(
    (field, at) =>
      at > COORDINATE_FIELDS &&
      /^(R[JBD]|GA|AZ)$/i.test(field) &&
      fields.slice(at - COORDINATE_FIELDS, at).every((number) => /^[+\-−]?\d/.test(number)),
  );

export const isJcmtRow = (line: string): boolean => !isComment(line) && systemAt(fieldsOf(line)) >= 0;

function readRow(line: string, list: ListBuilder): Row {
  const fields = fieldsOf(line);
  const at = systemAt(fields);
  if (at < 0) throw new Error('it is not a name, two coordinates of three fields each, and RJ, RB or GA');
  const [system = '', , flux] = fields.slice(at);
  const frame = FRAMES[system.toUpperCase()];
  if (/AZ/i.test(system)) throw new Error('it is a fixed azimuth and elevation, not a source in the sky');
  if (!frame) throw new Error(`the coordinate system ${system} is not supported`);
  const start = at - COORDINATE_FIELDS;
  const coordinates = [start, start + 3].map((from) => fields.slice(from, from + 3).join(' '));
  const isContinuum = /\[\w*\]/.exec(fields.slice(at).join(' '))?.[0] === '[c]';
  const fluxes = fluxList(FLUX_WAVELENGTH_MM, Number(flux));
  if (fluxes.length > 0) {
    list.notes.add(
      isContinuum
        ? 'The catalogue’s fluxes may be years old, and blazars vary.'
        : 'Only rows tagged [c] give a flux. On the others that column is in kelvin.',
    );
  }
  const name = fields.slice(0, start).join(' ');
  return { name, aliases: [], position: readPosition(frame, coordinates), fluxes: isContinuum ? fluxes : [] };
}

export function readJcmt(lines: string[], list: ListBuilder): void {
  for (const [index, line] of lines.entries()) {
    if (!isComment(line)) list.add(index + 1, line, () => readRow(line, list));
  }
}
