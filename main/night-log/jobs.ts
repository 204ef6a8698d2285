import type { Span } from '../../app/common/clock';
import { upToNow } from '../../app/common/spans';
import { reportModel, type NightReport } from '../../app/night/report';
import { REPORT_ENDINGS, REPORT_FORMATS, type ReportFormat } from '../../app/night/report-formats';
import { summaryOf, type Summary } from '../../app/night/statistics/summary';
import { CHARTED_QUANTITIES } from '../../app/quantities/table';
import type { ArchiveLocation } from '../archive/location';
import { withArchive, type ArchiveReader } from '../archive/reader';
import type { ArchiveView } from './nights';
import { readReport } from './read-record';
import { readSky } from './read-sky';
import { formatReport } from './report-files';
import { saveTogether } from './save-together';
import { writeSnapshot, type SnapshotOrder } from './snapshot-files';

type NightInput = ArchiveView & { night: string };

const withReport = <Result>(input: NightInput, work: (report: NightReport, archive: ArchiveReader) => Result) =>
  withArchive(input.location, (archive) => work(readReport(archive, input.night, input.setup, input.nowMs), archive));

/** Over years the lists run to megabytes, and no screen shows them. */
function withoutLists(summary: Summary): Summary {
  for (const quantity of CHARTED_QUANTITIES) summary[quantity].gaps = [];
  for (const band of summary.bands) [band.dominatedIntervals, band.judgedIntervals] = [[], []];
  return summary;
}

export const nightLogJobs = {
  stretchSummary: ({ location, setup, nowMs, span }: ArchiveView & { span: Span }) =>
    withArchive(location, (archive) => {
      const sky = readSky(archive, upToNow(span, nowMs, 'That stretch'), setup, nowMs);
      return withoutLists(summaryOf(sky));
    }),

  snapshot: (input: SnapshotOrder & { location: ArchiveLocation }) =>
    withArchive(input.location, (archive) => writeSnapshot(archive, input)),

  reportModel: (input: NightInput) => withReport(input, reportModel),

  reportFile: (input: NightInput & { format: ReportFormat }) =>
    withReport(input, (report, archive) => formatReport(archive, report, input.format)),

  /** In every format. Returns the path of the files, less their endings. */
  saveReport: (input: NightInput & { folder: string; name: string; pdf: Uint8Array | null }) =>
    withReport(input, (report, archive) => {
      const texts = REPORT_FORMATS.map(
        (format) => [REPORT_ENDINGS[format], formatReport(archive, report, format)] as const,
      );
      return saveTogether(input.folder, input.name, {
        ...Object.fromEntries(texts),
        ...(input.pdf && { '.pdf': input.pdf }),
      });
    }),
};
