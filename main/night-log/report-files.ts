import { htmlPage } from '../../app/night/layout/html';
import { fullText } from '../../app/night/layout/text';
import { eventsCsv, reportJson, reportModel, type NightReport } from '../../app/night/report';
import type { ReportFormat } from '../../app/night/report-formats';
import { exportCsv } from '../archive/export';
import type { ArchiveReader } from '../archive/reader';
import { embeddedFontCss } from './print-assets';

export function formatReport(archive: ArchiveReader, report: NightReport, format: ReportFormat): string {
  const formats: Record<ReportFormat, () => string> = {
    text: () => fullText(reportModel(report)),
    html: () => htmlPage(reportModel(report), embeddedFontCss()),
    csv: () => [...exportCsv(archive, report.bounds)].join(''),
    events: () => eventsCsv(report),
    json: () => reportJson(report),
  };
  return formats[format]();
}
