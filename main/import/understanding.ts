import { FixedOffsetZone } from 'luxon';
import { MINUTE_MS } from '../../app/common/clock';
import type { Understanding } from '../../app/import/summary';
import { parseStamp } from '../table/calendar';
import type { Table } from '../table/table';
import { isCount } from '../table/time-format';
import type { TimeReader } from '../table/times';
import type { Plan } from './plan';

/** Null where the first rows carry offsets that differ. */
function zoneOf({ sample }: Table, { format, zone, textOf }: TimeReader): string | null {
  if (isCount(format) && format !== 'spreadsheet') return 'UTC';
  const [offsetMs, another] = new Set(sample.flatMap((row) => parseStamp(textOf(row))?.offsetMs ?? []));
  if (offsetMs === undefined) return zone ?? null;
  return another === undefined ? FixedOffsetZone.instance(offsetMs / MINUTE_MS).name : null;
}

/** How the plan reads its file, for the summary and the preview. */
export function understandingOf(plan: Plan): Understanding {
  const { time, table } = plan;
  const first =
    plan.firstRows.find((row) => typeof row.time === 'number' && Object.keys(row.values).length > 0) ??
    plan.firstRows[0];
  const row = table.sample.find(({ line }) => line === first?.line);
  return {
    time: time && {
      columns: time.columns.map(({ index, name }) => ({ column: index + 1, heading: name })),
      format: time.format,
      zone: zoneOf(table, time),
      dateZone: time.dateZone,
    },
    firstRow:
      time && row && typeof first?.time === 'number'
        ? { line: row.line, written: time.textOf(row), timeMs: first.time, values: first.values }
        : null,
    unused: plan.unused.map(({ column, heading, quantity, flag }) => ({ column, heading, quantity, flag })),
  };
}
