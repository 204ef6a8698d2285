import { counted, utDate, utSecond } from '../common/format';
import { QUANTITIES } from '../quantities/table';
import { entriesOf, nounOf, withUnit } from '../quantities/values';
import { quoted } from './question';
import { describeOutcome, describeSpan, TIME_FORMAT_NAMES, type ImportSummary, type Understanding } from './summary';
import { columnLabel } from './table-options';
import type { Skip } from './tally';
import { unitLabel } from './units';

function describeSkip({ count, reason, line, text }: Skip, noun: string): string {
  const where = `${count > 1 ? 'first on ' : ''}line ${line}${text ? `: ${quoted(text)}` : ''}`;
  return `Skipped ${counted(count, noun)}: ${reason} (${where})`;
}

function describeSources({ sources }: ImportSummary): string[] {
  return sources.map(({ quantity, column, heading, unit, count }) => {
    const from = labelOf({ column, heading });
    return `${QUANTITIES[quantity].label}: ${counted(count, 'value')} from ${from}, in ${unitLabel(unit)}`;
  });
}

const MAX_LISTED = 30;

const labelOf = ({ column, heading }: { column: number; heading: string }) =>
  columnLabel({ index: column - 1, name: heading });

export function describeTime({ time }: Partial<Understanding>): string[] {
  if (!time) return [];
  const { columns, format, zone, dateZone } = time;
  const isHeaded = columns.some(({ heading }) => heading) || columns.length === 1;
  const from = isHeaded
    ? columns.map(labelOf).join(' and ')
    : `columns ${columns.map(({ column }) => column).join(', ')}`;
  const zones = `${zone ? `in ${zone}` : 'in the zone that each states'}${dateZone ? `, with the date in ${dateZone}` : ''}`;
  return [`Time: from ${from}, as ${TIME_FORMAT_NAMES[format]}, ${zones}`];
}

function describeFirstRow({ firstRow }: Partial<Understanding>): string[] {
  if (!firstRow) return [];
  const { line, written, timeMs, values } = firstRow;
  const read = entriesOf(values).map(([quantity, value]) => `, ${nounOf(quantity)} ${withUnit(quantity, value)}`);
  return [`First row (line ${line}): ${quoted(written)} is ${utDate(timeMs)} ${utSecond(timeMs)} UT${read.join('')}`];
}

export function describeUnused({ unused = [] }: Partial<Understanding>): string[] {
  const others = unused
    .filter(({ quantity }) => !quantity)
    .map(({ column, heading }) => `${column}${heading && ` (${heading})`}`);
  const more = others.length > MAX_LISTED ? ` and ${others.length - MAX_LISTED} more` : '';
  return [
    ...unused.flatMap((each) =>
      each.quantity ? `Not used: ${labelOf(each)}, which looks like ${nounOf(each.quantity)}. Use ${each.flag}.` : [],
    ),
    ...(others.length > 0
      ? [`Not used: column${others.length > 1 ? 's' : ''} ${others.slice(0, MAX_LISTED).join(', ')}${more}`]
      : []),
  ];
}

export const describeDetails = (summary: ImportSummary): string[] => [
  ...describeTime(summary),
  ...describeFirstRow(summary),
  ...(summary.id === null ? [] : describeSources(summary)),
  ...describeUnused(summary),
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
