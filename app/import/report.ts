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

export function describeSources({ sources }: ImportSummary): string[] {
  return sources.map(({ quantity, column, heading, unit, count }) => {
    const from = columnLabel({ index: column - 1, name: heading });
    return `${QUANTITIES[quantity].label}: ${counted(count, 'value')} from ${from}, in ${unitLabel(unit)}`;
  });
}

export const describeSkips = ({ skippedRows, skippedValues }: ImportSummary): string[] => [
  ...skippedRows.map((skip) => describeSkip(skip, 'row')),
  ...skippedValues.map((skip) => describeSkip(skip, 'value')),
];

export function describeImport(summary: ImportSummary): string[] {
  const { id, notes } = summary;
  const details = [...(id === null ? [] : describeSources(summary)), ...describeSkips(summary), ...notes];
  return [
    `${describeOutcome(summary)}, ${describeSpan(summary)}`,
    ...details.map((line) => `  ${line}`),
    ...(id === null ? [] : [`This is import ${id}; --undo ${id} removes it.`]),
  ];
}

export const describeListed = (summary: ImportSummary): string =>
  `${summary.id}: ${summary.file}, ${counted(summary.rowsTaken, 'row')}, ${describeSpan(summary)}`;
