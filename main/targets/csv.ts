// A table of sources with a line of headings, as a spreadsheet or a catalogue service saves it.
import { quoted } from '../../app/import/question';
import type { DecimalMark, Separator } from '../../app/import/table-options';
import type { Frame } from '../../app/targets/coordinates';
import { COMMENT_MARK, filledWidth, linesInRow, SEPARATOR_CHARS, splitter } from '../table/cells';
import { decimalMarkOf, isMissingWord, isSentinel, parseNumber } from '../table/numbers';
import { columnsOf, isFluxHeading, janskyPerUnit, raUnitOf, wavelengthMmIn, type Columns } from './csv-columns';
import { fluxList, readPosition, type ListBuilder, type Row } from './list-builder';

const MAX_LINES_ABOVE_HEADINGS = 200;

interface Header {
  at: number;
  separator: Separator;
  headings: string[];
  columns: Columns;
}

/** The first line that names a source's name and something else of it. Failing that, one that is a name's heading alone. */
export function findHeader(lines: string[]): Header | undefined {
  const candidates = lines.slice(0, MAX_LINES_ABOVE_HEADINGS).flatMap((line, at) =>
    (Object.keys(SEPARATOR_CHARS) as Separator[]).flatMap((separator) => {
      const headings = splitter(separator)(line.replace(COMMENT_MARK, '')) ?? [];
      const columns = columnsOf(headings);
      return columns.name === undefined ? [] : [{ at, separator, headings, columns }];
    }),
  );
  return (
    candidates.find(({ columns }) => (columns.ra ?? columns.dec ?? columns.longitude) !== undefined) ??
    candidates.find(({ separator, headings }) => separator !== 'space' && headings.some(isFluxHeading)) ??
    candidates.find(({ at, separator, headings }) => separator === 'comma' && headings.length === 1 && at === 0)
  );
}

