// What a file says of its own time zone: in its headings, beside its times, and above its data.
import { IANAZone } from 'luxon';
import { HOUR_MS } from '../../app/common/clock';
import { Question, quoted } from '../../app/import/question';
import { columnLabel, type Column } from '../../app/import/table-options';
import { wordsOf } from './headings';
import type { Row, Table } from './table';
import { cellsIn } from './time-text';
import { zoneNamed } from './zone';

export const UTC_WORD = /^(utc?|gmt|zulu)$/;
const OFFSET = /(?:utc?|gmt) ?([+−-]\d\d?(?::?\d\d)?)/i;

/** The hours east of UTC that each may stand for. */
const ABBREVIATIONS: Partial<Record<string, number[]>> = {
  ...{ hst: [-10], akst: [-9], akdt: [-8], pst: [-8, 8], pdt: [-7], mst: [-7], mdt: [-6], cst: [-6, 8, -5, 9.5] },
  ...{ cdt: [-5, -4], est: [-5, 10], edt: [-4], clt: [-4], clst: [-3], wet: [0], bst: [1, 6], cet: [1], cest: [2] },
  ...{
    mez: [1],
    mesz: [2],
    eet: [2],
    eest: [3],
    sast: [2],
    ist: [5.5, 1, 2],
    jst: [9],
    kst: [9],
    aest: [10],
    aedt: [11],
  },
};

const offsetName = (hours: number) =>
  `UTC${hours < 0 ? '-' : '+'}${Math.trunc(Math.abs(hours))}${hours % 1 ? ':30' : ''}`;

/** The zones that a text may mean; empty if it names none. */
function zonesIn(text: string): string[] {
  const offset = OFFSET.exec(text)?.[1];
  if (offset) return [`UTC${offset}`];
  const words = wordsOf(text);
  if (words.includes('hst')) return ['Pacific/Honolulu'];
  if (words.some((word) => UTC_WORD.test(word) || /^(utc?(date|time)|(date|time)utc?)$/.test(word))) return ['UTC'];
  return words.flatMap((word) => (Object.hasOwn(ABBREVIATIONS, word) && ABBREVIATIONS[word]) || []).map(offsetName);
}

const headingOf = ({ name, unit }: Column) => `${name} ${unit}`;

/** The zone that a heading states beyond doubt: `time_utc`, `Time[UT]`, `Date (UTC-10)`. */
export function zoneInHeading(column: Column): string | undefined {
  const heading = headingOf(column);
  const [zone] = zonesIn(heading);
  return zone && (OFFSET.test(heading) || !/\d/.test(zone)) ? zone : undefined;
}

/** Whether two zones keep the same time in either half of the year. */
function agree(one: string, other: string): boolean {
  const [a, b] = [zoneNamed(one), zoneNamed(other)];
  return [Date.UTC(2020, 0), Date.UTC(2020, 6)].some((timeMs) => a.offset(timeMs) === b.offset(timeMs));
}

const allows = (stated: string[], zone: string) => stated.length === 0 || stated.some((one) => agree(one, zone));
const answersFor = (zones: string[]) => zones.map((zone) => ({ zone }));

const ENDING = /\d:\d\d.* ([a-z]{2,3}[tz])$/i;

/** Beside a heading that states the zone, a column of zones describes the site. */
const zoneColumn = (table: Table, columns: Column[], heading = /^(tz|(time[ _]?)?zone)$/i) =>
  columns.some(zoneInHeading) ? undefined : table.columns.find(({ name }) => heading.test(name));

/** A zone's name that follows the times, or has a column of its own. */
function zonesBeside(table: Table, columns: Column[]): { written: string; zones: string[] } {
  const own = zoneColumn(table, columns);
  const ending = (column: Column) => ENDING.exec(cellsIn(table, column)[0] ?? '')?.[1];
  const written =
    columns.map(ending).find((name) => name && !/^gmt$/i.test(name)) ?? (own && cellsIn(table, own)[0]) ?? '';
  return { written, zones: zonesIn(written) };
}

