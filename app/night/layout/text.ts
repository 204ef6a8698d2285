import { NO_DATA, SIMULATED_WARNING, type Card, type Row, type ReportModel } from '../content/report-model';
import { toAscii } from './ascii';
import { wrap } from './wrap';

const COLUMNS = 79;

const headlineOf = ({ headline, caption }: Card) => `${headline ?? NO_DATA} ${caption}`.trim();

function headLines({ title, subtitle, simulated, warnings }: ReportModel): string[] {
  return [...(simulated ? [SIMULATED_WARNING] : []), title, subtitle, ...warnings];
}

/** A few lines to paste into a logbook: one for each card and section. */
export function briefText(model: ReportModel): string {
  const cardLine = (card: Card) => {
    const parts = [headlineOf(card), card.verdict?.text, ...card.facts.map((fact) => fact.join(' '))];
    return `${card.title}: ${parts.filter(Boolean).join('; ')}`;
  };
  const sectionLines = model.sections.flatMap(({ heading, rows }) => {
    const lines = rows.map(([label, text]) => (label ? `${label}: ${text}` : text).replaceAll('\n', '\n  '));
    return lines.length === 1 ? `${heading}: ${lines[0]}` : [`${heading}:`, ...lines.map((line) => `  ${line}`)];
  });
  return toAscii(`${[...headLines(model), ...model.cards.map(cardLine), ...sectionLines].join('\n')}\n`);
}

const wrapped = (text: string, columns: number) => wrap(toAscii(text), columns, (line) => line.length);

function block(heading: string, rows: Row[]): string[] {
  const labelled = rows.map(([label, text]) => [toAscii(label), text] as const);
  const indent = Math.min(COLUMNS / 2, Math.max(0, ...labelled.map(([label]) => label.length + 2)));
  const lines = labelled.flatMap(([label, text]) =>
    wrapped(text, COLUMNS - 2 - (label ? indent : 0)).map((line, index) => {
      const start = index === 0 ? `${label} ` : '';
      return `  ${label ? start.padEnd(indent) : ''}${line}`.trimEnd();
    }),
  );
  return ['', toAscii(heading), ...lines];
}

/** The whole model, wrapped for a terminal or an email. */
export function fullText(model: ReportModel): string {
  const cards = model.cards.flatMap((card) => {
    const verdict: Row[] = card.verdict ? [['', card.verdict.text]] : [];
    return block(`${card.title}: ${headlineOf(card)}`, [...verdict, ...card.facts]);
  });
  return [
    ...wrapped(headLines(model).join('\n'), COLUMNS),
    ...cards,
    ...model.sections.flatMap(({ heading, rows }) => block(heading, rows)),
    '',
    ...wrapped(model.footnote, COLUMNS),
    '',
  ].join('\n');
}