function rowsBelow(lines: string[], { at, separator, headings }: Header) {
  const split = splitter(separator);
  const rows = [];
  for (let index = at + 1, count; index < lines.length; index += count) {
    count = split(lines[index] as string) ? 1 : linesInRow(lines, index);
    const text = lines.slice(index, index + count).join('\n');
    const cells = split(text);
    const isRule = /^[\s|:=+,;"-]*$/.test(text);
    if (!isRule && !COMMENT_MARK.test(text) && cells?.join() !== headings.join())
      rows.push({ line: index + 1, text, cells });
  }
  return rows;
}

function frameNamed(text: string): Frame | undefined {
  if (/1950|fk4|^rb$/i.test(text)) return 'B1950';
  if (/^ga(l|$)/i.test(text)) return 'galactic';
  return /2000|icrs|fk5|^rj$/i.test(text) ? 'J2000' : undefined;
}

function positionReader({ headings, columns }: Header, rows: string[][], list: ListBuilder) {
  const isEquatorial = columns.ra !== undefined || columns.dec !== undefined;
  const [first = -1, second = -1] = isEquatorial ? [columns.ra, columns.dec] : [columns.longitude, columns.latitude];
  if (isEquatorial && (first < 0 || second < 0)) {
    throw new Error(
      `No column is headed ${first < 0 ? 'RA' : 'Dec'}. The headings are ${quoted(headings.join(', '))}.`,
    );
  }
  if (first < 0 || second < 0) {
    list.notes.add('No columns are headed RA and Dec, so the sources have no position.');
    return () => null;
  }
  const heading = headings[first] as string;
  const decimals = rows.map((cells) => Number(cells[first]?.replace(',', '.') || NaN)).filter((value) => value <= 360);
  // One mistyped value in a list of hours must not turn all the others into degrees.
  const areDegrees = decimals.filter((value) => value > 24).length >= decimals.length / 4;
  const unitOfRa = (isSexagesimal: boolean) =>
    isSexagesimal ? 'hours' : (raUnitOf(heading) ?? (areDegrees ? 'degrees' : list.ask('raUnit')));
  return (cells: string[]) => {
    const coordinates = [cells[first] ?? '', cells[second] ?? ''];
    if (coordinates.every(isMissingWord)) return null;
    const system = cells[columns.equinox ?? -1] ?? '';
    const frame = isEquatorial ? (frameNamed(system) ?? frameNamed(heading)) : 'galactic';
    if (!frame && !isMissingWord(system))
      throw new Error(`the system ${quoted(system)} is not J2000, B1950 or galactic`);
    return readPosition(frame ?? 'J2000', coordinates, unitOfRa);
  };
}

function numberIn(cell: string, mark: DecimalMark | undefined): number | null {
  try {
    return parseNumber(cell.replace(/(?<=[\d\s])[muµμ]?jy.*/i, '').trim(), mark);
  } catch {
    throw new Error(`the comma in ${quoted(cell)} could mark decimals or thousands`);
  }
}

function fluxReader({ headings, columns }: Header, rows: string[][], list: ListBuilder) {
  const mark = decimalMarkOf(rows.slice(0, 200).flat());
  const unitAt = headings.findIndex((heading) => /^(flux.?)?units?$/i.test(heading));
  const fluxColumns = [...headings.entries()].filter(([, heading]) => isFluxHeading(heading));
  const rowWavelengthMm = (cells: string[]) => {
    const [cell, heading = ''] = [cells[columns.wavelength ?? -1], headings[columns.wavelength ?? -1]];
    return cell ? wavelengthMmIn(`${cell} ${/mm|[uµμ]m|micron|ghz/i.exec(heading)?.[0] ?? ''}`) : undefined;
  };
  return (cells: string[], line: number) =>
    fluxColumns.flatMap(([index, heading]) => {
      const cell = cells[index] ?? '';
      const [scale = 1] = [cell, cells[unitAt] ?? '', heading].map(janskyPerUnit).filter((unit) => unit !== undefined);
      if (scale === null)
        return (list.notes.add(`Values in kelvin under ${quoted(heading)} are no flux, and were left out.`), []);
      const value = numberIn(cell, mark);
      if (value === null || isSentinel(value)) return [];
      if (!(value >= 0)) return (list.notes.add(`Line ${line}: ${quoted(cell)} is no flux, and was left out.`), []);
      const wavelengthMm = wavelengthMmIn(heading) ?? rowWavelengthMm(cells) ?? list.ask('fluxWavelengthMm');
      return fluxList(wavelengthMm, Number((value * scale).toPrecision(12)));
    });
}

export function readCsv(lines: string[], found: Header, list: ListBuilder): void {
  const rows = rowsBelow(lines, found);
  const nameAt = found.columns.name as number;
  const first = rows[0]?.cells ?? [];
  const isUnits =
    first.some((cell) => /^[([]?(deg(rees?)?|hours?|h:m:s|m?jy)[)\]]?$/i.test(cell)) && !/\d/.test(first.join());
  const units = isUnits ? rows.shift()?.cells : undefined;
  const header = { ...found, headings: found.headings.map((heading, at) => `${heading} ${units?.[at] ?? ''}`.trim()) };
  const table = rows.map(({ cells }) => cells ?? []);
  const [positionIn, fluxesIn] = [positionReader(header, table, list), fluxReader(header, table, list)];
  const width = header.headings.length;
  for (const { line, text, cells } of rows) {
    list.add(line, text, (): Row => {
      if (!cells) throw new Error('a quotation mark is never closed');
      const isShort = cells.length <= Math.max(header.columns.ra ?? 0, header.columns.dec ?? 0);
      if (isShort || filledWidth(cells) > width)
        throw new Error(`it has ${cells.length} of the headings’ ${width} cells`);
      const position = positionIn(cells);
      if (!position && /^(total|sum|mean|average):?$/i.test(cells[nameAt] ?? ''))
        throw new Error('it sums up the table');
      const fluxes = fluxesIn(cells, line).filter(
        (flux, at, all) => all.findIndex(({ wavelengthMm }) => wavelengthMm === flux.wavelengthMm) === at,
      );
      return { name: cells[nameAt] ?? '', aliases: [], position, fluxes };
    });
  }
}