/** A place or a bare offset, in a column or above the data. It may be the site's zone and not the clock's. */
function siteZones(table: Table, columns: Column[]): string[] {
  if (columns.some(zoneInHeading)) return [];
  const own = zoneColumn(table, columns, /^(tz|(time[ _]?)?zone|(utc|gmt|tz)[ _]?offset)$/i);
  const cell = (own && cellsIn(table, own)[0]) ?? '';
  if (/^[+-](0?\d|1[0-3])(:?[0-5]\d)?$/.test(cell)) return [`UTC${cell}`];
  const places = [cell, ...table.preamble].join(' ').match(/\b[A-Z][a-z]+(\/[A-Z][A-Za-z_-]+){1,2}/g) ?? [];
  return places
    .slice(0, 10)
    .filter((place) => IANAZone.isValidZone(place))
    .slice(0, 1);
}

/**
 * A fixed offset cannot follow rows that go from CET to CEST, so each row's own mark counts.
 * Returns a function that gives a row's offset, or null for a row that leaves it to the zone.
 */
export function markedOffsetReader(
  table: Table,
  columns: Column[],
  zone: string | undefined,
): (row: Row) => number | null {
  const own = zoneColumn(table, columns);
  const markOf = ({ cells }: Row) =>
    columns.map(({ index }) => ENDING.exec(cells[index] ?? '')?.[1]).find(Boolean) ?? (own && cells[own.index]) ?? '';
  if (!zone || !zoneNamed(zone).isUniversal || !table.sample.some(markOf)) return () => null;
  const zoneHours = zoneNamed(zone).offset(0) / 60;
  return (row) => {
    const mark = markOf(row).toLowerCase();
    const meanings = UTC_WORD.test(mark) ? [0] : Object.hasOwn(ABBREVIATIONS, mark) && ABBREVIATIONS[mark];
    if (!meanings) return null;
    const hours =
      meanings.find((each) => each === zoneHours) ?? meanings.find((each) => Math.abs(each - zoneHours) <= 1);
    if (hours !== undefined) return hours * HOUR_MS;
    throw new Error(
      `Line ${row.line} is marked ${quoted(markOf(row))}, which is not ${zone}: split the file there and import each part.`,
    );
  };
}

export interface Zones {
  /** Of the clock. Undefined if it is not known. */
  zone: string | undefined;
  /** Of the date, where that is kept in another zone than the clock. */
  dateZone?: string;
  /** What the file hints at, to offer while the zone is not known or to name where another was chosen. */
  hinted: string[];
}

/** A UT date beside a local clock, or the reverse. The user confirms the zone that is not UTC. */
function mixedZones(columns: Column[], given: string | undefined): Zones | undefined {
  const isLocal = (column: Column) => wordsOf(headingOf(column)).some((word) => /^(local|lt)$/.test(word));
  const marked = columns.filter((column) => isLocal(column) || zonesIn(headingOf(column)).length > 0);
  const utc = marked.find((column) => zoneInHeading(column) === 'UTC');
  const local = marked.find((column) => zoneInHeading(column) !== 'UTC');
  if (!utc || !local) return undefined;
  const stated = zonesIn(headingOf(local));
  if (!given || !allows(stated, given)) {
    const problem = `The headings name two time zones: ${columnLabel(utc)} is in UTC, and ${columnLabel(local)} is not.`;
    throw new Question(
      'zone',
      `${problem} Give the zone of the second, and each is read in its own.`,
      answersFor(stated),
    );
  }
  const isDateUtc = columns.indexOf(utc) < columns.indexOf(local);
  return { zone: isDateUtc ? given : 'UTC', dateZone: isDateUtc ? 'UTC' : given, hinted: [] };
}

/** `columns` hold the date before the clock. */
export function zonesOf(table: Table, columns: Column[], given: string | undefined): Zones {
  const mixed = mixedZones(columns, given);
  if (mixed) return mixed;
  const beside = zonesBeside(table, columns);
  const zone = given ?? columns.map(zoneInHeading).find(Boolean);
  if (zone && !allows(beside.zones, zone)) {
    throw new Question(
      'zone',
      `The times are marked ${quoted(beside.written)}, which is not ${zone}.`,
      answersFor(beside.zones),
    );
  }
  const remarks = table.preamble.filter((text) => /\b(time ?zone|times?(tamps)? (are|is|in))\b/i.test(text));
  const stated = [
    beside.zones,
    ...columns.map(headingOf).map(zonesIn),
    ...remarks.map(zonesIn),
    siteZones(table, columns),
  ];
  const hinted = stated.find((zones) => zones.length > 0) ?? [];
  return { zone, hinted: zone && allows(hinted, zone) ? [] : hinted };
}
