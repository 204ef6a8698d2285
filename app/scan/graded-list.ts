// A table of observations, given back with its grades.
import type { Span } from '../common/clock';
import { csvRow, type CsvCell } from '../common/csv';
import type { Target } from '../settings/settings';
import { KEYWORDS, rounded } from './cards';
import type { Scan } from './scan';
import { EXAMPLES_NOTE } from './wording';

export interface Observation {
  /** Its line in the file, from 1. */
  line: number;
  cells: string[];
  /** Or why the row has none. */
  span: Span | string;
  /** As the row names it; empty if it does not. */
  target: string;
  /** The saved target or planet of that name. */
  known?: Target;
}

export interface GradedRow extends Pick<Observation, 'line' | 'cells'> {
  scan: Scan | null;
  /** Why there is no scan. */
  problem: string | null;
}

function noteOf({ scan, problem }: GradedRow): string {
  if (!scan) return `Not graded: ${problem}.`;
  const reasons = new Set(scan.bands.map(({ reason }) => reason));
  const [only] = reasons;
  const notes =
    reasons.size === 1 && only
      ? [`All bands: ${only}.`]
      : scan.bands.flatMap(({ name, reason }) => (reason ? `${name}: ${reason}.` : []));
  return [...notes, ...scan.caveats, ...(scan.usesExamples ? [EXAMPLES_NOTE] : [])].join(' ');
}

type AddedColumn = [heading: string, cellOf: (row: GradedRow) => CsvCell];

const figure = (value?: number | null) => rounded(value, 4);

function bandColumns(name: string): AddedColumn[] {
  const of = ({ scan }: GradedRow) => scan?.bands.find((band) => band.name === name);
  return [
    [`${name} grade`, (row) => of(row)?.grade ?? 'unknown'],
    [`${name} mean_signal`, (row) => figure(of(row)?.meanSignal)],
    [`${name} worst_signal`, (row) => figure(of(row)?.worstSignal)],
    [`${name} dominated_share`, (row) => figure(of(row)?.dominatedShare)],
  ];
}

/** The user's columns, then ours. One of ours whose heading is taken starts with `scan_`. */
export function gradedCsv(headings: string[], rows: GradedRow[], simulated: boolean): string {
  const bandNames = new Set(rows.flatMap(({ scan }) => scan?.bands.map(({ name }) => name) ?? []));
  const added: AddedColumn[] = [
    ['grade', ({ scan }) => scan?.grade ?? 'unknown'],
    ['coverage', ({ scan }) => figure(scan?.coverage)],
    ['mean_sigma_arcsec', ({ scan }) => figure(scan?.meanSigmaArcsec)],
    ...[...bandNames].flatMap(bandColumns),
    ...KEYWORDS.map((keyword): AddedColumn => [keyword, ({ scan }) => scan?.cards[keyword]]),
    ['origin', ({ scan }) => (simulated ? 'SIMULATED' : scan?.origins.join(' and '))],
    ['bin_width_s', ({ scan }) => scan?.binWidthS],
    ['note', noteOf],
  ];
  const taken = new Set(headings.map((heading) => heading.toLowerCase()));
  const free = (heading: string): string => (taken.has(heading.toLowerCase()) ? free(`scan_${heading}`) : heading);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), headings.length);
  const padded = (cells: string[]) => cells.concat(Array<string>(width - cells.length).fill(''));
  return (
    csvRow([...padded(headings), ...added.map(([heading]) => free(heading))]) +
    rows.map((row) => csvRow([...padded(row.cells), ...added.map(([, cellOf]) => cellOf(row))])).join('')
  );
}
