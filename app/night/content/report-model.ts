import { DOUBTS, type Doubt } from '../../sky/doubts';
import type { Chart } from './chart-data';

export type Row = [label: string, text: string];

export interface Card {
  title: string;
  /** Null when it is not known. */
  headline: string | null;
  caption: string;
  verdict?: { text: string; abnormal: boolean };
  facts: Row[];
}

export interface Section {
  heading: string;
  rows: Row[];
  /** Stands in for the rows that have labels, where there is room for columns. */
  table?: { head: string[]; body: string[][] };
}

/** A snapshot or a report in words. Text, HTML, PNG and the screen all lay out the same one, so they cannot disagree. */
export interface ReportModel {
  title: string;
  subtitle: string;
  simulated: boolean;
  /** Whatever must be read before the figures are trusted. */
  warnings: string[];
  cards: Card[];
  chart: Chart;
  sections: Section[];
  footnote: string;
}

export const SIMULATED_WARNING = 'SIMULATED: these figures come from the simulator, not from the sky.';
export const NO_DATA = 'no data';

export const notJudged = (doubt: Doubt): string => `${DOUBTS[doubt].cause}, so not judged`;

export const unknownCard = (title: string): Card => ({ title, headline: null, caption: '', facts: [] });

/** A section that says `none` when it is empty, and counts the rows past `most`. */
export function listSection(heading: string, rows: Row[], most = Infinity, none = 'none'): Section {
  if (rows.length === 0) return { heading, rows: [['', none]] };
  const more: Row[] = rows.length > most ? [['', `and ${rows.length - most} more`]] : [];
  return { heading, rows: [...rows.slice(0, most), ...more] };
}

/** The facts that are known. */
export const knownFacts = (...rows: [label: string, text: string | null | false][]): Row[] =>
  rows.filter((row): row is Row => typeof row[1] === 'string');

/** At most four cards abreast, in rows as even as can be. */
export const cardColumns = ({ cards }: ReportModel): number => Math.ceil(cards.length / Math.ceil(cards.length / 4));

export const closedCard = (title: string, caption: string): Card => ({
  title,
  headline: 'CLOSED',
  caption,
  verdict: { text: 'too opaque, so not judged', abnormal: false },
  facts: [],
});
