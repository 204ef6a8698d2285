import type { ImportPreview } from '../../app/import/summary';
import type { Plan } from './plan';
import { understandingOf } from './understanding';

const CELL_CHARS = 40;

export function previewOf(plan: Plan): ImportPreview {
  const { table, time } = plan;
  return {
    encoding: table.file.encoding,
    separator: table.layout.separator,
    columns: table.columns,
    time: { columns: plan.timeColumns.map(({ index }) => index + 1), format: time?.format, zone: time?.zone },
    sources: [...plan.sources(), ...plan.unsettled],
    rows: plan.firstRows.map((row) => ({ ...row, cells: row.cells.map((cell) => cell.slice(0, CELL_CHARS)) })),
    questions: plan.questions.map(({ topic, problem, answers }) => ({ topic, problem, answers })),
    understood: understandingOf(plan),
    notes: plan.notes(),
  };
}
