import type { Span } from '../common/clock';
import { csvRow } from '../common/csv';
import { utMinute } from '../common/format';
import { GRADING_RULE } from '../scan/grade';
import { observedName, type Site } from '../sky/setup';
import type { NightBasis } from './bounds';
import { assumptionWarnings, exampleWarnings, inputSections } from './content/inputs';
import type { ReportModel } from './content/report-model';
import { summaryCards, summaryWarnings } from './content/summary-cards';
import { STATISTICS_FOOTNOTE, summarySections } from './content/summary-sections';
import { targetsSection } from './content/targets-section';
import { siteTime, spanInWords, timeFormatFor } from './content/wording';
import { targetChanges, type SpanRecord } from './record';
import type { TargetSummary } from './statistics/targets';

const MOST_LISTED = 200;

const BASES: Record<NightBasis, string> = {
  sun: 'Sunset to sunrise',
  hours: 'Set hours',
  'polar-day': 'Polar day, noon to noon',
  'polar-night': 'Polar night, noon to noon',
  changed: 'Site or hours changed',
  skipped: 'A change of the site or hours left this date without a night',
};

/** While the night is in progress, the summary stops at the present. */
export interface NightReport extends SpanRecord {
  night: string;
  bounds: Span;
  basis: NightBasis;
  site: Site;
  simulated: boolean;
  targets: TargetSummary[];
}

const isInProgress = ({ summary, bounds }: NightReport) => summary.toMs < bounds.toMs;

export function reportModel(report: NightReport): ReportModel {
  const { night, bounds, basis, site, simulated, summary, chart, setups } = report;
  const [start, end] = [bounds.fromMs, bounds.toMs].map((timeMs) => siteTime(timeMs, site.zone));
  const time = timeFormatFor(summary);
  const progress = isInProgress(report) ? [`Night in progress: the figures run to ${utMinute(summary.toMs)} UT.`] : [];
  return {
    title: `${site.name} night report, ${night} UT`,
    subtitle: `${BASES[basis]}, ${spanInWords(bounds)}\nSite time ${start} to ${end} (${site.zone})`,
    simulated,
    warnings: [
      ...progress,
      ...summaryWarnings(summary),
      ...assumptionWarnings(setups, summary.sigmaArcsec.coveredS > 0),
      ...exampleWarnings(setups.map(({ setup }) => setup)),
    ],
    cards: summaryCards(summary),
    chart,
    sections: [
      targetsSection(report.targets, time),
      ...summarySections(report, MOST_LISTED),
      ...inputSections(setups, time, MOST_LISTED),
    ],
    footnote: STATISTICS_FOOTNOTE,
  };
}

export function reportJson(report: NightReport): string {
  const { night, simulated, site, bounds, basis, summary, alarms, notes, clockSteps, setups, targets } = report;
  const [fromUtc, toUtc] = [bounds.fromMs, bounds.toMs].map((timeMs) => new Date(timeMs).toISOString());
  const head = { version: 1, night, simulated, site, basis, fromUtc, toUtc, inProgress: isInProgress(report) };
  return `${JSON.stringify({ ...head, ...summary, targets, gradingRule: GRADING_RULE, alarms, notes, clockSteps, setups }, null, 2)}\n`;
}

/** A row for each target, alarm, note, flag and step of the clock, in time order. */
export function eventsCsv({ setups, alarms, notes, clockSteps, summary, simulated }: NightReport): string {
  const utc = (timeMs: number | null) => (timeMs === null ? null : new Date(timeMs).toISOString());
  const rows = [
    ...targetChanges(setups).map((period) => [utc(period.fromMs), 'target', observedName(period), null, null]),
    ...alarms.map(({ raisedAtMs, title, severity, clearedAtMs }) => {
      return [utc(raisedAtMs ?? summary.fromMs), 'alarm', title, severity, utc(clearedAtMs)];
    }),
    ...notes.map(({ timeMs, text }) => [utc(timeMs), 'note', text, null, null]),
    ...summary.flags.map(({ fromMs, toMs, reason }) => [utc(fromMs), 'flag', reason, null, utc(toMs)]),
    ...clockSteps.map(({ timeMs, text }) => [utc(timeMs), 'clock', text, null, null]),
  ].sort(([a], [b]) => Date.parse(a ?? '') - Date.parse(b ?? ''));
  const header = ['time_utc', 'kind', 'text', 'severity', 'cleared_utc', ...(simulated ? ['origin'] : [])];
  return [header, ...rows.map((row) => (simulated ? [...row, 'SIMULATED'] : row))].map(csvRow).join('');
}
