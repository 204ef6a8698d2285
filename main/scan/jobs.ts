import type { Span } from '../../app/common/clock';
import { withArchive } from '../archive/reader';
import type { ArchiveView } from '../night-log/nights';
import { gradeRows, type RowsToGrade } from './grade-rows';
import { readScan } from './read-scan';

export const scanJobs = {
  scan: ({ location, setup, nowMs, span }: ArchiveView & { span: Span }) =>
    withArchive(location, (archive) => readScan(archive, span, setup, nowMs)),
  gradeRows: ({ location, ...rows }: ArchiveView & RowsToGrade) =>
    withArchive(location, (archive) => gradeRows(archive, rows)),
};
