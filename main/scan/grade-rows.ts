import type { GradedRow, Observation } from '../../app/scan/graded-list';
import type { Setup } from '../../app/sky/setup';
import type { ArchiveReader } from '../archive/reader';
import { readScan, readScanQuickly } from './read-scan';

const ROWS_IN_ONE_READ = 100;

export interface RowsToGrade {
  observations: Observation[];
  setup: Setup;
  nowMs: number;
  fromMeans: boolean;
}

export function gradeRows(archive: ArchiveReader, { observations, setup, nowMs, fromMeans }: RowsToGrade): GradedRow[] {
  const read = fromMeans ? readScanQuickly : readScan;
  const graded = ({ line, cells, span, target, known }: Observation): GradedRow =>
    typeof span === 'string'
      ? { line, cells, scan: null, problem: span }
      : {
          line,
          cells,
          scan: read(archive, span, setup, nowMs, target ? { name: target, known } : undefined),
          problem: null,
        };
  const rows: GradedRow[] = [];
  while (rows.length < observations.length) {
    rows.push(...archive.inOneRead(() => observations.slice(rows.length, rows.length + ROWS_IN_ONE_READ).map(graded)));
  }
  return rows;
}
