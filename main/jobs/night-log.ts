import type { Span } from '../../app/clock';
import { reportSheet, type NightReport } from '../../app/night/report';
import { REPORT_ENDINGS, REPORT_FORMATS, type ReportFormat } from '../../app/night/report-formats';
import { bandSeriesOf } from '../../app/night/statistics/sky';
import { summaryOf, type Summary } from '../../app/night/statistics/summary';
import type { Setup } from '../../app/setup';
import type { ArchiveLocation } from '../archive/location';
import { withArchive, type ArchiveReader } from '../archive/reader';
import { readReport, upToNow } from '../night-log/read-record';
import { readSky } from '../night-log/read-sky';
import { formatReport } from '../night-log/report-files';
import { saveTogether } from '../night-log/save-together';
import { writeSnapshot, type SnapshotOrder } from '../night-log/snapshot-files';

export interface ArchiveView {
  location: ArchiveLocation;
  /** Stands in where the archive holds none. */
  setup: Setup;
  nowMs: number;
}

type NightInput = ArchiveView & { night: string };

const withReport = <Result>(input: NightInput, work: (report: NightReport, archive: ArchiveReader) => Result) =>
  withArchive(input.location, (archive) => work(readReport(archive, input.night, input.setup, input.nowMs), archive));

/** Over years the lists run to megabytes, and no screen shows them. */
function withoutLists(summary: Summary): Summary {
  for (const quantity of [summary.sigmaArcsec, summary.humidityPct, summary.tau225]) quantity.gaps = [];
  for (const band of summary.bands) band.dominatedIntervals = [];
  return summary;
}

export const nightLogJobs = {
  stretchSummary: ({ location, setup, nowMs, span }: ArchiveView & { span: Span }) =>
    withArchive(location, (archive) => {
      const sky = readSky(archive, upToNow(span, nowMs, 'That stretch'), setup, nowMs);
      return withoutLists(summaryOf(sky, bandSeriesOf(sky)));
    }),

  snapshot: (input: SnapshotOrder & { location: ArchiveLocation }) =>
    withArchive(input.location, (archive) => writeSnapshot(archive, input)),

  reportSheet: (input: NightInput) => withReport(input, reportSheet),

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
