import { SIMULATED_WARNING } from '../night/content/report-model';
import { binsCaveat, share } from '../night/content/wording';
import { toAscii } from '../night/layout/ascii';
import { wrap } from '../night/layout/wrap';
import { CARD_COMMENTS, KEYWORDS } from './cards';
import type { Scan } from './scan';
import { bandGradeText, EXAMPLES_NOTE } from './wording';

const CARD_CHARS = 80;
const COMMENT_CHARS = 72;
const STRING_CHARS = 68;
/** A number or a logical ends in column 30. */
const VALUE_CHARS = 20;

const printable = (text: string) =>
  toAscii(text)
    .replace(/\s/g, ' ')
    .replace(/[^ -~]/g, '?');

function stringValue(text: string): string {
  const cut = printable(text).replaceAll("'", "''").slice(0, STRING_CHARS);
  // The cut must not leave half of a doubled quote.
  const whole = cut.split("'").length % 2 === 0 ? cut.slice(0, -1) : cut;
  return `'${whole.padEnd(8)}'`.padEnd(VALUE_CHARS);
}

function valueText(value: string | number | boolean | null): string {
  if (typeof value === 'string') return stringValue(value);
  if (typeof value === 'boolean') return (value ? 'T' : 'F').padStart(VALUE_CHARS);
  // With no point, a reader would take it for an integer.
  return (value === null ? '' : Number.isInteger(value) ? value.toFixed(1) : String(value)).padStart(VALUE_CHARS);
}

const card = (keyword: string, value: string | number | boolean | null, comment: string) =>
  `${keyword.padEnd(8)}= ${valueText(value)} / ${comment}`;

const comments = (text: string) =>
  wrap(printable(text), COMMENT_CHARS, (line) => line.length).map((line) => `COMMENT ${line}`);

/** One 80-character card a line, to be added to a header: there is no SIMPLE and no END. */
export function fitsText(scan: Scan): string {
  const notes = [
    scan.simulated && SIMULATED_WARNING,
    scan.origins.includes('imported') && 'Some or all of these values come from imported logs.',
    ...scan.caveats,
    scan.usesExamples && EXAMPLES_NOTE,
    scan.targets.length > 1 &&
      `The console had ${scan.targets.length} targets; OBJECT is the one that it had for longest.`,
    scan.binWidthS !== null && binsCaveat(scan.binWidthS),
    `Seeing is known for ${share(scan.coverage)} of the time.`,
    ...scan.bands.map((band) => bandGradeText(band)),
    scan.rule,
  ];
  const lines = [
    // The standard requires OBJECT to be a string, so its blank is an empty one.
    ...KEYWORDS.map((key) => card(key, scan.cards[key] ?? (key === 'OBJECT' ? '' : null), CARD_COMMENTS[key])),
    card('SEEGRADE', scan.grade, 'Seeing Console grade of the worst band'),
    card('SEECOVER', Number(scan.coverage.toFixed(4)), 'Fraction of the time with seeing data'),
    card('SEESIMUL', scan.simulated, 'Whether the sky was simulated'),
    ...notes.flatMap((note) => (note ? comments(note) : [])),
  ];
  return lines.map((line) => `${line.slice(0, CARD_CHARS).padEnd(CARD_CHARS)}\n`).join('');
}
