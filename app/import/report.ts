import { QUANTITIES } from '../quantities';
import { quoted } from './question';
import { counted, describeOutcome, describeSpan, type ImportSummary } from './summary';
import { columnLabel } from './table-options';
import type { Skip } from './tally';
import { unitLabel } from './units';

function describeSkip({ count, reason, line, text }: Skip, noun: string): string {
  const where = `${count > 1 ? 'first on ' : ''}line ${line}${text ? `: ${quoted(text)}` : ''}`;
  return `Skipped ${counted(count, noun)}: ${reason} (${where})`;
}

function describeSources({ sources }: ImportSummary): string[] {
  return sources.map(({ quantity, column, heading, unit, count }) => {
    const from = columnLabel({ index: column - 1, name: heading });
    return `${QUANTITIES[quantity].label}: ${counted(count, 'value')} from ${from}, in ${unitLabel(unit)}`;
  });
}

export const describeDetails = (summary: ImportSummary): string[] => [
  ...(summary.id === null ? [] : describeSources(summary)),
  ...summary.skippedRows.map((skip) => describeSkip(skip, 'row')),
  ...summary.skippedValues.map((skip) => describeSkip(skip, 'value')),
  ...summary.notes,
];

export function describeImport(summary: ImportSummary): string[] {
  const { id } = summary;
  return [
    `${describeOutcome(summary)}, ${describeSpan(summary)}`,
    ...describeDetails(summary).map((line) => `  ${line}`),
    ...(id === null ? [] : [`This is import ${id}; --undo ${id} removes it.`]),
  ];
}

export const describeListed = (summary: ImportSummary): string =>
  `${summary.id}: ${summary.file}, ${counted(summary.rowsTaken, 'row')}, ${describeSpan(summary)}`;
